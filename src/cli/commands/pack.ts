import { resolveConfig, type ResolvedConfig } from "../../config/resolve.js";
import { messageOf, PolymerError } from "../../errors.js";
import { ALL_OUTPUTS } from "../../library/all-outputs.js";
import type { Config } from "../../library/dsl.js";
import type { BondResult } from "../../library/open-project.js";
import { defineOutput } from "../../outputs/output.js";
import { Project } from "../../project/project.js";
import { inProject } from "../../support/paths.js";
import { listSome } from "../../support/words.js";
import { type Invocation, textFlag } from "../command.js";
import { configOf, recipeFor } from "../pack/config.js";
import { patternsFor } from "../pack/patterns.js";
import { report } from "../print-report.js";

const OPTIONS_ADVICE =
  "Options go in a config. Add --print-config to this line, save what it prints as sprites.config.ts, and run `polymer bond`.";

export async function run({ words, flags, terminal }: Invocation): Promise<number> {
  const out = textFlag(flags, "out");
  if (!out) throw new PolymerError("usage", "Say where the sheet goes, as in --out dist/art.png.");
  if (flags.config) throw new PolymerError("usage", "pack reads no config. To build one, run `polymer bond`.");
  const target = inProject(process.cwd(), out);
  const recipe = recipeFor(target, textFlag(flags, "for"));
  const { patterns, earlierSheets } = patternsFor(words, target);
  const { config: given, text } = configOf(recipe, { patterns, target, isExact: Boolean(flags.exact) });
  const config = resolved(given);
  if (flags["print-config"]) {
    terminal.answer(text);
    terminal.data({ config: text });
    return 0;
  }

  let advice: string[] = [];
  const adviser = defineOutput({
    emit([sprite]) {
      advice = recipe.advice(sprite, target);
      return [];
    },
  });
  const project = new Project({ root: config.root, load: async () => config }, [...ALL_OUTPUTS, adviser]);
  const options = { force: Boolean(flags.force), fast: Boolean(flags.fast), onProgress: terminal.progress };
  const result = await project.build(options).catch(inTermsOfCommand);
  if (earlierSheets.length > 0) result.notes.push(`Passed over, as Polymer's own sheets: ${listSome(earlierSheets)}.`);
  report(result as BondResult, terminal);
  if ([...result.warnings, ...result.notes].some(namesOption)) terminal.note(OPTIONS_ADVICE);
  terminal.say(`\n${advice.join("\n  ")}`);
  return 0;
}

function resolved(given: Config): ResolvedConfig {
  try {
    const origin = { root: process.cwd(), files: [], id: "pack" };
    return resolveConfig({ ...given, cache: false }, origin, [...ALL_OUTPUTS], { origin: "polymer pack" });
  } catch (cause) {
    throw new PolymerError("usage", messageOf(cause), { cause });
  }
}

function namesOption(message: string): boolean {
  return /`[a-z]\w*[`:]/i.test(message);
}

/** The build's messages are worded for someone who has a config. */
function inTermsOfCommand(cause: unknown): never {
  if (!(cause instanceof PolymerError)) throw cause;
  // Inside double quotes, a Unix shell takes `!` for its history.
  const quote = process.platform === "win32" ? '"' : "'";
  const message = cause.message
    .replace(/ Patterns are relative to the config\.| Files of other types need a plugin.*/g, "")
    .replace(/"(![^"]*)"/g, `${quote}$1${quote}`);
  throw new PolymerError(cause.code, namesOption(message) ? `${message}\n  ${OPTIONS_ADVICE}` : message, { cause });
}

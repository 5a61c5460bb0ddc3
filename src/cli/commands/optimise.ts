import { readFileSync, realpathSync, statSync } from "node:fs";
import { checksOf } from "../../config/option.js";
import { type Options, SPRITE_OPTIONS } from "../../config/options.js";
import { type GivenOptions } from "../../config/sheet-options.js";
import { optionsFor } from "../../kinds/plain.js";
import { options as optionsCheck, validate } from "../../config/validate.js";
import { hardLinkNotes, writeAtomically } from "../../support/atomic-write.js";
import { type OptimiseOptions, optimisePng } from "../optimise-png.js";
import { fileError, messageOf, PolymerError, throwAll } from "../../errors.js";
import { kindOf } from "../../support/files.js";
import { parsePattern } from "../../sources/files/pattern.js";
import { walk } from "../../sources/files/walk.js";
import { createLimiter } from "../../support/limiter.js";
import { contentHash, valueHash } from "../../support/hash.js";
import { toolVersions } from "../../support/installation.js";
import { checkSourceBytes } from "../../support/limits.js";
import { groupBy, sumOf } from "../../support/order.js";
import { fileName, projectPath } from "../../support/paths.js";
import { sourceFormatOf } from "../../formats/source/sniff.js";
import { THREADS } from "../../support/threads.js";
import { keepFile, readKept } from "../../support/user-cache.js";
import { count, formatBytes } from "../../support/words.js";
import { type Flags, type Invocation, textFlag } from "../command.js";

const SCHEMA = optionsCheck<GivenOptions>(checksOf(SPRITE_OPTIONS));

interface Outcome {
  path: string;
  before: number;
  after: number;
}

export async function run({ words, flags, terminal }: Invocation): Promise<number> {
  const options = {
    effort: flagFor(flags, "effort", "optimise") || 0,
    quantise: Boolean(flags.quantise),
    minQuality: flagFor(flags, "min-quality", "minQuality"),
    maxShift: flagFor(flags, "max-shift", "maxShift"),
  };
  const paths = [...groupBy(words.flatMap(pngsAt), (path) => realpathSync(path)).values()].map(([first]) => first);
  const limit = createLimiter(THREADS);
  const { green, dim } = terminal.colours;
  const files: Outcome[] = [];
  const errors: PolymerError[] = [];

  const one = async (path: string): Promise<void> => {
    try {
      const data = readImage(path);
      const kind = sourceFormatOf(data, path).name;
      if (kind !== "png")
        return terminal.note(`${path} is skipped: it is ${kind.toUpperCase()}, and optimise works on PNG files.`);
      const linkNotes = hardLinkNotes(process.cwd(), path);
      const outcome = await optimiseFile(path, data, options, Boolean(flags.force), paths.length === 1);
      files.push(outcome);
      if (outcome.after < outcome.before) for (const note of linkNotes) terminal.note(note);
      terminal.say(
        outcome.after < outcome.before
          ? `${green("optimised")} ${path}  ${saving(outcome)}`
          : `${dim("unchanged")} ${path}`,
      );
    } catch (error) {
      if (!(error instanceof PolymerError)) throw error;
      errors.push(error);
    }
  };
  await Promise.all(paths.map((path) => limit(() => one(path))));

  const total = { before: sumOf(files, ({ before }) => before), after: sumOf(files, ({ after }) => after) };
  if (files.length !== 1 && errors.length === 0)
    terminal.say(`${count(files.length, "PNG file")}${total.after < total.before ? `: ${saving(total)}` : ""}`);
  throwAll(errors);
  terminal.data({ files, ...total });
  return 0;
}

/** A flag that stands for a sprite option, with that option's range and default. */
function flagFor<K extends "optimise" | "minQuality" | "maxShift">(flags: Flags, flag: string, option: K): Options[K] {
  const text = textFlag(flags, flag);
  let value: string | number | false | undefined = text;
  if (text === "false") value = false;
  else if (/^\d+(\.\d+)?$/.test(text ?? "")) value = Number(text);
  try {
    const place = { origin: "polymer optimise", spell: () => `--${flag}` };
    return optionsFor("png", validate(SCHEMA, { [option]: value }, place))[option];
  } catch (cause) {
    throw new PolymerError("usage", messageOf(cause), { cause });
  }
}

function saving({ before, after }: Omit<Outcome, "path">): string {
  return `${formatBytes(before)} → ${formatBytes(after)} (${((100 * (before - after)) / before).toFixed(1)}% smaller)`;
}

function pngsAt(typed: string): string[] {
  const path = projectPath(process.cwd(), typed);
  const kind = kindOf(typed);
  if (!kind) return matchesOf(typed).flatMap(pngsAt);
  if (kind === "file") return [path];
  return walk(process.cwd(), { folder: path, depth: Infinity, glob: "" })
    .filter((entry) => entry.kind === "file" && /^[^.].*\.a?png$/is.test(fileName(entry.path)))
    .map((entry) => entry.path);
}

/** Windows' shells hand a pattern over as it was typed. */
function matchesOf(typed: string): string[] {
  const pattern = parsePattern(process.cwd(), typed);
  const matches = walk(process.cwd(), pattern).filter(({ path, kind }) => kind && pattern.matches(path));
  if (matches.length > 0) return matches.map(({ path }) => path);
  if (/[*?]/.test(typed)) throw new PolymerError("source", `The pattern "${typed}" matches no file. Check the path.`);
  throw fileError("read", typed, { code: "ENOENT" });
}

async function optimiseFile(
  path: string,
  before: Buffer,
  options: OptimiseOptions,
  force: boolean,
  alone: boolean,
): Promise<Outcome> {
  // An empty file in the user's cache says that this content needs no second try.
  const receipt = (data: Uint8Array): string => {
    const name = valueHash([toolVersions(), options, contentHash(data)]);
    return `optimised/${name.slice(0, 2)}/${name}`;
  };
  if (!force && readKept(receipt(before))) return { path, before: before.length, after: before.length };

  const after = await optimisePng(before, path, options, alone);
  if (after.length < before.length) writeAtomically(process.cwd(), [{ path, data: after }]);
  keepFile(receipt(after), "");
  return { path, before: before.length, after: after.length };
}

function readImage(path: string): Buffer {
  checkSourceBytes(path, statSync(path).size);
  try {
    return readFileSync(path);
  } catch (error) {
    throw fileError("read", path, error);
  }
}

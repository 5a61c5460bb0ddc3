import { KIT_OPTIONS } from "../../compat/iconizr/kit-options.js";
import { KIT_OUTPUT } from "../../compat/iconizr/kit-output.js";
import { resolveConfig, type ResolvedConfig } from "../../config/resolve.js";
import { messageOf, PolymerError } from "../../errors.js";
import { iconKit } from "../../library/dsl.js";
import type { BondResult } from "../../library/open-project.js";
import { Project } from "../../project/project.js";
import { valueHash } from "../../support/hash.js";
import { forwardSlashes, joinPaths } from "../../support/paths.js";
import { type Flags, type Invocation, textFlag } from "../command.js";
import { report } from "../print-report.js";

export async function run({ words, flags, terminal }: Invocation): Promise<number> {
  const config = configOf(words, flags);
  if (flags.scour || flags.python) terminal.note("--scour and --python are not used: SVGO cleans the icons.");
  if (!flags.css && !flags.sass) terminal.note("Only the images are written. Add --css or --sass for stylesheets.");
  const project = new Project({ root: config.root, load: async () => config }, [KIT_OUTPUT]);
  const result = await project.build({ force: Boolean(flags.force), onProgress: terminal.progress });
  report(result as BondResult, terminal);
  if (flags.verbose && flags.verbose !== "0") for (const path of result.written) terminal.say(`  ${path}`);
  return 0;
}

function configOf(folders: string[], flags: Flags): ResolvedConfig {
  const out = textFlag(flags, "out");
  if (!out) throw new PolymerError("usage", "The kit needs a folder to go in: --out <folder>.");
  const options = Object.fromEntries(
    Object.entries(KIT_OPTIONS).map(([name, entry]) => {
      const isNumber = typeof entry.default === "number" && /^\d+$/.test(String(flags[name]));
      return [name, isNumber ? Number(flags[name]) : flags[name]];
    }),
  );
  const kit = iconKit(
    folders.map((folder) => joinPaths(forwardSlashes(folder), "*.svg")),
    out,
    { ...options, css: textFlag(flags, "css") ?? Boolean(flags.css) },
  );
  // Only a later kit of the same folders, in the same place, cleans up after this one.
  const origin = {
    root: process.cwd(),
    files: [],
    id: `kit-${valueHash([folders, out, flags.css, flags.sass]).slice(0, 12)}`,
  };
  try {
    return resolveConfig({ sprites: [kit] }, origin, [KIT_OUTPUT], {
      origin: "polymer kit",
      spell: (key) => `--${key}`,
    });
  } catch (cause) {
    throw new PolymerError("usage", messageOf(cause), { cause });
  }
}

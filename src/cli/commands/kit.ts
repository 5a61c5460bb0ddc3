import { posix } from "node:path";
import { resultOf } from "../../build/bond.js";
import { Build } from "../../build/build.js";
import { runPipeline } from "../../build/pipeline.js";
import { iconKit } from "../../config/dsl.js";
import { type Project, resolveProject } from "../../config/project.js";
import { messageOf, PolymerError } from "../../errors.js";
import { valueHash } from "../../support/hash.js";
import { forwardSlashes } from "../../support/paths.js";
import { type Flags, type Invocation, textFlag } from "../command.js";
import { report } from "../report.js";

const NUMBERS = ["level", "svg", "png", "width", "height", "maxwidth", "maxheight", "padding"];
const AS_GIVEN = ["sassout", "sass", "prefix", "quantize", "embed", "pseudo", "dims", "keep"];

export async function run({ words, flags, terminal }: Invocation): Promise<number> {
  const project = projectOf(words, flags);
  if (flags.scour || flags.python) terminal.note("--scour and --python are not used: SVGO cleans the icons.");
  if (!flags.css && !flags.sass) terminal.note("Only the images are written. Add --css or --sass for stylesheets.");
  const result = resultOf(project, await runPipeline(project, new Build(project, { onProgress: terminal.progress })));
  report(result, terminal);
  if (flags.verbose && flags.verbose !== "0") for (const path of result.written) terminal.say(`  ${path}`);
  return 0;
}

function projectOf(folders: string[], flags: Flags): Project {
  const out = textFlag(flags, "out");
  if (!out) throw new PolymerError("usage", "The kit needs a folder to go in: --out <folder>.");
  const numberOf = (name: string): unknown => (/^\d+$/.test(String(flags[name])) ? Number(flags[name]) : flags[name]);
  const options = Object.fromEntries([
    ...NUMBERS.map((name) => [name, numberOf(name)]),
    ...AS_GIVEN.map((name) => [name, flags[name]]),
  ]);
  const kit = iconKit(
    folders.map((folder) => posix.join(forwardSlashes(folder), "*.svg")),
    out,
    { ...options, css: flags.css ?? false },
  );
  // Only a later kit of the same folders, in the same place, cleans up after this one.
  const identity = {
    root: process.cwd(),
    configFiles: [],
    id: `kit-${valueHash([folders, out, flags.css, flags.sass]).slice(0, 12)}`,
  };
  try {
    return resolveProject({ sprites: [kit] }, identity, { origin: "polymer kit", spell: (key) => `--${key}` });
  } catch (cause) {
    throw new PolymerError("usage", messageOf(cause), { cause });
  }
}

import { className } from "../emit/names.js";
import { callUserFunction, PolymerError, throwAll } from "../errors.js";
import type { Source } from "../model.js";
import { checkLimit, isDensity, LIMITS } from "../support/limits.js";
import { groupBy } from "../support/order.js";
import { fileName, splitExtension } from "../support/paths.js";
import type { Naming } from "./rule.js";
import { stateOf } from "./states.js";

export interface SourceFile {
  path: string;
  /** The name, where it is not the file's stem. */
  stem?: string;
  /** The density of the parallel folder that it is in. */
  density?: number;
}

/** Names the files, and joins those that are one source at several densities. `isSame` tells links to one file. */
export function nameSources(
  sprite: string,
  files: SourceFile[],
  naming: Naming,
  isSame?: (a: string, b: string) => boolean,
): Source[] {
  checkLimit(`Sprite "${sprite}"`, files.length, "source files", LIMITS.sources, "Narrow its pattern, or split it.");
  const named = files.map((file) => nameFile(sprite, file, naming));
  const clashes: PolymerError[] = [];

  const sources = [...groupBy(named, ({ name }) => className("", name)).values()].map((group): Source => {
    const kept: typeof group = [];
    for (const file of group) {
      const rival = kept.find(({ name, density }) => name !== file.name || density === file.density);
      if (!rival) kept.push(file);
      else if (rival.name !== file.name || !isSame?.(rival.path, file.path)) {
        const message = `${rival.path} and ${file.path} would both be named "${className("", file.name)}" in sprite "${sprite}".`;
        clashes.push(new PolymerError("source", `${message} Rename one, or part them with the \`rename\` option.`));
      }
    }
    return {
      name: kept[0].name,
      files: kept.toSorted((a, b) => a.density - b.density).map(({ path, density }) => ({ path, density })),
    };
  });
  throwAll(clashes);

  const names = new Set(sources.map(({ name }) => name));
  for (const source of sources) source.state = stateOf(source.name, naming.states, (name) => names.has(name));
  return sources;
}

function nameFile(
  sprite: string,
  file: SourceFile,
  { rename, densities }: Naming,
): { name: string; path: string; density: number } {
  const { path } = file;
  // One form for the two ways that Unicode can spell an accent: macOS hands out the other.
  const stem = (file.stem ?? splitExtension(fileName(path))[0]).normalize("NFC");
  const marked = densities === false ? null : /^(.+)@(\d+(?:\.\d+)?)x((?:~.+)?)$/is.exec(stem);
  const density = marked ? Number(marked[2]) : (file.density ?? 1);
  if (!isDensity(density)) {
    throw new PolymerError(
      "limit",
      `${path} is named for ${density}×; a density is from 0.05 to ${LIMITS.density}, in steps of 0.05. Rename it, or set \`densities: false\`.`,
    );
  }
  const name = marked ? marked[1] + marked[3] : stem;
  if (!rename) return { name, path, density };

  const what = `The \`rename\` function, given ${path},`;
  const renamed: unknown = callUserFunction(what, () => rename({ name, path, sprite }));
  if (typeof renamed === "string" && renamed !== "")
    return { name: renamed.toWellFormed().normalize("NFC"), path, density };
  throw new PolymerError("config", `${what} returned ${JSON.stringify(renamed)}. Return the source's name.`);
}

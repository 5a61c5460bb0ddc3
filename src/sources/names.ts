import type { Options } from "../config/options.js";
import { callUserFunction, PolymerError, throwAll } from "../errors.js";
import { formatByExtension } from "../formats/source/sniff.js";
import type { Source, SourceFile } from "../model.js";
import { className } from "../support/class-name.js";
import { checkLimit, isDensity, LIMITS } from "../support/limits.js";
import { groupBy } from "../support/order.js";
import { below, fileName, splitExtension } from "../support/paths.js";
import type { FoundFile } from "./provider.js";
import { stateOf } from "./states.js";

type Naming = Pick<Options, "rename" | "states" | "densities" | "sourceDensity" | "kind">;

interface Named {
  name: string;
  found: FoundFile;
  file: SourceFile;
}

/** Names the files, and joins those that are one source at several densities. */
export function nameSources(
  sprite: string,
  files: FoundFile[],
  naming: Naming,
  remedy: (path: string) => string = clashRemedy,
): Source[] {
  checkLimit(`Sprite "${sprite}"`, files.length, "source files", LIMITS.sources, "Narrow its pattern, or split it.");
  const named = files.map((found): Named => {
    const { name, density } = nameOf(sprite, found, naming);
    const { path, licence, isVector, size, hash, read } = found;
    return { name, found, file: { path, density, licence, isVector, size, hash, read } };
  });

  // Names that give one class clash, where sources have classes.
  const groups = groupBy(named, ({ name, found }) => found.name ?? (naming.kind.data ? name : className("", name)));
  const clashes: PolymerError[] = [];
  const sources = [...groups.values()].map((group): Source => {
    const kept: Named[] = [];
    const exported = group.filter(({ file }) => !formatByExtension(file.path)?.isWorkingFile);
    for (const one of exported.length > 0 ? exported : group) {
      const rival = kept.find(({ name, file }) => name !== one.name || file.density === one.file.density);
      if (!rival) kept.push(one);
      else if (rival.name !== one.name || !areOneImage(rival.found, one.found))
        clashes.push(new PolymerError("source", `${clashOf(rival, one, sprite, naming)} ${remedy(one.file.path)}`));
    }
    return { name: kept[0].name, files: kept.map(({ file }) => file).toSorted((a, b) => a.density - b.density) };
  });
  throwAll(clashes);

  const names = new Set(sources.map(({ name }) => name));
  for (const source of sources) source.state = stateOf(source.name, naming.states, (name) => names.has(name));
  return sources;
}

function clashOf(first: Named, second: Named, sprite: string, { sourceDensity }: Naming): string {
  const clash = `${first.file.path} and ${second.file.path} would both be named "${className("", second.name)}" in sprite "${sprite}".`;
  const isByOption = first.name === second.name && sourceDensity !== 1 && second.file.density === sourceDensity;
  return isByOption ? `${clash} With \`sourceDensity: ${sourceDensity}\`, both count as ${sourceDensity}×.` : clash;
}

function clashRemedy(path: string): string {
  return `Rename one, leave one out as in "!${path}", or use the \`rename\` option.`;
}

function areOneImage(a: FoundFile, b: FoundFile): boolean {
  const identity = a.identity?.();
  return identity !== undefined && identity === b.identity?.();
}

export function nameOf(
  sprite: string,
  file: FoundFile,
  { rename, densities, sourceDensity, kind }: Naming,
): { name: string; density: number } {
  if (file.name !== undefined) return { name: file.name, density: file.density ?? 1 };
  const { path } = file;
  const pathInRule = (kind.namesByPath && below(file.base ?? "", path)) || fileName(path);
  // One form for the two ways that Unicode can spell an accent: macOS hands out the other.
  const stem = (file.stem ?? splitExtension(pathInRule)[0]).normalize("NFC");
  const marked = densities === false ? null : /^(.+)@(\d+(?:\.\d+)?)x((?:~.+)?)$/is.exec(stem);
  const density = marked ? Number(marked[2]) : (file.density ?? sourceDensity);
  if (!isDensity(density)) {
    throw new PolymerError(
      "limit",
      `${path} is named for ${density}×; a density is from 0.05 to ${LIMITS.density}, in steps of 0.05. Rename it, or set \`densities: false\`.`,
    );
  }
  const name = marked ? marked[1] + marked[3] : stem;
  if (!rename) return { name, density };

  const what = `The \`rename\` function, given ${path},`;
  const renamed: unknown = callUserFunction(what, () => rename({ name, path, sprite }));
  if (typeof renamed === "string" && renamed !== "") return { name: renamed.toWellFormed().normalize("NFC"), density };
  throw new PolymerError("config", `${what} returned ${JSON.stringify(renamed)}. Return the source's name.`);
}

import { resolve } from "node:path";
import { isSignedText } from "../../compile/signature.js";
import { namesPolymer } from "../../compile/signed-json.js";
import { PolymerError } from "../../errors.js";
import { parsePattern, refusalOf } from "../../sources/files/pattern.js";
import type { SourceContext } from "../../sources/provider.js";
import { kindOf } from "../../support/files.js";
import { groupBy, sortNaturally } from "../../support/order.js";
import { below, forwardSlashes, joinPaths } from "../../support/paths.js";
import type { Bundles } from "./bundles.js";

export interface BundledFile {
  bundle: string;
  /** Its path below its pattern's fixed start, without AssetPack's tags. */
  alias: string;
  /** Where it lies in the project. */
  from: string;
  /** Where the game finds it: the same, or a copy below the bundles' root. */
  path: string;
}

const TAGS = /\{[^{}/]*\}/g;

export async function bundledFiles(
  { files, root, path: manifest }: Required<Bundles>,
  disk: SourceContext,
): Promise<BundledFile[]> {
  const found = new Map<string, BundledFile>();
  for (const [bundle, given] of Object.entries(files)) {
    const patterns = [given].flat();
    const refusals = patterns.filter((one) => one.startsWith("!")).map((one) => refusalOf(disk.root, one.slice(1)));
    for (const written of patterns.filter((one) => !one.startsWith("!"))) {
      const isFolder = kindOf(resolve(disk.root, forwardSlashes(written))) === "folder";
      const pattern = parsePattern(disk.root, isFolder ? `${written}/**` : written);
      const entries = (await disk.walk(pattern, "files")).filter(
        ({ path, kind }) => kind === "file" && pattern.matches(path),
      );
      if (entries.length === 0)
        throw new PolymerError(
          "config",
          `In \`bundles\`, "${written}" matches no file. Patterns are relative to the config.`,
        );

      for (const { path: from } of sortNaturally(entries, ({ path }) => path)) {
        if (from === manifest || refusals.some((test) => test(from)) || isOwn(from, disk)) continue;
        const alias = (below(pattern.folder, from) ?? from).replace(TAGS, "");
        const path = below(root, from) === undefined ? joinPaths(root, alias) : from;
        found.set(`${bundle}\0${from}`, { bundle, alias, from, path });
      }
    }
  }

  // What lies where a copy goes is taken for an earlier copy. If it is not, the writer refuses to replace it.
  const copies = new Set([...found.values()].flatMap(({ from, path }) => (from === path ? [] : path)));
  const bundled = [...found.values()].filter(({ from }) => !copies.has(from));
  for (const [path, sharers] of groupBy(bundled, (file) => file.path)) {
    const [first, second] = new Set(sharers.map(({ from }) => from));
    if (second !== undefined)
      throw new PolymerError(
        "config",
        `In \`bundles\`, ${first} and ${second} would both be at ${path}. Rename one, or start its pattern a folder higher.`,
      );
  }
  return bundled;
}

/** With no cache, as in a fresh clone, Polymer's texts are known by their signatures. An atlas's data is signed at its end. */
function isOwn(path: string, disk: SourceContext): boolean {
  if (disk.isOutput(path)) return true;
  if (path.endsWith(".json")) return namesPolymer(disk.peek(path, Infinity).toString());
  return isSignedText(disk.peek(path, 1000).toString());
}

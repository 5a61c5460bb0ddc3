import { isAbsolute } from "node:path";
import { sheetsOfTarget } from "../../compile/sheet-names.js";
import { hasSignature } from "../../compile/signature.js";
import { PolymerError } from "../../errors.js";
import { mayBeImage } from "../../sources/files/file-provider.js";
import { walk } from "../../sources/files/walk.js";
import { kindOf, readIfThere } from "../../support/files.js";
import { forwardSlashes, inProject, joinPaths } from "../../support/paths.js";

/** A word with none of these is a path, and not a pattern. */
const PATTERN_SIGNS = /^!|[*?[{(]|^\w{2,}:/;

/**
 * The patterns for what was typed after `polymer pack`. A folder stands for all the images below it. The sheets of
 * earlier runs are left out, since no cache lists them.
 */
export function patternsFor(words: string[], target: string): { patterns: string[]; earlierSheets: string[] } {
  const root = process.cwd();
  const missing = words.find((word) => !kindOf(forwardSlashes(word)) && !PATTERN_SIGNS.test(word));
  if (missing) {
    const where = isAbsolute(missing) ? "" : ` in ${root}`;
    throw new PolymerError("source", `There is no file or folder ${missing}${where}. Check the path.`);
  }
  const folders = words.filter((word) => kindOf(forwardSlashes(word)) === "folder");
  const isSheet = (path: string): boolean => mayBeImage(path) && hasSignature(readIfThere(path));
  // The build passes over the target's own by itself.
  const isOwn = sheetsOfTarget(target);
  const found = folders
    .flatMap((word) => walk(root, { folder: inProject(root, word), depth: Infinity, glob: "" }))
    .filter(({ path, kind }) => kind === "file" && !isOwn.test(path) && isSheet(path))
    .map(({ path }) => path);
  // A shell that expands `art/*.png` names them too.
  const named = words.length > 1 ? words.filter(isSheet) : [];

  const wanted = words
    .filter((word) => !named.includes(word) || words.length === named.length)
    .map((word) => (folders.includes(word) ? joinPaths(inProject(root, word), "**/*") : forwardSlashes(word)));
  const left = named.filter((word) => !wanted.includes(word) && !isOwn.test(inProject(root, word)));
  return { patterns: [...wanted, ...found.map((path) => `!${path}`)], earlierSheets: [...found, ...left] };
}

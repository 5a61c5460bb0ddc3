import { posix, resolve } from "node:path";
import type { OutputFile } from "../model.js";
import { kindOf, readIfThere } from "../support/files.js";
import { contentHash } from "../support/hash.js";
import { splitExtension } from "../support/paths.js";
import type { Replacement } from "./ownership.js";

/** Apart from the cache, which has to stay safe to delete. */
const FOLDER = ".polymer-replaced";
/** Past this many copies, one warning speaks for them all. */
const MAX_NAMED = 5;

/** Copies of files that are about to be replaced, and the warnings that say where they are. */
export function backupsOf(root: string, replaced: Replacement[]): { files: OutputFile[]; warnings: string[] } {
  const taken = new Set<string>();
  const copies = replaced.map(({ file, found }) => {
    const plain = posix.join(FOLDER, file.path.replace(/^([a-z]:|\/|\.\.\/)+/i, ""));
    const isFree =
      !taken.has(plain) && (!kindOf(resolve(root, plain)) || readIfThere(resolve(root, plain))?.equals(found));
    taken.add(plain);
    const [stem, extension] = splitExtension(plain);
    return {
      of: file.path,
      path: isFree ? plain : `${stem}-${contentHash(found).slice(0, 10)}${extension}`,
      data: found,
    };
  });
  const warnings = copies.map(({ of, path }) => `${of} is replaced, and may have been yours. A copy is in ${path}.`);
  if (copies.length > MAX_NAMED) {
    const more = `${copies.length - MAX_NAMED + 1} more files are replaced, and may have been yours. Copies are in ${FOLDER}/.`;
    warnings.splice(MAX_NAMED - 1, Infinity, more);
  }
  const isNew = copies.length > 0 && !kindOf(resolve(root, FOLDER));
  return { files: isNew ? [{ path: `${FOLDER}/.gitignore`, data: "*\n" }, ...copies] : copies, warnings };
}

import { posix, resolve } from "node:path";
import type { Bytes, OutputFile } from "../model.js";
import { kindOf, readIfThere } from "../support/files.js";
import { contentHash } from "../support/hash.js";
import { splitExtension } from "../support/paths.js";
import { listSome } from "../support/words.js";
import type { Replacement } from "./ownership.js";

/** Backups are kept outside the cache folder, which has to stay safe to delete. */
const FOLDER = ".polymer-replaced";
/** Past this many copies, one warning speaks for them all. */
const MAX_NAMED = 5;
/** The start of a path that would lead out of the backup folder. */
const ROOT_OR_PARENTS = /^([a-z]:|\/|\.\.\/)+/i;

/** A file that is replaced, and may not be Polymer's. */
export interface Doubtful extends Replacement {
  /** Nothing suggests that the user has had a hand in it. */
  isLikelyOurs?: boolean;
}

export interface Backups {
  files: OutputFile[];
  warnings: string[];
  notes: string[];
}

interface Copy extends OutputFile, Pick<Doubtful, "isLikelyOurs"> {
  /** The path of the file that is replaced. */
  of: string;
}

/** Copies of files that are about to be replaced, and the messages that say where they are. */
export function backupsOf(root: string, replaced: Doubtful[]): Backups {
  const taken = new Set<string>();
  const copies = replaced.map(({ file, found, isLikelyOurs }): Copy => {
    const plain = posix.join(FOLDER, file.path.replace(ROOT_OR_PARENTS, ""));
    const isFree = !taken.has(plain) && isAbsentOrEqual(resolve(root, plain), found);
    taken.add(plain);
    return { of: file.path, path: isFree ? plain : withHash(plain, found), data: found, isLikelyOurs };
  });
  const isNewFolder = copies.length > 0 && !kindOf(resolve(root, FOLDER));
  const files = isNewFolder ? [{ path: `${FOLDER}/.gitignore`, data: "*\n" }, ...copies] : copies;
  const likely = copies.filter(({ isLikelyOurs }) => isLikelyOurs).map(({ of }) => of);
  return {
    files,
    warnings: warningsFor(copies.filter(({ isLikelyOurs }) => !isLikelyOurs)),
    notes:
      likely.length > 0
        ? [`In case you edited ${listSome(likely)} by hand, what was there is kept in ${FOLDER}/.`]
        : [],
  };
}

function isAbsentOrEqual(file: string, data: Bytes): boolean {
  return !kindOf(file) || Boolean(readIfThere(file)?.equals(data));
}

function withHash(path: string, data: Bytes): string {
  const [stem, extension] = splitExtension(path);
  return `${stem}-${contentHash(data).slice(0, 10)}${extension}`;
}

function warningsFor(copies: Copy[]): string[] {
  const warnings = copies.map(({ of, path }) => `${of} is replaced, and may have been yours. A copy is in ${path}.`);
  if (warnings.length <= MAX_NAMED) return warnings;
  const named = warnings.slice(0, MAX_NAMED - 1);
  const others = warnings.length - named.length;
  return [...named, `${others} more files are replaced, and may have been yours. Copies are in ${FOLDER}/.`];
}

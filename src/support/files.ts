import { readFileSync, realpathSync, statSync } from "node:fs";
import type { Stamp } from "./stamps.js";

export function kindOf(path: string): "folder" | "file" | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats && (stats.isDirectory() ? "folder" : "file");
  } catch {
    return undefined;
  }
}

export function readIfThere(file: string): Buffer | undefined {
  try {
    return readFileSync(file);
  } catch {
    return undefined;
  }
}

/** The path with its links followed, or as it is if nothing is there. */
export function throughLinks(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return path;
  }
}

/** A key that is equal for all the paths of one file, links too. Undefined on a file system with no inodes. */
export function identityOf({ dev, ino, size }: Stamp): string | undefined {
  return ino === 0 ? undefined : `${dev} ${ino} ${size}`;
}

export function identityAt(file: string): string | undefined {
  try {
    return identityOf(statSync(file));
  } catch {
    return undefined;
  }
}

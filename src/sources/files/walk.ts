import { type Dirent, readdirSync, realpathSync } from "node:fs";
import { resolve } from "node:path";
import { fileError, systemCode } from "../../errors.js";
import { kindOf } from "../../support/files.js";
import { isWorthEntering, type Pattern } from "./pattern.js";

export interface Entry {
  /** Relative to the project. */
  path: string;
  /** Undefined for a link that leads nowhere. */
  kind: "file" | "folder" | undefined;
}

/**
 * Everything in a pattern's folder, as deep as it reaches. A folder is entered once, however many links lead to it.
 * `onLook` hears of each folder before it is listed, and of each link before it is followed.
 */
export function walk(
  root: string,
  pattern: Pick<Pattern, "folder" | "depth" | "glob" | "mayHold">,
  onLook?: (path: string) => void,
): Entry[] {
  const entries: Entry[] = [];
  const entered = new Set<string>();
  // Links wait until the real folders are done, so that a file goes by its real path where it has one.
  const links: [folder: string, depth: number][] = [[pattern.folder, 0]];

  const enter = (folder: string, depth: number): void => {
    onLook?.(folder || ".");
    for (const item of list(root, folder, entered)) {
      const path = folder === "" ? item.name : `${folder}/${item.name}`;
      const isLink = item.isSymbolicLink();
      if (!isLink && !item.isFile() && !item.isDirectory()) continue;
      if (isLink) onLook?.(path);
      const ownKind = item.isDirectory() ? "folder" : "file";
      const kind = isLink ? kindOf(resolve(root, path)) : ownKind;
      if (kind === "folder" && !isWorthEntering(item.name, pattern)) continue;
      entries.push({ path, kind });
      if (kind !== "folder" || depth >= pattern.depth || pattern.mayHold?.(item.name, depth) === false) continue;
      if (isLink) links.push([path, depth + 1]);
      else enter(path, depth + 1);
    }
  };
  for (const [folder, depth] of links) enter(folder, depth);
  return entries;
}

function list(root: string, folder: string, entered: Set<string>): Dirent[] {
  try {
    const real = realpathSync.native(resolve(root, folder));
    if (entered.has(real)) return [];
    entered.add(real);
    return readdirSync(real, { withFileTypes: true }).toSorted((a, b) => (a.name < b.name ? -1 : 1));
  } catch (error) {
    if (systemCode(error) === "ENOENT" || systemCode(error) === "ENOTDIR") return [];
    throw fileError("read", folder || ".", error);
  }
}

// Windows and macOS find Ui.png when asked for ui.png, and keep the old name when it is written. A server may not.
import { readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { clashKey, projectPath } from "../support/paths.js";
import { Spellings } from "../support/spellings.js";

export type Rename = [from: string, to: string];

/**
 * The renames that give these outputs their exact names on disk, each folder before its files. A folder is renamed
 * only if it holds nothing but outputs: any other is the user's to name.
 */
export function renamesFor(root: string, outputs: string[]): Rename[] {
  const spellings = new Spellings();
  const keys = new Set(outputs.map(clashKey));
  const renames = new Map<string, string>();
  for (const output of outputs) {
    const parts = output.split("/");
    parts.forEach((name, at) => {
      const path = parts.slice(0, at + 1).join("/");
      const folder = path.slice(0, -name.length || undefined);
      const onDisk = spellings.of(resolve(root, folder), name);
      if (onDisk !== name && (path === output || holdsOnly(root, path, keys))) renames.set(folder + onDisk, path);
    });
  }
  return [...renames];
}

function holdsOnly(root: string, folder: string, keys: Set<string>): boolean {
  return readdirSync(resolve(root, folder), { recursive: true, withFileTypes: true }).every(
    (entry) => entry.isDirectory() || keys.has(clashKey(projectPath(root, join(entry.parentPath, entry.name)))),
  );
}

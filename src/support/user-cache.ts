import { readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { writeAtomically } from "./atomic-write.js";

/** The format of the shortcuts. One of any other version is ignored. */
const VERSION = 1;
/** How long a file outlives its last write. Longer spares work in projects seldom built, and takes more disk. */
const KEPT_MS = 30 * 24 * 3_600_000;

/** For what belongs to no project. It is the user's own: a folder in /tmp is one that any account could plant code in. */
export function userCacheFolder(): string {
  return join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "polymer-sprites");
}

/** A shortcut that was kept under this key, or undefined. Losing one costs only time, or a needless backup. */
export function readShortcut<T>(kind: string, key: string): T | undefined {
  try {
    const kept = JSON.parse(readFileSync(fileFor(kind, key), "utf8")) as { version: number; key: string; value: T };
    return kept.version === VERSION && kept.key === key ? kept.value : undefined;
  } catch {
    return undefined;
  }
}

export function keepShortcut(kind: string, key: string, value: unknown): void {
  keepFile(fileFor(kind, key), JSON.stringify({ version: VERSION, key, value }));
}

/** Writes a file in the user's cache. A new one clears out its neighbours that are a month old. */
export function keepFile(file: string, data: string | Uint8Array): void {
  try {
    const isNew = !statSync(file, { throwIfNoEntry: false });
    writeAtomically(dirname(file), [{ path: file, data }]);
    if (isNew) removeOld(dirname(file));
  } catch {
    // A home folder that cannot be written to only makes builds a little slower.
  }
}

/** Named by FNV-1a, since loading node:crypto would take a tenth of a build with nothing to do. */
function fileFor(kind: string, key: string): string {
  let hash = 0x811c9dc5;
  for (let at = 0; at < key.length; at++) hash = Math.imul(hash ^ key.charCodeAt(at), 0x01000193);
  // Many small folders, so that clearing one out is quick.
  const name = (hash >>> 0).toString(16).padStart(8, "0");
  return join(userCacheFolder(), kind, name[0], `${name}.json`);
}

function removeOld(folder: string): void {
  for (const file of readdirSync(folder).map((name) => join(folder, name)))
    if (Date.now() - statSync(file).mtimeMs > KEPT_MS) rmSync(file, { force: true });
}

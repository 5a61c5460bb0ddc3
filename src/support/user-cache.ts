import { closeSync, fstatSync, openSync, readdirSync, readFileSync, rmSync, type Stats, statSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, isAbsolute, join } from "node:path";
import { makeFolder, writeAtomically } from "./atomic-write.js";

// What belongs to no project is kept here. Some of it is code, so the cache is used only if nobody else can write to it.
// Where there is no such place, or it is full, builds are only a little slower.

/** The format of the shortcuts. One of any other version is ignored. */
const VERSION = 1;
/** How long a file outlives its last write. Longer spares work in projects seldom built, and takes more disk. */
const KEPT_MS = 30 * 24 * 3_600_000;

/** A shortcut that was kept under this key, or undefined. Losing one costs only time, or a needless backup. */
export function readShortcut<T>(kind: string, key: string): T | undefined {
  try {
    const text = String(readKept(pathFor(kind, key)));
    const kept = JSON.parse(text) as { version: number; key: string; value: T };
    return kept.version === VERSION && kept.key === key ? kept.value : undefined;
  } catch {
    return undefined;
  }
}

export function keepShortcut(kind: string, key: string, value: unknown): void {
  keepFile(pathFor(kind, key), JSON.stringify({ version: VERSION, key, value }));
}

/** A file of the user's cache, by its path there. */
export function readKept(path: string): Buffer | undefined {
  let handle: number | undefined;
  try {
    handle = openSync(fileAt(path), "r");
    return isOwn(fstatSync(handle)) ? readFileSync(handle) : undefined;
  } catch {
    return undefined;
  } finally {
    if (handle !== undefined) closeSync(handle);
  }
}

/** Writes a file in the user's cache. A new one clears out its neighbours that are a month old. */
export function keepFile(path: string, data: string | Uint8Array): void {
  try {
    const file = fileAt(path);
    const isNew = !statSync(file, { throwIfNoEntry: false });
    makeFolder(dirname(file), 0o700);
    writeAtomically(dirname(file), [{ path: file, data }]);
    if (isNew) removeOld(dirname(file));
  } catch {
    // The build does not depend on it.
  }
}

export function hasUserCache(): boolean {
  try {
    return Boolean(fileAt(""));
  } catch {
    return false;
  }
}

/** Throws if there is no safe place, as it does for an account with no home. */
function fileAt(path: string): string {
  const given = process.env.XDG_CACHE_HOME;
  // The XDG specification says to ignore a relative path.
  const base = given && isAbsolute(given) ? given : join(homedir(), ".cache");
  const folder = join(base, "polymer-sprites");
  if (!isAbsolute(base) || !isPrivate(base) || !isPrivate(folder)) throw new Error(`${folder} is not safe to use.`);
  return join(folder, path);
}

/** Whether only this user can write to a folder. One that is yet to be made is judged by the nearest above it. */
function isPrivate(folder: string, isAbove: boolean = false): boolean {
  // Windows has neither owners nor modes of this kind, and keeps each user's home private.
  if (!process.geteuid) return true;
  const stats = statSync(folder, { throwIfNoEntry: false });
  if (!stats) return dirname(folder) !== folder && isPrivate(dirname(folder), true);
  // In a sticky folder, such as /tmp, nobody can move what another has made.
  if (isAbove && stats.uid === 0 && stats.mode & 0o1000) return true;
  // Debian and its kin give each user a group of their own, and let it write.
  const othersMayWrite = stats.uid > 0 && stats.gid === stats.uid ? 0o002 : 0o022;
  return isOwn(stats) && (stats.mode & othersMayWrite) === 0;
}

function isOwn({ uid }: Stats): boolean {
  return !process.geteuid || uid === process.geteuid();
}

/** Named by FNV-1a, since loading node:crypto would take a tenth of a build with nothing to do. */
function pathFor(kind: string, key: string): string {
  let hash = 0x811c9dc5;
  for (let at = 0; at < key.length; at++) hash = Math.imul(hash ^ key.charCodeAt(at), 0x01000193);
  // Many small folders, so that clearing one out is quick.
  const name = (hash >>> 0).toString(16).padStart(8, "0");
  return join(kind, name[0], `${name}.json`);
}

function removeOld(folder: string): void {
  for (const file of readdirSync(folder).map((name) => join(folder, name)))
    if (Date.now() - statSync(file).mtimeMs > KEPT_MS) rmSync(file, { force: true });
}

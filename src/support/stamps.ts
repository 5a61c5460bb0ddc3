import { statSync } from "node:fs";

/** File times tick coarsely. A file changed this recently could change again within the same tick. */
const SETTLE_MS = 20;
/** A stamp is a file's size, two times and inode. */
const LENGTH = 4;

/** Whether the next change would move this change time. Whole seconds mean a file system such as FAT, which has none. */
export function canTrust(changedMs: number, now: number): boolean {
  return changedMs % 1000 !== 0 && now - changedMs >= SETTLE_MS;
}

/**
 * One text for the stamps of these files and folders, which changes when any of them does. Undefined if one had
 * changed so shortly before `now` that it could change again unseen.
 */
export function stampOf(paths: string[], now: number): string | undefined {
  const stamps = new Float64Array(paths.length * LENGTH);
  try {
    for (let at = 0; at < paths.length; at++) {
      const stats = statSync(paths[at], { throwIfNoEntry: false });
      if (!stats) continue;
      if (!canTrust(stats.ctimeMs, now)) return undefined;
      stamps[at * LENGTH] = stats.size;
      stamps[at * LENGTH + 1] = stats.mtimeMs;
      stamps[at * LENGTH + 2] = stats.ctimeMs;
      stamps[at * LENGTH + 3] = stats.ino;
    }
  } catch {
    return undefined;
  }
  return Buffer.from(stamps.buffer).toString("base64");
}

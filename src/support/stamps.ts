import { statSync } from "node:fs";

/** What tells that a file has not changed, without reading it. No program can set the change time back. */
export type Stamp = Record<"size" | "mtimeMs" | "ctimeMs" | "ino" | "dev", number>;

/** File times tick coarsely. A file changed this recently could change again within the same tick. */
const SETTLE_MS = 20;
/** The numbers that are encoded for each stamp: size, both times, and inode. */
const FIELDS = 4;

export function stampFrom({ size, mtimeMs, ctimeMs, ino, dev }: Stamp): Stamp {
  return { size, mtimeMs, ctimeMs, ino, dev };
}

/** Whether a file's next change would alter its stamp. Whole seconds mean a system with no change time, like FAT. */
export function canTrust({ ctimeMs }: Stamp, now: number): boolean {
  return ctimeMs % 1000 !== 0 && now - ctimeMs >= SETTLE_MS;
}

/** One text for many stamps, which changes when any of them does. Undefined if one cannot be trusted as of `now`. */
export function encodeStamps(stamps: (Stamp | undefined)[], now: number): string | undefined {
  return encodeEach(stamps.length, (at) => stamps[at], now);
}

/** One text for the current stamps of these files and folders. Undefined if one cannot be read or trusted. */
export function stampOf(paths: string[], now: number): string | undefined {
  try {
    return encodeEach(paths.length, (at) => statSync(paths[at], { throwIfNoEntry: false }), now);
  } catch {
    return undefined;
  }
}

function encodeEach(count: number, stampAt: (at: number) => Stamp | undefined, now: number): string | undefined {
  const numbers = new Float64Array(count * FIELDS);
  for (let at = 0; at < count; at++) {
    const stamp = stampAt(at);
    if (!stamp) continue;
    if (!canTrust(stamp, now)) return undefined;
    numbers[at * FIELDS] = stamp.size;
    numbers[at * FIELDS + 1] = stamp.mtimeMs;
    numbers[at * FIELDS + 2] = stamp.ctimeMs;
    numbers[at * FIELDS + 3] = stamp.ino;
  }
  return Buffer.from(numbers.buffer).toString("base64");
}

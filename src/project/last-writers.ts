import { basename, dirname, join } from "node:path";
import { throughLinks } from "../support/files.js";
import { groupBy } from "../support/order.js";
import { keepShortcut, readShortcut } from "../support/user-cache.js";

// A project's cache knows nothing of other projects, so which config last wrote a file is kept in the user's cache.

/** The config's file, or null for a config that has none; and the hash of what it wrote. */
export type Write = [config: string | null, hash: string];
type Folder = [name: string, writes: Write[]][];

const KIND = "writers";
/** Writes remembered per file. More than one, because switching branches brings back what earlier builds wrote. */
const MAX_KEPT = 8;

/** What Polymer has lately written at this absolute path, newest first. */
export function lastWritesOf(file: string): Write[] {
  const real = throughLinks(file);
  return new Map(readShortcut<Folder>(KIND, dirname(real))).get(basename(real)) ?? [];
}

/** `files` are absolute, each with its hash, or with none if it was removed. */
export function noteWrites(config: string | null, files: [file: string, hash: string | undefined][]): void {
  const real = files.map(([file, hash]) => {
    return { file: throughLinks(hash ? file : join(throughLinks(dirname(file)), basename(file))), hash };
  });
  for (const [folder, some] of groupBy(real, ({ file }) => dirname(file))) {
    const writes = new Map(readShortcut<Folder>(KIND, folder));
    for (const { file, hash } of some) {
      const earlier = writes.get(basename(file))?.filter((write) => write[1] !== hash) ?? [];
      if (hash) writes.set(basename(file), [[config, hash], ...earlier.slice(0, MAX_KEPT - 1)]);
      else writes.delete(basename(file));
    }
    keepShortcut(KIND, folder, [...writes] satisfies Folder);
  }
}

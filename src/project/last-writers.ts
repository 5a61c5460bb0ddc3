import { basename, dirname, join } from "node:path";
import { throughLinks } from "../support/files.js";
import { groupBy } from "../support/order.js";
import { keepShortcut, readShortcut } from "../support/user-cache.js";

// A project's cache knows nothing of other projects, so which config last wrote a file is kept in the user's cache.

/** The config's file, or null for a config that has none; and the hash of what it wrote. */
export type LastWriter = [config: string | null, hash: string];
type Folder = [name: string, writer: LastWriter][];

const KIND = "writers";

/** For an absolute path. */
export function lastWriterOf(file: string): LastWriter | undefined {
  const real = throughLinks(file);
  return new Map(readShortcut<Folder>(KIND, dirname(real))).get(basename(real));
}

/** `files` are absolute, each with its hash, or with none if it was removed. */
export function noteWriter(config: string | null, files: [file: string, hash: string | undefined][]): void {
  const real = files.map(([file, hash]) => {
    return { file: throughLinks(hash ? file : join(throughLinks(dirname(file)), basename(file))), hash };
  });
  for (const [folder, some] of groupBy(real, ({ file }) => dirname(file))) {
    const writers = new Map(readShortcut<Folder>(KIND, folder));
    for (const { file, hash } of some) {
      if (hash) writers.set(basename(file), [config, hash]);
      else writers.delete(basename(file));
    }
    keepShortcut(KIND, folder, [...writers] satisfies Folder);
  }
}

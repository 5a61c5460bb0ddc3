import { contentHash } from "../support/hash.js";
import { checkSourceBytes } from "../support/limits.js";
import type { FoundFile } from "./provider.js";

/** An image in memory. Messages call it by `path`. */
export function fileInMemory(path: string, data: Uint8Array): FoundFile {
  checkSourceBytes(path, data.length);
  let hash: string | undefined;
  return { path, size: () => data.length, hash: () => (hash ??= contentHash(data)), read: () => data };
}

import { hash, randomUUID } from "node:crypto";
import { isOpaqueValue } from "./plain-data.js";

/** 128 bits of SHA-256, in hex. */
export function contentHash(data: Uint8Array | string): string {
  return hash("sha256", data, "hex").slice(0, 32);
}

/** A hash of plain data. With a function in it the hash is new each time, so that no cache can go by it. */
export function valueHash(value: unknown): string {
  return contentHash(
    JSON.stringify(value, (_key, item: unknown) => {
      if (isOpaqueValue(item)) return randomUUID();
      return item instanceof RegExp ? String(item) : item;
    }),
  );
}

import { hash } from "node:crypto";

/** 128 bits of SHA-256, in hex. */
export function contentHash(data: Uint8Array | string): string {
  return hash("sha256", data, "hex").slice(0, 32);
}

/** A hash of plain values. Functions and patterns count by their text. */
export function valueHash(value: unknown): string {
  return contentHash(
    JSON.stringify(value, (_key, item: unknown) =>
      typeof item === "function" || item instanceof RegExp ? String(item) : item,
    ),
  );
}

/** Whether a value holds no function, at any depth. */
export function isPlainData(value: unknown): boolean {
  if (typeof value === "function") return false;
  return typeof value !== "object" || value === null || Object.values(value).every(isPlainData);
}

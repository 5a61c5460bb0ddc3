/**
 * Whether JSON cannot say all that a value does. That holds for a function, which may close over anything or read
 * anything, and for an instance of a class, which hides its methods and private fields.
 */
export function isOpaqueValue(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return typeof value === "function";
  if (Array.isArray(value) || ArrayBuffer.isView(value) || value instanceof RegExp) return false;
  // A plain object from another realm has another prototype, but that has none above it either.
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype !== null && Object.getPrototypeOf(prototype) !== null;
}

/** Whether a value holds nothing opaque, at any depth. */
export function isPlainData(value: unknown): boolean {
  if (isOpaqueValue(value)) return false;
  return typeof value !== "object" || value === null || Object.values(value).every(isPlainData);
}

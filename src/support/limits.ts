import { PolymerError } from "../errors.js";

const MIB = 1024 * 1024;

/** Far above real use. They turn an accident into a message instead of a machine out of memory. */
export const LIMITS = {
  sourceBytes: 128 * MIB,
  spriteBytes: 1024 * MIB,
  sourcePixels: 64 * MIB,
  spritePixels: 256 * MIB,
  sources: 100_000,
  svgBytes: 8 * MIB,
  /** Characters that entities may add to a file. */
  svgEntityText: MIB,
  svgNesting: 128,
  /** Elements, counting each `<use>` as what it draws. */
  svgElements: 250_000,
  /** In one animated file. */
  animationFrames: 4096,
  padding: 4096,
  density: 10,
  maxSize: 65_535,
  palettes: 64,
} as const;

/** Refuses `amount` past `limit`: "big.png has 9 pixels; the limit is 8. Scale it down." */
export function checkLimit(subject: string, amount: number, unit: string, limit: number, remedy: string): void {
  if (amount <= limit) return;
  const found = amount.toLocaleString("en-US");
  const allowed = limit.toLocaleString("en-US");
  throw new PolymerError("limit", `${subject} has ${found} ${unit}; the limit is ${allowed}. ${remedy}`);
}

export function checkSourceBytes(path: string, bytes: number): void {
  checkLimit(path, bytes, "bytes", LIMITS.sourceBytes, "Scale it down, or leave it out.");
}

/** Steps of 0.05 keep the grid that is whole at every density within 20 CSS pixels. */
export function isDensity(value: number): boolean {
  return value > 0 && value <= LIMITS.density && Math.abs(value * 20 - Math.round(value * 20)) < 1e-9;
}

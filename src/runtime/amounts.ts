import { PolymerError } from "../errors.js";

/** Milliseconds, or text such as `"90s"`, `"15m"`, `"12h"`, `"30d"` or `"2w"`. */
export type Duration = number | string;
/** Bytes, or text such as `"500MB"` or `"2GiB"`. */
export type ByteSize = number | string;

const MILLISECONDS = new Map(Object.entries({ ms: 1, s: 1e3, m: 60e3, h: 3600e3, d: 86_400e3, w: 604_800e3 }));
const BYTES = new Map(
  Object.entries({ b: 1, kb: 1e3, mb: 1e6, gb: 1e9, tb: 1e12, kib: 2 ** 10, mib: 2 ** 20, gib: 2 ** 30, tib: 2 ** 40 }),
);

function amountOf(value: number | string, units: Map<string, number>, option: string, example: string): number {
  const [, number, unit] = /^(\d+(?:\.\d+)?) ?([a-z]+)$/i.exec(String(value)) ?? [];
  const amount = typeof value === "number" ? value : Number(number) * (units.get(unit?.toLowerCase()) ?? NaN);
  if (amount >= 0) return amount;
  throw new PolymerError(
    "usage",
    `${option} is ${JSON.stringify(value)}. It must be a number with a unit (${[...units.keys()].join(", ")}), such as "${example}".`,
  );
}

export function millisecondsOf(value: Duration, option: string): number {
  return amountOf(value, MILLISECONDS, option, "30d");
}

export function bytesOf(value: ByteSize, option: string): number {
  return amountOf(value, BYTES, option, "500MB");
}

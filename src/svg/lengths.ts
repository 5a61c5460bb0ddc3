import { type Declaration, declarationsOf, inCascadeOrder, wordsIn } from "./css/declarations.js";
import type { Element } from "./tree.js";

export const DEFAULT_FONT_SIZE = 16;

/** As Chromium has them when `medium` is 16 px. */
const KEYWORDS = new Map(
  Object.entries({
    "xx-small": 9,
    "x-small": 10,
    small: 13,
    medium: 16,
    large: 18,
    "x-large": 24,
    "xx-large": 32,
    "xxx-large": 48,
    smaller: DEFAULT_FONT_SIZE / 1.2,
    larger: DEFAULT_FONT_SIZE * 1.2,
  }),
);

export const PIXELS_PER_UNIT = new Map(
  Object.entries({
    "": 1,
    px: 1,
    pt: 4 / 3,
    pc: 16,
    in: 96,
    cm: 96 / 2.54,
    mm: 96 / 25.4,
    q: 96 / 101.6,
    em: 16,
    rem: 16,
    ex: 8,
    ch: 8,
  }),
);
const OF_THE_FONT = /^(r?em|ex|ch)$/;

/** Undefined for a percentage, `auto` or nonsense: none of them gives a size of its own. */
export function pixelsIn(length: string | undefined, fontSize: () => number): number | undefined {
  const [, number, written = ""] = /^\s*(\+?[\d.]+(?:e[+-]?\d+)?)([a-z]*)\s*$/i.exec(length ?? "") ?? [];
  const unit = written.toLowerCase();
  const scale = OF_THE_FONT.test(unit) ? fontSize() / DEFAULT_FONT_SIZE : 1;
  const value = Number(number) * (PIXELS_PER_UNIT.get(unit) ?? NaN) * scale;
  return value > 0 && Number.isFinite(value) ? value : undefined;
}

/** The root's font size in pixels, in an image. `ruled` is what rules say of it. */
export function rootFontSize(root: Element, ruled: Declaration[] = []): number {
  const styled = inCascadeOrder([...ruled, ...declarationsOf(root)]).flatMap(({ property, value }) => {
    if (property === "font-size") return value;
    // In the shorthand, a bare number is a weight.
    return property === "font" ? (wordsIn(value).find((word) => Number.isNaN(Number(word)) && sizeOf(word)) ?? []) : [];
  });
  const sizes = [root.attributes["font-size"] ?? "medium", ...styled].map(sizeOf);
  return sizes.findLast((size) => size !== undefined) ?? DEFAULT_FONT_SIZE;
}

function sizeOf(written: string): number | undefined {
  const value = written.trim().toLowerCase();
  if (value.endsWith("%")) return (Number(value.slice(0, -1)) * DEFAULT_FONT_SIZE) / 100 || undefined;
  return KEYWORDS.get(value) ?? pixelsIn(value, () => DEFAULT_FONT_SIZE);
}

import type { Size } from "../model.js";
import { takeDeclarations } from "./css/declarations.js";
import type { Element } from "./tree.js";

/** `width` and `height` are CSS pixels, and may be fractions. */
export interface Viewport extends Size {
  viewBox: string;
}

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

/** Undefined for a percentage, `auto` or nonsense: none of them gives a size of its own. */
function pixels(length: string | undefined): number | undefined {
  const [, number, unit] = /^\s*(\+?[\d.]+(?:e[+-]?\d+)?)([a-z]*)\s*$/i.exec(length ?? "") ?? [];
  const value = Number(number) * (PIXELS_PER_UNIT.get(unit?.toLowerCase()) ?? NaN);
  return value > 0 && Number.isFinite(value) ? value : undefined;
}

/**
 * Takes the size off the root, as a browser computes it; a viewBox alone gives its own size.
 * `fallback` stands in for sides that the root does not state, whatever its viewBox.
 */
export function takeViewport(root: Element, fallback?: Size): Viewport | undefined {
  const { attributes } = root;
  // Left in, these would fix the size of every `<use>` of the symbol.
  const styled = takeDeclarations(root, /^(width|height|enable-background)$/);
  const box = attributes.viewBox
    ?.trim()
    .split(/[\s,]+/)
    .map(Number);
  const hasBox = box?.length === 4 && box.every(Number.isFinite) && box[2] > 0 && box[3] > 0;
  let width = pixels(attributes.width) ?? pixels(styled.get("width")) ?? fallback?.width;
  let height = pixels(attributes.height) ?? pixels(styled.get("height")) ?? fallback?.height;
  for (const name of ["width", "height", "viewBox", "x", "y", "version", "baseProfile", "enable-background"])
    delete attributes[name];

  if (hasBox) {
    width ??= height === undefined ? box[2] : (height * box[2]) / box[3];
    height ??= (width * box[3]) / box[2];
    return { width, height, viewBox: box.join(" ") };
  }
  if (width === undefined || height === undefined) return undefined;
  return { width, height, viewBox: `0 0 ${Number(width.toFixed(4))} ${Number(height.toFixed(4))}` };
}

import type { Size } from "../model.js";
import { type Declaration, takeDeclarations } from "./css/declarations.js";
import { pixelsIn, rootFontSize } from "./lengths.js";
import type { Element } from "./tree.js";

/** `width` and `height` are CSS pixels, and may be fractions. */
export interface Viewport extends Size {
  viewBox: string;
}

/**
 * Takes the size off the root, as a browser computes it; a viewBox alone gives its own size.
 * `fallback` stands in for sides that the root does not state, whatever its viewBox. `ruled` is what rules say of
 * the root.
 */
export function takeViewport(root: Element, ruled: Declaration[], fallback?: Size): Viewport | undefined {
  const { attributes } = root;
  const pixels = (length: string | undefined): number | undefined => pixelsIn(length, () => rootFontSize(root, ruled));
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

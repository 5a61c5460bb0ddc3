import type { Size } from "../model.js";
import type { Prepared } from "./prepare.js";
import { wholePixels } from "./size.js";
import { SVG_NAMESPACE } from "./tree.js";

function start({ width, height }: Size): string {
  return `<svg xmlns="${SVG_NAMESPACE}" width="${width}" height="${height}"`;
}

/** A prepared file, shrunk in proportion to fit `most`, with `padding` on all four sides. */
export function framed(file: Prepared, most: Size, padding: number): string {
  const scale = Math.min(1, most.width / file.width, most.height / file.height);
  const inner = wholePixels({ width: file.width * scale, height: file.height * scale });
  // `standalone` puts the namespace and the size first, so the rest of the markup follows them.
  const rest = file.markup.slice(start(file).length);
  if (padding === 0) return start(inner) + rest;
  const outer = { width: inner.width + 2 * padding, height: inner.height + 2 * padding };
  const nested = `<svg x="${padding}" y="${padding}" width="${inner.width}" height="${inner.height}"${rest}`;
  return `${start(outer)} viewBox="0 0 ${outer.width} ${outer.height}">${nested}</svg>`;
}

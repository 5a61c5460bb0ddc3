import { PolymerError } from "../errors.js";
import type { Size } from "../model.js";
import { checkLimit, LIMITS } from "../support/limits.js";
import { sumOf } from "../support/order.js";
import { imageKind } from "../support/sniff.js";
import { listSome } from "../support/words.js";
import { parseSvg } from "./parse.js";
import { sanitise } from "./sanitise.js";
import { takeViewport, type Viewport } from "./size.js";
import { childElements, type Element, elementsById, localId, SVG_NAMESPACE } from "./tree.js";

/** An SVG source, made safe. Its size is kept apart from its root's attributes. */
export interface Svg extends Viewport {
  root: Element;
  warnings: string[];
}

export function readSvg(data: Uint8Array, path: string, fallbackSize?: Size): Svg {
  const kind = imageKind(data, path);
  if (kind !== "svg") {
    throw new PolymerError(
      "source",
      `${path} is a ${kind.toUpperCase()} image, and an SVG sprite takes SVG sources only. Narrow the pattern to *.svg, or use a PNG target.`,
    );
  }
  const removed = new Set<string>();
  const root = parseSvg(data, path, (what) => removed.add(what));
  sanitise(root, (what) => removed.add(what));
  checkExpansion(root, path);
  const viewport = takeViewport(root, fallbackSize);
  if (!viewport)
    throw new PolymerError(
      "source",
      `${path} has neither a viewBox nor a width and height. Add a viewBox to its <svg> element.`,
    );
  const warnings =
    removed.size > 0 ? [`${path}: removed ${listSome([...removed])}. A sprite holds only self-contained drawing.`] : [];
  return { root, warnings, ...viewport };
}

/** The tree as a file of its own, at the size given. */
export function standalone({ root, viewBox }: Svg, { width, height }: Size): Element {
  const attributes = {
    xmlns: SVG_NAMESPACE,
    width: String(width),
    height: String(height),
    viewBox,
    ...root.attributes,
  };
  return { ...root, attributes };
}

/** A few lines of `<use>` inside `<use>` can stand for billions of shapes. */
function checkExpansion(root: Element, path: string): void {
  const byId = elementsById(root);
  const sizes = new Map<Element, number>();
  const sizeOf = (node: Element, depth: number): number => {
    checkLimit(path, depth, "levels of nesting through <use>", LIMITS.svgNesting, "Unlink its clones in an editor.");
    const known = sizes.get(node);
    if (known !== undefined) return known;
    // A reference to an element that is still being counted is a loop, which draws nothing.
    sizes.set(node, 0);
    const used = node.name === "use" ? byId.get(localId(node.attributes.href ?? "#")) : undefined;
    const size = 1 + sumOf([...childElements(node), ...(used ? [used] : [])], (child) => sizeOf(child, depth + 1));
    sizes.set(node, size);
    return size;
  };
  checkLimit(
    path,
    sizeOf(root, 1),
    "elements once <use> is expanded",
    LIMITS.svgElements,
    "Simplify it, or export it as a PNG.",
  );
}

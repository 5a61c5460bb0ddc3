// A clip as CSS's `path()`, which needs no reference. It goes in an attribute, which no Content-Security-Policy blocks.
import { statedValue } from "../css/declarations.js";
import { fitPath } from "../paths/fit.js";
import { boundsAround, flatten } from "../paths/geometry.js";
import { parsePath } from "../paths/parse.js";
import { printPath } from "../paths/print.js";
import type { Point, Segment } from "../paths/segment.js";
import { Vertices } from "../paths/vertices.js";
import { allElements, type Element, element } from "../tree.js";

export interface ClipShape {
  outline: Segment[];
  isEvenOdd: boolean;
}

/** A transform leaves long decimals. They are cut at this share of the clip's size, which no size shows. */
const PRECISION = 1e-5;
const CLIP_SHAPE = /^path\((evenodd,)?'([^']*)'\) view-box$/;

/** An inverted clip has a vast frame around the shape that matters, so a small subpath limits the size that counts. */
const MAX_SIZE_RATIO = 10;

/** How far a clip's outline may move unseen. */
export function precisionOf(outline: Segment[]): number {
  const subpaths = flatten(outline, Infinity);
  const smallest = subpaths.reduce((least, subpath) => Math.min(least, sizeOf([subpath]) || least), Infinity);
  return (Math.min(sizeOf(subpaths), MAX_SIZE_RATIO * smallest) || 1) * PRECISION;
}

function sizeOf(polygons: Point[][]): number {
  const { left, top, right, bottom } = boundsAround(polygons);
  return Math.max(right - left, bottom - top);
}

/** Clips the element, in place. */
export function setClipShape(node: Element, { outline, isEvenOdd }: ClipShape): void {
  const tolerance = precisionOf(outline);
  const data = printPath(fitPath(outline, { tolerance, reach: 0 }, new Vertices(tolerance)) ?? outline);
  const clip = { "clip-path": `path(${isEvenOdd ? "evenodd," : ""}'${data}') view-box` };
  const { id, transform, ...own } = node.attributes;
  const isClipped = statedValue(node, "clip-path") !== undefined;
  if (transform === undefined && !isClipped) {
    Object.assign(node.attributes, clip);
    return;
  }
  // WebKit does not move such a clip with its own element's transform, so that goes on a group around it.
  const inner = element(node.name, own, node.children);
  const clipped = isClipped ? element("g", clip, [inner]) : { ...inner, attributes: { ...own, ...clip } };
  Object.assign(node, element("g", { ...(id && { id }), ...(transform && { transform }) }, [clipped]));
}

/** What `setClipShape` gave the element. */
export function clipShapeOf({ attributes }: Element): ClipShape | undefined {
  const [, evenOdd, d] = CLIP_SHAPE.exec(attributes["clip-path"] ?? "") ?? [];
  const outline = d === undefined ? undefined : parsePath(d);
  return outline && { outline, isEvenOdd: Boolean(evenOdd) };
}

/** Turns those clips back into elements, in place, since librsvg knows no others. */
export function withClipElements(root: Element): Element {
  for (const [at, { attributes }] of allElements(root).entries()) {
    const [, evenOdd, d] = CLIP_SHAPE.exec(attributes["clip-path"] ?? "") ?? [];
    if (d === undefined) continue;
    const id = `polymer-clip-${at}`;
    root.children.push(
      element("clipPath", { id }, [element("path", { d, "clip-rule": evenOdd ? "evenodd" : "nonzero" })]),
    );
    attributes["clip-path"] = `url(#${id})`;
  }
  return root;
}

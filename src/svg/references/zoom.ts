// Where a page is zoomed, WebKit enlarges a `path()` on top of what the viewBox does. A `shape()` in percentages is
// right there, but too new to stand alone. So it goes in a style, above the `path()` in the attribute.
import type { Size } from "../../model.js";
import { declaration, declarationsOf, setDeclarations } from "../css/declarations.js";
import { ownMatrix } from "../drawn.js";
import type { Point, Segment } from "../paths/segment.js";
import { axesOf, plainLength } from "../paths/shapes.js";
import { childElements, type Element } from "../tree.js";
import { type ClipShape, clipShapeOf } from "./clip-shapes.js";

/** A hundredth of a percent of the viewBox is a fortieth of a pixel at 256 px. */
const DECIMALS = 2;
const MAX_DECIMALS = 8;

/**
 * Says each clip below the element once more, in a way that holds at any zoom. `scale` is how much the element's own
 * units are enlarged, or NaN if that is not known.
 */
export function restateClips(parent: Element, viewBox: string, scale: number = 1): void {
  const [, , width, height] = viewBox
    .trim()
    .split(/[\s,]+/)
    .map(Number);
  for (const node of childElements(parent)) {
    const ownScale = scale * scaleOf(node);
    const shape = clipShapeOf(node);
    if (shape && width > 0 && height > 0) {
      const text = shapeText(shape, { width, height }, ownScale);
      setDeclarations(node, [declaration("clip-path", text), ...declarationsOf(node)]);
    }
    const { viewBox: own, width: across, height: down } = node.attributes;
    if (node.name === "svg" || node.name === "symbol")
      restateClips(node, own ?? `0 0 ${plainLength(across, NaN)} ${plainLength(down, NaN)}`, NaN);
    else restateClips(node, viewBox, ownScale);
  }
}

/** An element with an id may be drawn from elsewhere, at any scale. */
function scaleOf(node: Element): number {
  const matrix = "id" in node.attributes ? undefined : ownMatrix(node);
  return matrix ? axesOf(matrix).rx : NaN;
}

function shapeText({ outline, isEvenOdd }: ClipShape, { width, height }: Size, scale: number): string {
  // The centre of a half circle moves far more than its ends do.
  const forArcs = outline.some(({ command }) => command === "A") ? 4 : 0;
  const forScale = Number.isNaN(scale) ? 4 : Math.max(0, Math.round(Math.log10(scale)));
  const decimals = Math.min(MAX_DECIMALS, DECIMALS + forArcs + forScale);
  const at = ({ x, y }: Point): string =>
    [x / width, y / height].map((share) => `${Number((100 * share).toFixed(decimals))}%`).join(" ");

  const step = (segment: Segment, index: number): string => {
    const to = `to ${at(segment.to)}`;
    switch (segment.command) {
      case "M":
        return index === 0 ? `from ${at(segment.to)}` : `move ${to}`;
      case "L":
        return `line ${to}`;
      case "Z":
        return "close";
      case "Q":
        return `curve ${to} with ${at(segment.control)}`;
      case "C":
        return `curve ${to} with ${at(segment.first)}/${at(segment.second)}`;
      case "A": {
        const { rx, ry, isClockwise, isLarge, rotation } = segment;
        const way = `${isClockwise ? " cw" : ""}${isLarge ? " large" : ""}${rotation ? ` rotate ${rotation}deg` : ""}`;
        return `arc ${to} of ${at({ x: rx, y: ry })}${way}`;
      }
    }
  };
  return `shape(${isEvenOdd ? "evenodd " : ""}${outline.map(step).join(",")}) view-box`;
}

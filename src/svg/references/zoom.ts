// Where a page is zoomed, WebKit enlarges a `path()` on top of what the viewBox does. A `shape()` in percentages is
// right there, but too new to stand alone. So it goes in a style, above the `path()` in the attribute.
import type { Size } from "../../model.js";
import { declaration, declarationsOf, setDeclarations } from "../css/declarations.js";
import type { Point, Segment } from "../paths/segment.js";
import { plainLength } from "../paths/shapes.js";
import { childElements, type Element } from "../tree.js";
import { type ClipShape, clipShapeOf } from "./clip-shapes.js";

/** Says each clip below the element once more, in a way that holds at any zoom. */
export function restateClips(parent: Element, viewBox: string): void {
  const [, , width, height] = viewBox
    .trim()
    .split(/[\s,]+/)
    .map(Number);
  for (const node of childElements(parent)) {
    const shape = clipShapeOf(node);
    if (shape && width > 0 && height > 0)
      setDeclarations(node, [declaration("clip-path", shapeText(shape, { width, height })), ...declarationsOf(node)]);
    const { viewBox: own, width: across, height: down } = node.attributes;
    const isViewport = node.name === "svg" || node.name === "symbol";
    restateClips(node, isViewport ? (own ?? `0 0 ${plainLength(across, NaN)} ${plainLength(down, NaN)}`) : viewBox);
  }
}

function shapeText({ outline, isEvenOdd }: ClipShape, { width, height }: Size): string {
  // The centre of a half circle moves far more than its ends do.
  const decimals = outline.some(({ command }) => command === "A") ? 6 : 2;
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

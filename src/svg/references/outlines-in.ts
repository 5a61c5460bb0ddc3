import { statedValue } from "../css/declarations.js";
import { type Matrix, multiply } from "../css/transforms.js";
import { ownMatrix, paintOf } from "../drawn.js";
import { DRAWN_BY_REFERENCE } from "../shown.js";
import type { Segment } from "../paths/segment.js";
import { axesOf, outlineOf, plainLength, transformed } from "../paths/shapes.js";
import { childElements, type Element, usedBy } from "../tree.js";

/** A shape somewhere inside an element, in the units of that element. */
export interface PlacedOutline {
  outline: Segment[];
  /** The most that its own units, and so its stroke, are enlarged. */
  scale: number;
  paint: Record<string, string | undefined>;
  /** The shape, and then the groups and `<use>` elements that lead to it. */
  lineage: Element[];
}

const NOT_DRAWN = /^(title|desc)$/;

/**
 * All that an element draws, whatever its own transform. Undefined if some of that is no plain shape, or cannot be
 * placed.
 */
export function outlinesIn(
  top: Element,
  byId: Map<string, Element>,
  inherited: PlacedOutline["paint"],
): PlacedOutline[] | undefined {
  const found: PlacedOutline[] = [];
  const visit = (node: Element, outer: Matrix, outerPaint: PlacedOutline["paint"], parents: Element[]): boolean => {
    const isSkipped =
      DRAWN_BY_REFERENCE.test(node.name) || NOT_DRAWN.test(node.name) || statedValue(node, "display") === "none";
    if (node !== top && isSkipped) return parents[0].name !== "use";
    const own = node === top ? multiply() : ownMatrix(node);
    if (!own || parents.includes(node)) return false;
    const matrix = multiply(outer, own);
    const paint = paintOf(node, outerPaint);
    const lineage = [node, ...parents];

    if (node.name === "use") {
      const used = usedBy(node, byId);
      const shift: Matrix = [1, 0, 0, 1, plainLength(node.attributes.x), plainLength(node.attributes.y)];
      return used !== undefined && shift.every(Number.isFinite) && visit(used, multiply(matrix, shift), paint, lineage);
    }
    if (/^(g|a|clipPath|mask)$/.test(node.name))
      return childElements(node).every((child) => visit(child, matrix, paint, lineage));
    const outline = outlineOf(node);
    if (outline) found.push({ outline: transformed(outline, matrix), scale: axesOf(matrix).rx, paint, lineage });
    return outline !== undefined;
  };
  return visit(top, multiply(), inherited, []) ? found : undefined;
}

/** The value of a property on the shape, or on the nearest element that leads to it. */
export function nearestValue({ lineage }: PlacedOutline, property: string): string | undefined {
  return lineage.map((node) => statedValue(node, property)?.trim()).find((value) => value !== undefined);
}

/** Whether any of these properties has an effect on the shape. */
export function hasAny({ lineage }: PlacedOutline, properties: string[]): boolean {
  return lineage.some((node) =>
    properties.some((name) => !/^(none|visible|1)$/.test(statedValue(node, name) ?? "none")),
  );
}

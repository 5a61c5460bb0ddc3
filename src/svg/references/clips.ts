import { inSrgb } from "../css/colours.js";
import { statedValue, takeDeclarations } from "../css/declarations.js";
import { multiply } from "../css/transforms.js";
import { type Instance, ownMatrix, paintOf, referredTo } from "../drawn.js";
import { transformed } from "../paths/shapes.js";
import { allElements, childElements, type Element, elementsById, usedBy } from "../tree.js";
import { boxMatrix, holds } from "./boxes.js";
import { type ClipShape, setClipShape } from "./clip-shapes.js";
import { hasAny, nearestValue, outlinesIn, type PlacedOutline } from "./outlines-in.js";
import { asOneShape } from "./overlaps.js";

/** A clip's own parts cannot be put in groups, and a nested viewport has other units outside than inside. */
const CLIPPABLE = /^(g|a|use|path|rect|circle|ellipse|line|polyline|polygon|image|text)$/;

/** What the shapes of a clip or a mask inherit from the place where it is defined. */
const HANDED_DOWN = [
  "fill",
  "fill-opacity",
  "fill-rule",
  "clip-rule",
  "stroke",
  "marker-start",
  "marker-mid",
  "marker-end",
];

/** Drops each clip that clips nothing. Figma puts one around most icons. */
export function dropIdleClips(root: Element): void {
  eachReference(root, "clip-path", (node, clip, paint, byId) => {
    const shape = shapeOfClip(clip, node, byId);
    if (shape && holds(shape.outline, outlinesIn(node, byId, paint))) remove(node, "clip-path");
  });
}

/** Writes each clip as a shape. */
export function expressClips(root: Element): void {
  eachReference(root, "clip-path", (node, clip, _paint, byId) => {
    const shape = shapeOfClip(clip, node, byId);
    if (!shape) return;
    remove(node, "clip-path");
    setClipShape(node, shape);
  });
}

/** Writes each mask that is only a sharp-edged shape as that shape. Figma and Sketch export their clips so. */
export function expressMasks(root: Element): void {
  eachReference(root, "mask", (node, mask, _paint, byId) => {
    const shape = shapeOfMask(mask, byId);
    if (!shape) return;
    remove(node, "mask");
    setClipShape(node, shape);
  });
}

/** In a sprite of another file, Firefox takes a `<use>` in a clip for nothing, and so clips everything away. */
export function copyShapesIntoClips(root: Element): void {
  const byId = elementsById(root);
  for (const use of usesInClips(root)) {
    const shape = usedBy(use, byId);
    const { href: _href, x = "0", y = "0", transform = "", ...own } = use.attributes;
    if (!shape || shape.name === "use" || childElements(shape).length > 0) continue;
    const { id: _id, transform: inner = "", ...geometry } = shape.attributes;
    const attributes = { ...own, ...geometry, transform: `${transform} translate(${x} ${y}) ${inner}`.trim() };
    Object.assign(use, { name: shape.name, attributes, children: [...shape.children] });
  }
}

export function usesInClips(root: Element): Element[] {
  return allElements(root).flatMap((node) =>
    node.name === "clipPath" ? childElements(node).filter(({ name }) => name === "use") : [],
  );
}

type Rewrite = (node: Element, target: Element, inherited: Instance["paint"], byId: Map<string, Element>) => void;

/** Children come first, since a rewrite may put its element in a group. */
function eachReference(root: Element, property: string, rewrite: Rewrite): void {
  const byId = elementsById(root);
  const definitions = new Map<Element, Element>();
  noteDefinitions(root, {}, definitions);
  const visit = (node: Element, inherited: Instance["paint"]): void => {
    if (node.name === "clipPath") return;
    // Where a <use> draws it, it may inherit any stroke.
    const outer = "id" in node.attributes ? { stroke: "unknown", "stroke-width": "unknown" } : inherited;
    for (const child of childElements(node)) visit(child, paintOf(node, outer));
    const target = referredTo(statedValue(node, property), byId);
    if (target && CLIPPABLE.test(node.name) && ownMatrix(node))
      rewrite(node, definitions.get(target) ?? target, outer, byId);
  };
  visit(root, {});
}

/** Maps each clip and mask to a copy that states what it inherits. */
function noteDefinitions(node: Element, outer: Element["attributes"], found: Map<Element, Element>): void {
  const inherited = { ...outer };
  for (const name of HANDED_DOWN) {
    const value = statedValue(node, name);
    if (value !== undefined && value !== "inherit") inherited[name] = value;
  }
  if (node.name === "clipPath" || node.name === "mask")
    found.set(node, { ...node, attributes: { ...node.attributes, ...inherited } });
  for (const child of childElements(node)) noteDefinitions(child, inherited, found);
}

function remove(node: Element, property: string): void {
  delete node.attributes[property];
  takeDeclarations(node, new RegExp(`^${property}$`));
}

function shapeOfClip(clip: Element, clipped: Element, byId: Map<string, Element>): ClipShape | undefined {
  const parts = clip.name === "clipPath" ? outlinesIn(clip, byId, {}) : undefined;
  const matrix = ownMatrix(clip);
  // Browsers pass over a group in a clip.
  const isPlain = (part: PlacedOutline): boolean =>
    !hasAny(part, ["clip-path", "visibility"]) && !part.lineage.some(({ name }) => name === "g");
  if (!parts?.length || !matrix || !parts.every(isPlain)) return undefined;
  const isOfBox = clip.attributes.clipPathUnits === "objectBoundingBox";
  const units = isOfBox ? boxMatrix(outlinesIn(clipped, byId, {})) : multiply();
  if (!units) return undefined;
  return asOneShape(
    parts.map((part) => ({
      outline: transformed(part.outline, multiply(matrix, units)),
      isEvenOdd: nearestValue(part, "clip-rule") === "evenodd",
    })),
  );
}

/** White shapes let the drawing through, and black ones on top of them are holes. */
function shapeOfMask(mask: Element, byId: Map<string, Element>): ClipShape | undefined {
  const parts = mask.name === "mask" ? outlinesIn(mask, byId, {}) : undefined;
  if (!parts?.length || mask.attributes.maskContentUnits === "objectBoundingBox") return undefined;
  const isByAlpha = statedValue(mask, "mask-type") === "alpha";
  const colours = parts.map(({ paint: { fill = "#000" } }) => inSrgb(fill)?.toLowerCase() ?? "");
  const isOpen = (colour: string): boolean => (isByAlpha ? /^#(\w{3}|\w{6}(ff)?)$/ : /^#f+$/).test(colour);
  const isHole = (colour: string): boolean => !isByAlpha && /^#(000|000000(ff)?)$/.test(colour);
  const isSharp = (part: PlacedOutline): boolean =>
    (part.paint.stroke ?? "none") === "none" &&
    Number(nearestValue(part, "fill-opacity") ?? 1) === 1 &&
    !hasAny(part, ["opacity", "filter", "mask", "clip-path", "visibility", "marker-start", "marker-mid", "marker-end"]);
  if (!isOpen(colours[0]) || !colours.every((colour) => isOpen(colour) || isHole(colour)) || !parts.every(isSharp))
    return undefined;
  return asOneShape(
    parts.map((part, at) => ({
      outline: part.outline,
      isEvenOdd: nearestValue(part, "fill-rule") === "evenodd",
      isHole: isHole(colours[at]),
    })),
  );
}

import { statedValue } from "./css/declarations.js";
import { isValidTransform, type Matrix, matrixOf } from "./css/transforms.js";
import { axesOf, GEOMETRY, plainLength } from "./paths/shapes.js";
import { ANIMATIONS } from "./sanitise.js";
import { DRAWN_BY_REFERENCE } from "./shown.js";
import { allElements, childElements, type Element, elementsById, localId, usedBy } from "./tree.js";

/** One place where an element is drawn. A `<use>`, a clip or a mask can draw it in several. */
export interface Instance {
  /** The most that its own units are enlarged. NaN where that is not known. */
  scale: number;
  /** The inherited properties that the file states for it. The page may give the others. */
  paint: Record<string, string | undefined>;
  /** It is part of a clip, a mask, a pattern or a marker, which the page's paint does not reach. */
  isInResource: boolean;
  /** It, or a group around it, has a clip, a mask or a filter that is measured by the bounding box. */
  isMeasured: boolean;
}

const PAINT = `color fill stroke stroke-width stroke-linecap stroke-linejoin stroke-miterlimit stroke-dasharray
  marker marker-start marker-mid marker-end`.split(/\s+/);
const MOVED_BY_STYLE = /transform|translate|rotate|scale|zoom|offset/i;

/** With either, the attributes do not tell the whole of how it is drawn. */
export function hasRulesOrAnimation(root: Element): boolean {
  return allElements(root).some(({ name }) => name === "style" || ANIMATIONS.has(name));
}

/** The element that a value such as `url(#id) red` refers to. */
export function referredTo(value: string | undefined, byId: Map<string, Element>): Element | undefined {
  const url = value?.match(/^\s*url\(\s*(["']?)(#.*?)\1\s*\)/i)?.[2];
  return url === undefined ? undefined : byId.get(localId(url.replace(/\\([^\da-f])/gi, "$1")));
}

/** What an element's `transform` does. Undefined where a style or an origin has a say in that. */
export function ownMatrix({ attributes }: Element): Matrix | undefined {
  if ("transform-origin" in attributes || MOVED_BY_STYLE.test(attributes.style ?? "")) return undefined;
  const { transform } = attributes;
  if (transform === undefined) return [1, 0, 0, 1, 0, 0];
  return isValidTransform(transform) ? matrixOf(transform, { width: 0, height: 0 }) : undefined;
}

/** Every shape and text that is drawn, with each place where it is. */
export function instancesIn(root: Element): Map<Element, Instance[]> {
  const byId = elementsById(root);
  const found = new Map<Element, Instance[]>();
  /** A definition inherits from where it stands, and not from what refers to it. */
  const paintAt = new Map<Element, Instance["paint"]>();
  const scales = new Map<Element, number>();
  const open = new Set<Element>();
  const visited = new Set<Element>();

  const noteResource = (resource: Element, scale: number): void => {
    const known = scales.get(resource) ?? 0;
    if (!visited.has(resource)) scales.set(resource, Math.max(scale, known));
    // It goes to the end of the queue again. An unknown scale cannot grow, so a loop of masks ends.
    else if (!Number.isNaN(known) && !(scale <= known)) {
      scales.delete(resource);
      scales.set(resource, NaN);
    }
  };
  const visit = (node: Element, outer: Instance): void => {
    if (open.has(node)) return;
    const scale = outer.scale * (node === root ? 1 : ownScale(node));
    const isMeasured = outer.isMeasured || usesBoundingBox(node, byId);
    const instance = { scale, paint: paintOf(node, outer.paint), isInResource: outer.isInResource, isMeasured };
    if (GEOMETRY.has(node.name) || /^(text|tspan|textPath)$/.test(node.name)) {
      if (!found.has(node)) found.set(node, []);
      found.get(node)?.push(instance);
    }
    for (const [resource, inner] of resourcesOf(node, instance, byId)) noteResource(resource, inner);
    open.add(node);
    const used = usedBy(node, byId);
    // The size that a <use> gives to an <svg> overrides that element's own.
    const isResized = used?.name === "svg" && ("width" in node.attributes || "height" in node.attributes);
    for (const child of used ? [used] : childElements(node)) {
      if (used || !DRAWN_BY_REFERENCE.test(child.name))
        visit(child, isResized ? { ...instance, scale: NaN } : instance);
    }
    open.delete(node);
  };
  const notePaint = (node: Element, outer: Instance["paint"]): void => {
    paintAt.set(node, outer);
    for (const child of childElements(node)) notePaint(child, paintOf(node, outer));
  };

  visit(root, { scale: 1, paint: {}, isInResource: false, isMeasured: false });
  if (scales.size > 0) notePaint(root, {});
  // The map grows as it is read, since a mask may have a clip of its own.
  for (const [resource, scale] of scales) {
    visited.add(resource);
    visit(resource, { scale, paint: paintAt.get(resource) ?? {}, isInResource: true, isMeasured: false });
  }
  return found;
}

/** The inherited properties of an element, given those of its parent. */
export function paintOf(node: Element, outer: Instance["paint"]): Instance["paint"] {
  let paint = outer;
  for (const name of PAINT) {
    const value = statedValue(node, name)?.trim();
    if (value === undefined || value === "inherit") continue;
    if (paint === outer) paint = { ...outer };
    paint[name] = value;
  }
  return paint;
}

function ownScale(node: Element): number {
  const { name, attributes } = node;
  if (name === "svg" || name === "symbol") {
    if (attributes.viewBox === undefined) return 1;
    const [, , width, height] = attributes.viewBox
      .trim()
      .split(/[\s,]+/)
      .map(Number);
    // The size of a symbol is that of each <use>.
    if (name === "symbol") return NaN;
    return Math.max(plainLength(attributes.width, NaN) / width, plainLength(attributes.height, NaN) / height);
  }
  if (!("transform" in attributes || "style" in attributes)) return 1;
  const matrix = ownMatrix(node);
  return matrix ? axesOf(matrix).rx : NaN;
}

function usesBoundingBox(node: Element, byId: Map<string, Element>): boolean {
  if (byId.size === 0) return false;
  return ["clip-path", "mask", "filter"].some((property) => {
    const effect = referredTo(statedValue(node, property), byId);
    if (!effect) return false;
    const { maskUnits, filterUnits } = effect.attributes;
    const isByDefault = effect.name !== "clipPath" && (maskUnits ?? filterUnits) === undefined;
    return isByDefault || Object.values(effect.attributes).includes("objectBoundingBox");
  });
}

/** The definitions with shapes in them that an element draws, each with the scale of those shapes. */
function resourcesOf(node: Element, { scale, paint }: Instance, byId: Map<string, Element>): [Element, number][] {
  if (byId.size === 0) return [];
  const values = [
    statedValue(node, "clip-path"),
    statedValue(node, "mask"),
    statedValue(node, "filter"),
    ...Object.values(paint),
  ];
  return values.flatMap((value): [Element, number][] => {
    const resource = referredTo(value, byId);
    if (resource?.name === "filter") return imagesIn(resource, byId).map((image) => [image, NaN]);
    if (!resource || !/^(clipPath|mask|pattern|marker)$/.test(resource.name)) return [];
    const { clipPathUnits, maskContentUnits } = resource.attributes;
    const isInUserSpace =
      /clipPath|mask/.test(resource.name) && (clipPathUnits ?? maskContentUnits) !== "objectBoundingBox";
    return [[resource, isInUserSpace ? scale : NaN]];
  });
}

/** The elements that a filter draws with `<feImage>`. */
function imagesIn(filter: Element, byId: Map<string, Element>): Element[] {
  return childElements(filter).flatMap(
    ({ name, attributes: { href } }) => (name === "feImage" && href?.startsWith("#") && byId.get(localId(href))) || [],
  );
}

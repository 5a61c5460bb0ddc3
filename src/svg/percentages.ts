import type { Size } from "../model.js";
import { lengthOf, numbersIn } from "./css/transforms.js";
import { DEFAULT_FONT_SIZE, pixelsIn } from "./lengths.js";
import { childElements, type Element, elementsById, localId } from "./tree.js";

const REGION = { x: "-10%", y: "-10%", width: "120%", height: "120%" };

/** For each kind of resource: the attribute that names its units, and its lengths with their defaults. */
const RESOURCES = new Map<string, [units: string, lengths: Record<string, string | undefined>]>([
  ["linearGradient", ["gradientUnits", { x1: "0", y1: "0", x2: "100%", y2: "0" }]],
  [
    "radialGradient",
    ["gradientUnits", { cx: "50%", cy: "50%", r: "50%", fx: undefined, fy: undefined, fr: undefined }],
  ],
  ["pattern", ["patternUnits", { x: undefined, y: undefined, width: undefined, height: undefined }]],
  ["mask", ["maskUnits", REGION]],
  ["filter", ["filterUnits", REGION]],
]);
const HOLDS_SHAPES = new Set(["clipPath", "mask", "pattern", "marker"]);
const LENGTHS = /^(([cfr]?[xy]|[xy][12])|width|height|f?r|stroke-width)$/;

/**
 * Turns percentages in gradients, masks, clips and the like into user units. A `<use>` copies a symbol but not
 * what it refers to, so a browser would measure them against the sprite's own root, which has no size.
 */
export function resolvePercentages(root: Element, viewBox: string): void {
  const [, , width, height] = viewBox.split(" ").map(Number);
  const byId = elementsById(root);
  const changes: [Element, string, string][] = [];

  const inherited = (node: Element, name: string): string | undefined => {
    const chain = new Set([node]);
    for (const link of chain) {
      if (name in link.attributes) return link.attributes[name];
      const next = byId.get(localId(link.attributes.href ?? "#"));
      if (next) chain.add(next);
    }
    return undefined;
  };

  const visit = (node: Element, isInResource: boolean, viewport: Size): void => {
    const [units, lengths] = RESOURCES.get(node.name) ?? [];
    if (units && lengths) {
      const isUserSpace = inherited(node, units) === "userSpaceOnUse";
      for (const [name, fallback] of Object.entries(lengths)) {
        const value = inherited(node, name) ?? fallback;
        if (!value?.trim().endsWith("%")) continue;
        if (isUserSpace) changes.push([node, name, inUserUnits(name, value, viewport)]);
        // It keeps its percentage, which the resource that it inherits from may be about to lose.
        else if (node.attributes[units] && node.attributes.href) changes.push([node, name, value]);
      }
    } else if (isInResource) {
      for (const [name, value] of Object.entries(node.attributes)) {
        if (LENGTHS.test(name) && value.trim().endsWith("%"))
          changes.push([node, name, inUserUnits(name, value, viewport)]);
      }
    }
    // Each <use> gives such a symbol another size.
    if (node.name === "symbol" && !node.attributes.viewBox) return;
    const inner = node === root ? viewport : viewportIn(node, viewport);
    const holdsShapes = inner === viewport && (isInResource || HOLDS_SHAPES.has(node.name));
    for (const child of childElements(node)) visit(child, holdsShapes, inner);
  };
  visit(root, false, { width, height });
  for (const [node, name, value] of changes) node.attributes[name] = value;
}

/** What percentages inside an element are measured against. It is `outer` itself unless the element is a viewport. */
export function viewportIn({ name, attributes }: Element, outer: Size): Size {
  if (name !== "svg" && name !== "symbol") return outer;
  const [, , width, height] = numbersIn(attributes.viewBox ?? "").map(Number);
  if (width > 0 && height > 0) return { width, height };
  const sideOf = (side: keyof Size): number => {
    const length = attributes[side]?.trim() ?? "100%";
    if (length.endsWith("%")) return lengthOf(length, outer[side]);
    return pixelsIn(length, () => DEFAULT_FONT_SIZE) ?? outer[side];
  };
  return { width: sideOf("width"), height: sideOf("height") };
}

function inUserUnits(name: string, percentage: string, { width, height }: Size): string {
  const whole = /^width|x/.test(name)
    ? width
    : /^height|y/.test(name)
      ? height
      : Math.hypot(width, height) / Math.SQRT2;
  return String(Number((((Number.parseFloat(percentage) || 0) * whole) / 100).toPrecision(6)));
}

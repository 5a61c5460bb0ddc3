import { inSrgb } from "./css/colours.js";
import { type Declaration, declarationsOf, inCascadeOrder } from "./css/declarations.js";
import { KEEPS_ITS_COLOURS } from "./shared-shapes.js";
import { childElements, type Element, elementsById } from "./tree.js";

type Paints = Record<"fill" | "stroke" | "color", string>;

const SHAPE = /^(path|circle|ellipse|line|polygon|polyline|rect|text|tspan|textPath)$/;
/** What these hold is drawn only where a `<use>` shows it. */
const NOT_DRAWN_IN_PLACE = /^(defs|symbol|clipPath)$/;

/**
 * Whether all that the drawing paints is one plain colour, at whatever opacity. A gradient or an image counts as many.
 * `restingOf` gives what rules say of an element.
 */
export function hasOneColour(root: Element, restingOf: (node: Element) => Declaration[]): boolean {
  const byId = elementsById(root);
  const colours = new Set<string | undefined>();
  const visit = (node: Element, inherited: Paints, within: Element[]): void => {
    if (KEEPS_ITS_COLOURS.test(node.name) || within.includes(node)) return;
    const styled = inCascadeOrder([...restingOf(node), ...declarationsOf(node)]);
    const valueOf = (name: keyof Paints): string => {
      const own = (styled.findLast(({ property }) => property === name)?.value ?? node.attributes[name])?.trim();
      return own && own !== "inherit" ? own : inherited[name];
    };
    const paints = { fill: valueOf("fill"), stroke: valueOf("stroke"), color: valueOf("color") };

    if (node.name === "image" || node.name === "foreignObject") colours.add(undefined);
    const painted = node.name === "line" ? [paints.stroke] : [paints.fill, paints.stroke];
    for (const paint of SHAPE.test(node.name) ? painted : [])
      if (!/^(none|transparent)$/i.test(paint))
        colours.add(rgbOf(/^currentColor$/i.test(paint) ? paints.color : paint));

    const used =
      node.name === "use" && byId.get((node.attributes.href ?? node.attributes["xlink:href"] ?? "").slice(1));
    const children = childElements(node).filter(({ name }) => !NOT_DRAWN_IN_PLACE.test(name));
    for (const child of used ? [used] : children) visit(child, paints, [...within, node]);
  };
  visit(root, { fill: "#000", stroke: "none", color: "#000" }, []);
  return colours.size === 1 && !colours.has(undefined);
}

/** Six hex digits, or undefined for what is no plain colour. */
function rgbOf(paint: string): string | undefined {
  const hex = inSrgb(paint)?.slice(1).toLowerCase();
  return hex?.length === 3 ? hex.replace(/./g, "$&$&") : hex?.slice(0, 6);
}

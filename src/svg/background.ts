import { alphaOf } from "./css/colours.js";
import {
  type Declaration,
  declaration,
  declarationsOf,
  inCascadeOrder,
  setDeclarations,
  statedValue,
  wordsIn,
} from "./css/declarations.js";
import type { Viewport } from "./size.js";
import { type Element, element } from "./tree.js";

/** The words of a `background` that only place, size or repeat an image. */
const OF_AN_IMAGE =
  /^(none|(no-)?repeat(-[xy])?|space|round|scroll|fixed|local|left|right|top|bottom|center|auto|cover|contain|(border|padding|content)-box|[+-]?[\d.]+[a-z%]*|calc\(.*|[/,])$/i;
const RESETS = /^(initial|inherit|unset|revert)$/i;

/** A rectangle for the root's background colour. Earlier colours stay, as the fallbacks that they are. */
export function takeBackground({ root, viewBox }: Viewport & { root: Element }): Element | undefined {
  const all = declarationsOf(root);
  const colours = new Map<Declaration, string>();
  for (const one of inCascadeOrder(all)) {
    const colour = colourIn(one);
    if (colour !== undefined) colours.set(one, colour);
  }
  const last = [...colours.values()].at(-1);
  if (last === undefined) return undefined;
  setDeclarations(
    root,
    all.filter((one) => !colours.has(one)),
  );
  if (alphaOf(last) === 0) return undefined;

  // Larger than the viewBox, to fill a box of other proportions too.
  const [left, top, across, down] = viewBox.split(" ").map(Number);
  const reach = Math.max(across, down) * 10;
  const x = String(left - reach);
  const y = String(top - reach);
  const size = String(reach * 3);
  const rectangle = element("rect", { x, y, width: size, height: size, stroke: "none", "fill-opacity": "1" });
  // The background of a hidden root still shows.
  if (statedValue(root, "visibility")) rectangle.attributes.visibility = "visible";
  setDeclarations(
    rectangle,
    [...colours.values()].map((colour) => declaration("fill", colour)),
  );
  return rectangle;
}

/** Undefined unless it sets a background that is one plain colour, or none. */
function colourIn({ property, value }: Declaration): string | undefined {
  if (property !== "background" && property !== "background-color") return undefined;
  if (RESETS.test(value)) return "transparent";
  const [colour = "transparent", ...others] = wordsIn(value).filter((word) => !OF_AN_IMAGE.test(word));
  return others.length === 0 && (/^var\(/i.test(colour) || alphaOf(colour) !== undefined) ? colour : undefined;
}

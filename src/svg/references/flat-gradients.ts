import { alphaOf, isOldColour } from "../css/colours.js";
import { statedValue, takeDeclarations } from "../css/declarations.js";
import { referredTo } from "../drawn.js";
import { allElements, childElements, type Element, elementsById, localId } from "../tree.js";

/** Paints with the colour itself where a gradient has only one, as Inkscape's swatches do. */
export function flattenGradients(root: Element): void {
  const byId = elementsById(root);
  for (const node of allElements(root)) {
    for (const paint of ["fill", "stroke"]) {
      const target = referredTo(statedValue(node, paint), byId);
      const colour = target?.name.endsWith("Gradient") && onlyColour(stopsOf(target, byId));
      if (!colour) continue;
      takeDeclarations(node, new RegExp(`^${paint}$`));
      node.attributes[paint] = colour;
    }
  }
}

/** A gradient with no stops takes those of the one that it links to. */
function stopsOf(gradient: Element, byId: Map<string, Element>): Element[] {
  const chain = new Set([gradient]);
  for (const link of chain) {
    const stops = childElements(link).filter(({ name }) => name === "stop");
    if (stops.length > 0) return stops;
    const next = byId.get(localId(link.attributes.href ?? "#"));
    if (next) chain.add(next);
  }
  return [];
}

function onlyColour(stops: Element[]): string | undefined {
  const [colour, ...others] = stops.map((stop) => statedValue(stop, "stop-color") ?? "#000");
  const isOpaque = stops.every((stop) => Number(statedValue(stop, "stop-opacity") ?? 1) === 1);
  const isOne = colour !== undefined && isOpaque && others.every((other) => other === colour);
  return isOne && isOldColour(colour) && !/currentColor/i.test(colour) && alphaOf(colour) === 1 ? colour : undefined;
}

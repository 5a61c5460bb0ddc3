import { checkLimit, LIMITS } from "../support/limits.js";
import { childElements, type Element, elementsById, usedBy } from "./tree.js";

/** An element with every `<use>` in it replaced by what that draws. */
interface Expansion {
  elements: number;
  levels: number;
}

/** A reference to an element that is still being counted is a loop, which draws nothing. */
const LOOP: Expansion = { elements: 0, levels: 0 };
/** A renderer draws what these hold in the middle of drawing the element that refers to them. */
const NESTS = /^(mask|pattern|marker)$/;

/** A few lines of `<use>` inside `<use>` can stand for billions of shapes, or nest deeper than a renderer can go. */
export function checkExpansion(root: Element, path: string): void {
  const byId = elementsById(root);
  const hasNesting = [...byId.values()].some(({ name }) => NESTS.test(name));
  const unit = `levels of nesting through <use>${hasNesting ? ", masks, patterns and markers" : ""}`;
  const expansions = new Map<Element, Expansion>();
  const expand = (node: Element, levelsAbove: number): Expansion => {
    const known = expansions.get(node);
    // What was counted at a shallow place brings all its levels to a deeper one.
    const depth = levelsAbove + (known?.levels ?? 1);
    checkLimit(path, depth, unit, LIMITS.svgNesting, "Unlink its clones in an editor.");
    if (known) return known;
    expansions.set(node, LOOP);
    const used = usedBy(node, byId);
    const expansion = { elements: 1, levels: 1 };
    for (const child of used ? [...childElements(node), used] : childElements(node)) {
      const { elements, levels } = expand(child, depth);
      expansion.elements += elements;
      expansion.levels = Math.max(expansion.levels, levels + 1);
    }
    // Thousands of shapes may share one pattern, so only its depth counts.
    for (const resource of hasNesting ? resourcesOf(node, byId) : [])
      expansion.levels = Math.max(expansion.levels, expand(resource, depth).levels + 1);
    expansions.set(node, expansion);
    return expansion;
  };
  const { elements } = expand(root, 0);
  checkLimit(
    path,
    elements,
    "elements once <use> is expanded",
    LIMITS.svgElements,
    "Simplify it, or export it as a PNG.",
  );
}

function resourcesOf({ attributes }: Element, byId: Map<string, Element>): Element[] {
  return Object.values(attributes)
    .flatMap((value) => (value.includes("url(") ? [...value.matchAll(/url\(["']?#([^"'()]+)/g)] : []))
    .flatMap(([, id]) => byId.get(id) ?? [])
    .filter(({ name }) => NESTS.test(name));
}

import { resolvePercentages } from "../percentages.js";
import { allElements, childElements, copyOf, type Element, element, elementsById, usedBy } from "../tree.js";

const VIEWPORT = /^(svg|symbol)$/;

/**
 * Makes each percentage follow from the element's own ancestors. librsvg measures a gradient or a clip where it is
 * used, and a browser where it is written; and librsvg misjudges the size that a `<use>` gives a `<symbol>`.
 */
export function settleViewports(root: Element, viewBox: string): void {
  const elements = allElements(root);
  if (!elements.some((node) => node !== root && VIEWPORT.test(node.name))) return;
  resolvePercentages(root, viewBox);
  if (!elements.some(dependsOnViewport)) return;

  const byId = elementsById(root);
  const originals = new Map(
    [...new Set(elements.flatMap((node) => usedBy(node, byId) ?? []))].map((target) => [target, copyOf(target)]),
  );
  let copies = 0;
  const visit = (node: Element, isNested: boolean, within: Element[]): void => {
    const target = usedBy(node, byId);
    if (target && !within.includes(target) && (isNested || VIEWPORT.test(target.name))) {
      const copy = sizedCopy(originals.get(target) as Element, node);
      copy.attributes.id = `polymer-viewport-${copies++}`;
      node.attributes.href = `#${copy.attributes.id}`;
      // What a <use> holds is not drawn, and here it has the ancestors that it is drawn under.
      node.children.push(copy);
    }
    for (const child of childElements(node))
      visit(child, isNested || VIEWPORT.test(child.name), [...within, target ?? node]);
  };
  visit(root, false, []);
}

function dependsOnViewport({ name, attributes }: Element): boolean {
  if (name === "symbol" && ["x", "y", "width", "height"].some((key) => key in attributes)) return true;
  return (
    name !== "stop" && Object.entries(attributes).some(([key, value]) => key !== "href" && /%|origin/.test(key + value))
  );
}

/** A symbol becomes an `<svg>` that states the size which this `<use>` gives it. */
function sizedCopy(target: Element, use: Element): Element {
  const copy = copyOf(target);
  for (const { attributes } of allElements(copy)) delete attributes.id;
  if (!VIEWPORT.test(copy.name)) return copy;
  copy.name = "svg";
  for (const side of ["width", "height"]) {
    const length = use.attributes[side];
    if (length !== undefined && length !== "auto") copy.attributes[side] = length;
  }
  // librsvg would give an <svg> that is used directly a size of its own choosing.
  return element("g", {}, [copy]);
}

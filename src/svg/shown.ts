import { statedValue } from "./css/declarations.js";
import { ANIMATIONS } from "./sanitise.js";
import { replaceReferences } from "./scope.js";
import { allElements, childElements, type Element, elementsById, textIn } from "./tree.js";

/** Elements that draw only where something refers to them. */
export const DRAWN_BY_REFERENCE: RegExp = /^(defs|symbol|(linear|radial)Gradient|pattern|clipPath|mask|filter|marker)$/;

/** Editors leave empty `<text>` elements behind, which do not count. */
export function hasText(node: Element): boolean {
  if (node.name === "text") return textIn(node).trim() !== "";
  return node.children.some((child) => child.type === "element" && hasText(child));
}

/** The elements that can have a part in the picture: not those that are hidden, or defined and never used. */
export function shownElements(root: Element): Set<Element> {
  const elements = allElements(root);
  const byId = elementsById(root);
  const canReveal = elements.some((node) =>
    node.name === "style" ? textIn(node).includes("display") : node.attributes.attributeName === "display",
  );
  const isHidden = (node: Element): boolean => !canReveal && statedValue(node, "display")?.trim() === "none";
  const actsFromAnywhere = ({ name, attributes }: Element): boolean =>
    name === "style" || (ANIMATIONS.has(name) && "href" in attributes);

  const shown = new Set([root, ...elements.filter(actsFromAnywhere)]);
  for (const node of shown) {
    // This rewrites what it reads, so it gets a copy.
    replaceReferences({ ...node, attributes: { ...node.attributes } }, (id) => {
      const target = byId.get(id);
      if (target) shown.add(target);
      return id;
    });
    for (const child of childElements(node))
      if (!DRAWN_BY_REFERENCE.test(child.name) && !isHidden(child)) shown.add(child);
  }
  return shown;
}

/** A copy of the tree with only its shown elements, and the bare ancestors of those. */
export function shownPart(root: Element): Element {
  const shown = shownElements(root);
  const prune = (node: Element): Element[] => {
    const children = node.children.flatMap((child) => (child.type === "element" ? prune(child) : [child]) as Element[]);
    if (shown.has(node)) return [{ ...node, children }];
    return children.filter(({ type }) => type === "element");
  };
  return prune(root)[0];
}

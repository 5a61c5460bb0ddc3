import { DRAWN_BY_REFERENCE } from "./shown.js";
import { replaceReferences } from "./scope.js";
import { childElements, type Element, elementsById } from "./tree.js";

/** Drops the definitions and ids that the drawing does not lead to. */
export function dropUnused(root: Element): void {
  const byId = elementsById(root);
  const used = new Set<Element>();
  const reached = new Set([root]);
  for (const node of reached) {
    if (byId.size > 0) {
      replaceReferences(node, (id) => {
        const target = byId.get(id);
        if (target) for (const set of [used, reached]) set.add(target);
        return id;
      });
    }
    for (const child of childElements(node)) if (!DRAWN_BY_REFERENCE.test(child.name)) reached.add(child);
  }
  const prune = (node: Element): boolean => {
    if (!used.has(node)) delete node.attributes.id;
    node.children = node.children.filter((child) => child.type !== "element" || prune(child));
    return reached.has(node) || node.children.some(({ type }) => type === "element");
  };
  prune(root);
}

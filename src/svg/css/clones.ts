import { cssTree } from "../../support/css-tree.js";
import { allElements, copyOf, type Element, element, elementsById, usedBy } from "../tree.js";
import { atRest, type Match, selectorFor } from "./selectors.js";

/**
 * What a `<use>` draws is matched as a tree of its own, with no ancestors or siblings. So each such element gets a
 * copy, which takes its place in every `<use>` once it is `settle`d.
 */
export function copyClones(root: Element, matches: Match[]): { matches: Match[]; settle(): void }[] {
  const byId = elementsById(root);
  const targetOf = (node: Element): Element | undefined => usedBy(node, byId);
  const targets = new Set(allElements(root).flatMap((node) => targetOf(node) ?? []));
  const copies = new Map([...targets].map((target) => [target, copyOf(target)]));
  const uses = [root, ...copies.values()]
    .flatMap((tree) => allElements(tree))
    .map((node) => ({ node, target: targetOf(node) }));
  return [...copies].map(([target, copy], at) => {
    const select = selectorFor(copy);
    const own = matches.filter(
      ({ selector }) =>
        !cssTree().find(selector, (part) => part.type === "PseudoClassSelector" && part.name === "root"),
    );
    const settle = (): void => {
      const id = `polymer-clone-${at}`;
      for (const { attributes } of allElements(copy)) delete attributes.id;
      copy.attributes.id = id;
      root.children.push(element("defs", {}, [copy]));
      for (const use of uses) if (use.target === target) use.node.attributes.href = `#${id}`;
    };
    return { matches: own.map((match) => ({ ...match, elements: select(atRest(match.selector)) ?? [] })), settle };
  });
}

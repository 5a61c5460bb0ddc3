import { cssTree } from "../../support/css-tree.js";
import { groupBy } from "../../support/order.js";
import { allElements, type Element, elementsById, usedBy } from "../tree.js";
import { type Declaration, declarationsOf, inCascadeOrder } from "./declarations.js";
import { familyOf, isOfTheLook } from "./properties.js";
import type { StyleRule } from "./rules.js";
import { atRest, selectorFor } from "./selectors.js";

/** All that is said of one family of properties on one element. */
export interface Contest {
  node: Element;
  family: string;
  /** What its own style attribute says. */
  own: Declaration[];
  /** What rules say at any time. */
  possible: Declaration[];
  /** What rules say at rest, with the winner last. */
  resting: Declaration[];
  /** What rules say at all times, and of every copy that a `<use>` draws. */
  certain: Declaration[];
  /** A rule finds the element by its place, and so does not find a copy of it. */
  differsInCopies: boolean;
}

/** `fill` means something else on an animation, and the others draw nothing. */
const NEVER_STYLED = /^(animate\w*|set|mpath|style|title|desc|metadata|other:.*)$/;

export function contestsIn(root: Element, rules: StyleRule[]): Contest[] {
  const missedCopies = missedCopiesIn(root);
  const claims = rules.flatMap((rule) => {
    const declarations = rule.declarations.filter(isOfTheLook);
    const styled = new Set(rule.elements);
    const missed = missedCopies(rule);
    return rule.reach
      .filter(({ name }) => !NEVER_STYLED.test(name))
      .flatMap((node) =>
        declarations.map((declaration) => ({
          node,
          declaration,
          isResting: styled.has(node),
          isCertain: rule.holds === "always" && !missed.has(node),
          missesCopy: missed.has(node),
        })),
      );
  });
  return [...groupBy(claims, ({ node }) => node)].flatMap(([node, ofNode]) =>
    [...groupBy(ofNode, ({ declaration }) => familyOf(declaration.property))].map(([family, found]) => ({
      node,
      family,
      own: declarationsOf(node).filter(({ property }) => familyOf(property) === family),
      possible: found.map(({ declaration }) => declaration),
      resting: inCascadeOrder(found.flatMap(({ declaration, isResting }) => (isResting ? declaration : []))),
      certain: found.flatMap(({ declaration, isCertain }) => (isCertain ? declaration : [])),
      differsInCopies: found.some(({ missesCopy }) => missesCopy),
    })),
  );
}

/** What a `<use>` draws is matched as a tree of its own. This gives the elements that a rule finds only in place. */
function missedCopiesIn(root: Element): (rule: StyleRule) => Set<Element> {
  const byId = elementsById(root);
  const targets = new Set(allElements(root).flatMap((node) => usedBy(node, byId) ?? []));
  const trees = [...targets].map((target) => ({ parts: new Set(allElements(target)), select: selectorFor(target) }));
  return ({ selector, elements }) => {
    const missed = new Set<Element>();
    if (!cssTree().find(selector, ({ type }) => type === "Combinator")) return missed;
    for (const { parts, select } of trees) {
      const inPlace = elements.filter((node) => parts.has(node));
      const inCopy = new Set(inPlace.length > 0 ? select(atRest(selector)) : []);
      for (const node of inPlace) if (!inCopy.has(node)) missed.add(node);
    }
    return missed;
  };
}

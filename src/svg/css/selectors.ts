import { createRequire } from "node:module";
import type { CssNode } from "css-tree";
import { cssTree } from "../../support/css-tree.js";
import { maxOf, sumOf } from "../../support/order.js";
import { allElements, type Element, type Node, textIn } from "../tree.js";
import type { Declaration } from "./declarations.js";

/** One selector of a rule, and what it finds. */
export interface Match {
  selector: CssNode;
  elements: Element[];
  declarations: Declaration[];
}

/** Pseudo-classes that go by an element's place among its siblings. */
export const STRUCTURAL: RegExp = /^((first|last|only|nth|nth-last)-(child|of-type)|empty)$/i;
const OTHER_STATIC = /^(root|is|not|where|has)$/i;
const [ID, CLASS, TYPE] = [1e6, 1e3, 1];

/** Whether what it matches follows from the file alone, and not from a pointer, the focus or the page. */
export function isStatic(selector: CssNode): boolean {
  return !cssTree().find(
    selector,
    (node) =>
      node.type === "PseudoElementSelector" ||
      node.type === "Raw" ||
      (node.type === "PseudoClassSelector" && !STRUCTURAL.test(node.name) && !OTHER_STATIC.test(node.name)),
  );
}

export function specificityOf(node: CssNode): number {
  switch (node.type) {
    case "SelectorList":
      return maxOf(node.children.toArray(), specificityOf);
    case "Selector":
      return sumOf(node.children.toArray(), specificityOf);
    case "IdSelector":
      return ID;
    case "ClassSelector":
    case "AttributeSelector":
      return CLASS;
    case "TypeSelector":
      return node.name === "*" ? 0 : TYPE;
    case "Nth":
      return node.selector ? specificityOf(node.selector) : 0;
    case "PseudoClassSelector": {
      const inner = sumOf(node.children?.toArray() ?? [], specificityOf);
      return /^where$/i.test(node.name) ? 0 : /^(is|not|has)$/i.test(node.name) ? inner : CLASS + inner;
    }
    default:
      return 0;
  }
}

/** Finds a tree's elements by selector. It gives undefined for a selector that cannot be read. */
export function selectorFor(root: Element): (selector: CssNode) => Element[] | undefined {
  const { compile } = createRequire(import.meta.url)("css-select") as typeof import("css-select");
  const elements = allElements(root);
  const parents = new Map(elements.flatMap((parent) => parent.children.map((child) => [child, parent] as const)));
  const adapter = {
    isTag: (node: Node): node is Element => node.type === "element",
    getAttributeValue: ({ attributes }: Element, name: string) => attributes[name],
    hasAttrib: ({ attributes }: Element, name: string) => Object.hasOwn(attributes, name),
    getChildren: (node: Node) => (node.type === "element" ? node.children : []),
    getName: ({ name }: Element) => name,
    getParent: (node: Element) => parents.get(node) ?? null,
    getSiblings: (node: Node) => parents.get(node)?.children ?? [node],
    getText: textIn,
    removeSubsets: (nodes: Node[]) => nodes,
  };
  return (selector) => {
    try {
      return elements.filter(compile<Node, Element>(cssTree().generate(selector), { adapter, xmlMode: true }));
    } catch {
      return undefined;
    }
  };
}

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

/** Finds a tree's elements. It gives undefined for a selector that cannot be read. */
export type Select = (selector: CssNode) => Element[] | undefined;

/** Pseudo-classes that go by an element's place among its siblings. */
export const STRUCTURAL: RegExp = /^((first|last|only|nth|nth-last)-(child|of-type)|empty)$/i;
const OTHER_STATIC = /^(root|is|not|where|has)$/i;
const ALWAYS = ":is(*)";
const NEVER = ":not(*)";
// The weights that make one number of a selector's specificity.
const ID = 1e6;
const CLASS = 1e3;
const TYPE = 1;

/** Whether what it matches follows from the file alone, and not from a pointer, the focus or the page. */
export function isStatic(selector: CssNode): boolean {
  return !cssTree().find(selector, (node) => node.type === "Raw" || isDynamic(node));
}

/** Whether it looks at more than an element's own name, classes and id. */
export function goesByPlace(selector: CssNode): boolean {
  return Boolean(
    cssTree().find(selector, ({ type }) => /^(Combinator|PseudoClassSelector|AttributeSelector)$/.test(type)),
  );
}

/** The selector as it matches in an image, where nothing is hovered, focused or visited. */
export function atRest(selector: CssNode): CssNode {
  const copy = cssTree().clone(selector);
  cssTree().walk(copy, (node) => {
    if (node.type === "TypeSelector") node.name = node.name.replace(/.*\|/, "");
    else if (node.type === "AttributeSelector") node.name.name = node.name.name.replace(/.*\|/, "");
    else if (isDynamic(node)) Object.assign(node, { type: "Raw", value: restingForm(node) });
  });
  return copy;
}

/** A selector for every element that this one may match at some time, and perhaps a few more. */
export function atAnyTime(selector: CssNode): CssNode {
  const copy = cssTree().clone(selector);
  for (const part of copy.type === "Selector" ? copy.children : []) {
    if (part.type === "PseudoClassSelector" && !isStatic(part)) Object.assign(part, { type: "Raw", value: ALWAYS });
  }
  return atRest(copy);
}

function isDynamic(node: CssNode): boolean {
  if (node.type !== "PseudoClassSelector") return node.type === "PseudoElementSelector";
  return !STRUCTURAL.test(node.name) && !OTHER_STATIC.test(node.name);
}

function restingForm(pseudo: CssNode): string {
  const written = cssTree().generate(pseudo).toLowerCase();
  const language = /^:lang\(["']?([\w-]+)/.exec(written)?.[1];
  if (language) {
    const marked = `:is([lang|="${language}" i],[xml\\:lang|="${language}" i])`;
    return `:is(${marked},${marked} *)`;
  }
  if (/^:((-webkit-)?any-)?link$/.test(written)) return ":is(a[href])";
  if (written === ":scope") return ":root";
  return /^:(defined|read-only|dir\(ltr\))$/.test(written) ? ALWAYS : NEVER;
}

export function addClass({ attributes }: Element, name: string): void {
  attributes.class = attributes.class ? `${attributes.class} ${name}` : name;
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

export function selectorFor(root: Element): Select {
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

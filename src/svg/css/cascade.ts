import type { CssNode, Rule, StyleSheet } from "css-tree";
import { cssTree } from "../../support/css-tree.js";
import { contentHash } from "../../support/hash.js";
import { allElements, type Element, text, textIn } from "../tree.js";
import { copyClones } from "./clones.js";
import { type Declaration, declarationsIn, declarationsOf, setDeclarations } from "./declarations.js";
import { isStatic, type Match, selectorFor, specificityOf, STRUCTURAL } from "./selectors.js";

/**
 * When rules move onto their elements. `at rest` is for a still picture: it applies what holds on a light screen with
 * no pointer near, and drops the rest.
 */
export type Inlining = "if needed" | "if static" | "at rest";

/** These define things, and take no part in the cascade. */
const DEFINITIONS = /^(font-face|(-\w+-)?keyframes|import|charset|namespace)$/i;
const TRUE_AT_REST = /^(all|screen|\(prefers-color-scheme: ?light\)|\(prefers-reduced-motion: ?no-preference\))?$/i;
const OF_ROOT_BOX =
  /^((-webkit-)?transform(-origin)?|translate|rotate|scale|(background|border|padding)[\w-]*|box-shadow|width|height)$/;

/** The properties of the root's box that rules set, where those stay rules. */
export interface RootRules {
  /** These always hold, and are copied to its style. */
  ruled: string[];
  /** These come and go. */
  conditional: string[];
}

/**
 * Moves the file's style rules onto its elements, where they mean the same in every use of it. It must see the tree
 * as it was written. Rules that can come and go have to stay rules, and then so do all those that they compete with.
 */
export function applyStylesheets(root: Element, when: Inlining): RootRules {
  const elements = allElements(root);
  const sheets = elements
    .filter(({ name, attributes }) => name === "style" && /^(text\/css)?$/i.test(attributes.type ?? ""))
    .map((style) => ({ style, tree: cssTree().parse(textIn(style), { parseValue: false }) as StyleSheet }));
  if (sheets.length === 0) return { ruled: [], conditional: [] };
  const select = selectorFor(root);

  const matches: Match[] = [];
  const passing: Match[] = [];
  let isConditional = elements.some(({ attributes }) => attributes.attributeName === "class");
  const gather = (node: CssNode, holds: boolean): void => {
    if (node.type === "Rule")
      isConditional = !matchRule(node, select, holds ? matches : passing) || !holds || isConditional;
    if (node.type !== "Atrule" || DEFINITIONS.test(node.name)) return;
    isConditional = true;
    const query = /^media$/i.test(node.name) && node.prelude ? cssTree().generate(node.prelude) : "unknown";
    node.block?.children.forEach((child) => gather(child, holds && when === "at rest" && holdsAtRest(query)));
  };
  for (const { style, tree } of sheets) {
    const { media = "" } = style.attributes;
    tree.children.forEach((node) => gather(node, when === "at rest" ? holdsAtRest(media) : /^(all)?$/i.test(media)));
  }
  matches.sort((a, b) => specificityOf(a.selector) - specificityOf(b.selector));

  const isPlain = !matches.some(({ selector }) => goesByPlace(selector));
  const stays = when !== "at rest" && (isConditional || (when === "if needed" && isPlain));
  const ruled = stays ? pin(root, matches, OF_ROOT_BOX) : [];
  if (stays) {
    pinMasks(elements, matches);
    for (const { tree } of sheets) pinPlaces(tree, select);
  } else {
    const clones = isPlain ? [] : copyClones(root, matches);
    inline([...matches, ...clones.flatMap((clone) => clone.matches)]);
    for (const { settle } of clones) settle();
    // What could not be applied stays only to be warned of.
    for (const { tree } of sheets)
      tree.children = tree.children.filter((node) => node.type === "Atrule" || isNested(node));
  }
  for (const { style, tree } of sheets) style.children = [text(cssTree().generate(tree))];
  const spent = new Set(sheets.filter(({ tree }) => tree.children.isEmpty).map(({ style }) => style));
  for (const node of elements) node.children = node.children.filter((child) => !spent.has(child as Element));
  const ofBox = (stays ? passing.filter((match) => match.elements.includes(root)) : [])
    .flatMap(({ declarations }) => declarations)
    .filter(({ property }) => OF_ROOT_BOX.test(property));
  return {
    ruled: ruled.map(({ property }) => property),
    conditional: ofBox.map(({ property }) => `conditional ${property}`),
  };
}

function holdsAtRest(queries: string): boolean {
  return queries.split(",").some((query) => {
    const [, word = "", rest] = /^\s*(?:(not|only)\b)?(.*)$/is.exec(query) as string[];
    return rest.split(/\band\b/i).every((part) => TRUE_AT_REST.test(part.trim())) !== /not/i.test(word);
  });
}

/** Whether it looks at more than an element's own name, classes and id. */
function goesByPlace(selector: CssNode): boolean {
  return Boolean(
    cssTree().find(selector, ({ type }) => /^(Combinator|PseudoClassSelector|AttributeSelector)$/.test(type)),
  );
}

function isNested(node: CssNode): boolean {
  return (
    node.type === "Rule" &&
    node.block.children.some((child) => child.type !== "Declaration" && cssTree().generate(child).includes("{"))
  );
}

/** Adds a match for each of the rule's selectors. False if the rule says more than those do. */
function matchRule(rule: Rule, select: ReturnType<typeof selectorFor>, matches: Match[]): boolean {
  const { prelude, block } = rule;
  if (prelude.type !== "SelectorList") return false;
  const declarations = declarationsIn(block);
  const found = prelude.children.toArray().map((selector) => {
    const elements = isStatic(selector) ? select(selector) : undefined;
    if (elements) matches.push({ selector, elements, declarations });
    return elements;
  });
  return found.every(Boolean) && !isNested(rule);
}

/** Within one `style` attribute the same declarations win as did among the rules, fallbacks and all. */
function inline(matches: Match[]): void {
  const applied = new Map<Element, Declaration[]>();
  const styled = new Set<string>();
  for (const { selector, elements, declarations } of matches) {
    for (const node of elements) applied.set(node, [...(applied.get(node) ?? []), ...declarations]);
    cssTree().walk(
      selector,
      (part) => void (part.type === "ClassSelector" && styled.add(cssTree().ident.decode(part.name))),
    );
  }
  for (const [node, declarations] of applied) {
    setDeclarations(node, [...declarations, ...declarationsOf(node)]);
    // A class that has done its work could only meet a rule of the page's.
    const others = node.attributes.class?.split(/\s+/).filter((name) => name !== "" && !styled.has(name)) ?? [];
    if (others.length > 0) node.attributes.class = others.join(" ");
    else delete node.attributes.class;
  }
}

function pin(node: Element, matches: Match[], names: RegExp): Declaration[] {
  const own = matches.flatMap(({ elements, declarations }) => (elements.includes(node) ? declarations : []));
  const pinned = own.filter(({ property }) => names.test(property));
  if (pinned.length > 0) setDeclarations(node, [...pinned, ...declarationsOf(node)]);
  return pinned;
}

/** A mask's colours are its shape, so they must outlast a recolouring of the rules. */
function pinMasks(elements: Element[], matches: Match[]): void {
  const parts = elements
    .filter(({ name }) => name === "mask" || name === "pattern")
    .flatMap((mask) => allElements(mask));
  for (const part of new Set(parts)) pin(part, matches, /^(fill|stroke)$/);
}

/** A `<use>` copies a symbol without its `<style>`, and so counts siblings differently; and ids get other names. A class weighs the same. */
function pinPlaces(tree: StyleSheet, select: ReturnType<typeof selectorFor>): void {
  cssTree().walk(tree, (node) => {
    const isOfPlace = node.type === "PseudoClassSelector" && STRUCTURAL.test(node.name);
    const isOfIds = node.type === "AttributeSelector" && /^\[id[~|^$*]=|#/.test(cssTree().generate(node));
    const found = (isOfPlace || isOfIds) && select(node);
    if (!found) return;
    const name = `polymer-${contentHash(cssTree().generate(node)).slice(0, 6)}`;
    for (const { attributes } of found) attributes.class = attributes.class ? `${attributes.class} ${name}` : name;
    Object.assign(node, { type: "ClassSelector", name, children: null });
  });
}

import type { CssNode, Rule, StyleSheet } from "css-tree";
import { contentHash } from "../../support/hash.js";
import { allElements, type Element, text, textIn } from "../tree.js";
import { type Declaration, declarationsIn, declarationsOf, setDeclarations } from "./declarations.js";
import { isStatic, selectorFor, specificityOf, STRUCTURAL } from "./selectors.js";
import { cssTree } from "./styles.js";

/**
 * When rules move onto their elements. `at rest` is for a still picture: it applies what holds on a light screen with
 * no pointer near, and drops the rest.
 */
export type Inlining = "if needed" | "if static" | "at rest";

interface Match {
  selector: CssNode;
  elements: Element[];
  declarations: Declaration[];
}

/** These define things, and take no part in the cascade. */
const DEFINITIONS = /^(font-face|(-\w+-)?keyframes|import|charset|namespace)$/i;
const TRUE_AT_REST =
  /^(all|(only )?screen|\(prefers-color-scheme: ?light\)|\(prefers-reduced-motion: ?no-preference\))?$/i;
const OF_ROOT_BOX =
  /^((-webkit-)?transform(-origin)?|translate|rotate|scale|(background|border|padding)[\w-]*|box-shadow|width|height)$/;

/**
 * Moves the file's style rules onto its elements, where they mean the same in every use of it. It must see the tree
 * as it was written. Rules that can come and go have to stay rules, and then so do all those that they compete with.
 * What they do to the root's box is then copied to its style, and the result lists those properties.
 */
export function applyStylesheets(root: Element, when: Inlining): string[] {
  const elements = allElements(root);
  const sheets = elements
    .filter(({ name, attributes }) => name === "style" && /^(text\/css)?$/i.test(attributes.type ?? ""))
    .map((style) => ({ style, tree: cssTree().parse(textIn(style), { parseValue: false }) as StyleSheet }));
  if (sheets.length === 0) return [];
  const select = selectorFor(root);

  let isConditional = elements.some(({ attributes }) => attributes.attributeName === "class") && when !== "at rest";
  const matches: Match[] = [];
  const gather = (node: CssNode, media: string): void => {
    const holds =
      when === "at rest"
        ? media.split(/\s+and\s+/i).every((part) => TRUE_AT_REST.test(part.trim()))
        : /^(all)?$/i.test(media);
    if (node.type === "Atrule" && DEFINITIONS.test(node.name)) return;
    if (node.type === "Atrule" && when === "at rest" && holds && /^media$/i.test(node.name) && node.prelude)
      node.block?.children.forEach((child) => gather(child, cssTree().generate(node.prelude as CssNode)));
    else if (node.type === "Atrule" || (node.type === "Rule" && !holds)) isConditional = true;
    else if (node.type === "Rule") isConditional = !matchRule(node, select, matches) || isConditional;
  };
  for (const { style, tree } of sheets) tree.children.forEach((node) => gather(node, style.attributes.media ?? ""));
  matches.sort((a, b) => specificityOf(a.selector) - specificityOf(b.selector));

  const stays = when !== "at rest" && (isConditional || when === "if needed");
  const ruled = stays ? pin(root, matches, OF_ROOT_BOX) : [];
  if (stays) {
    pinMasks(elements, matches);
    for (const { tree } of sheets) pinPlaces(tree, select);
  } else {
    inline(matches);
    // A still picture keeps its @media rules only to be warned of.
    for (const { tree } of sheets) tree.children = tree.children.filter((node) => node.type === "Atrule");
  }
  for (const { style, tree } of sheets) style.children = [text(cssTree().generate(tree))];
  const spent = new Set(sheets.filter(({ tree }) => tree.children.isEmpty).map(({ style }) => style));
  for (const node of elements) node.children = node.children.filter((child) => !spent.has(child as Element));
  return ruled.map(({ property }) => property);
}

/** Adds a match for each of the rule's selectors. False if the rule says more than those do. */
function matchRule({ prelude, block }: Rule, select: ReturnType<typeof selectorFor>, matches: Match[]): boolean {
  if (prelude.type !== "SelectorList") return false;
  const declarations = declarationsIn(block);
  const found = prelude.children.toArray().map((selector) => {
    const elements = isStatic(selector) ? select(selector) : undefined;
    if (elements) matches.push({ selector, elements, declarations });
    return elements;
  });
  return found.every(Boolean) && !block.children.some(({ type }) => type === "Rule" || type === "Atrule");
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

/** A `<use>` copies a symbol without its `<style>`, and so counts siblings differently. A class weighs the same. */
function pinPlaces(tree: StyleSheet, select: ReturnType<typeof selectorFor>): void {
  cssTree().walk(tree, (node) => {
    const found = node.type === "PseudoClassSelector" && STRUCTURAL.test(node.name) && select(node);
    if (!found) return;
    const name = `polymer-${contentHash(cssTree().generate(node)).slice(0, 6)}`;
    for (const { attributes } of found) attributes.class = attributes.class ? `${attributes.class} ${name}` : name;
    Object.assign(node, { type: "ClassSelector", name, children: null });
  });
}

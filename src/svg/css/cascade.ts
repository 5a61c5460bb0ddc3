import type { CssNode } from "css-tree";
import { cssTree } from "../../support/css-tree.js";
import { contentHash } from "../../support/hash.js";
import { allElements, type Element, text, textIn } from "../tree.js";
import { copyClones } from "./clones.js";
import { contestsIn } from "./contests.js";
import { type Declaration, declarationsOf, setDeclarations } from "./declarations.js";
import { type Definitions, dropIdleGroups, keepUsedDefinitions } from "./definitions.js";
import { pinRestingLook } from "./resting.js";
import { isOfRootBox, NO_ROOT_RULES, type RootRules, takeRootRules } from "./root-rules.js";
import { isGroupRule, readStylesheets, type Sheet, type StyleRule, type Stylesheets } from "./rules.js";
import { addClass, goesByPlace, type Match, type Select, STRUCTURAL } from "./selectors.js";

/**
 * When rules move onto their elements. `at rest` is for a still picture: it applies what holds on a light screen with
 * no pointer near, and drops the rest.
 */
export type Inlining = "if needed" | "if static" | "at rest";

/**
 * What a drawing loses where its `<style>` is ignored. `none`: it has no `<style>`. `pinned`: nothing. `conditional`:
 * `:hover`, `@media` or an animation, but not its resting look. `needed`: that too.
 */
export type Reliance = "none" | "pinned" | "conditional" | "needed";

export interface Cascade extends RootRules {
  rules: Reliance;
  /** What the rules that stay rules say of an element at rest, from the weakest to the strongest. */
  restingOf(node: Element): Declaration[];
}

const NO_CASCADE: Cascade = { ...NO_ROOT_RULES, rules: "none", restingOf: () => [] };

/**
 * Moves the file's style rules onto its elements, where they mean the same in every use of it. It must see the tree
 * as it was written. Rules that can come and go have to stay rules, and then so do all those that they compete with.
 * In a symbol, the elements then get their resting look as well.
 */
export function applyStylesheets(root: Element, when: Inlining, isSymbol: boolean): Cascade {
  const read = readStylesheets(root);
  if (!read) return NO_CASCADE;
  const { sheets } = read;
  const rules = dropIdleGroups(sheets, read.rules);
  const isPlain = !rules.some(({ selector }) => goesByPlace(selector));
  const isConditional =
    rules.some(({ holds }) => holds !== "always") || sheets.some(({ tree }) => tree.children.some(needsBrowser));
  const stays = when !== "at rest" && (isConditional || (when === "if needed" && isPlain));
  const cascade = stays ? keepRules(root, { ...read, rules }, isSymbol) : inlineRules(root, sheets, rules, isPlain);
  for (const { style, tree } of sheets) style.children = [text(cssTree().generate(tree))];
  return cascade;
}

function needsBrowser(node: CssNode): boolean {
  return isGroupRule(node) || (node.type === "Rule" && (node.prelude.type === "Raw" || hasUnreadRule(node)));
}

function hasUnreadRule(node: CssNode): boolean {
  return node.type === "Rule" && node.block.children.some((child) => child.type === "Raw" && child.value.includes("{"));
}

function inlineRules(root: Element, sheets: Sheet[], rules: StyleRule[], isPlain: boolean): Cascade {
  const holding = rules.filter(({ holds }) => holds === "always" || holds === "at rest");
  const clones = isPlain ? [] : copyClones(root, holding);
  inline([...holding, ...clones.flatMap((clone) => clone.matches)]);
  for (const { settle } of clones) settle();
  // What could not be applied stays only to be warned of.
  for (const { tree } of sheets)
    tree.children = tree.children.filter((node) => node.type === "Atrule" || hasUnreadRule(node));
  return { ...NO_CASCADE, rules: relianceOn(keepUsedDefinitions(root, sheets, []), true, false) };
}

function keepRules(root: Element, { sheets, rules, select }: Stylesheets, isSymbol: boolean): Cascade {
  const definitions = keepUsedDefinitions(root, sheets, rules);
  // The contests are found before the selectors are rewritten.
  const everyContest = isSymbol ? contestsIn(root, rules) : [];
  pinPlaces(sheets, select, isSymbol);
  const rootRules = takeRootRules(root, rules);
  const restingOf = (node: Element): Declaration[] =>
    rules.flatMap(({ elements, declarations }) => (elements.includes(node) ? declarations : []));
  if (!isSymbol) return { ...rootRules, restingOf, rules: "needed" };

  const isDrawnInstead = (family: string): boolean => isOfRootBox(family) || rootRules.ruled.includes(family);
  const contests = everyContest.filter(({ node, family }) => node !== root || !isDrawnInstead(family));
  const hasUnknownRules = rules.some(({ holds, reach }) => holds === "unknown" && reach.length > 0);
  const isWhole = pinRestingLook(root, contests, { sheets, definitions, hasUnknownRules });
  const varies = contests.some(({ possible, certain }) => certain.length < possible.length);
  return { ...rootRules, restingOf, rules: relianceOn(definitions, isWhole, varies) };
}

function relianceOn(definitions: Definitions, isWholeAtRest: boolean, varies: boolean): Reliance {
  if (!isWholeAtRest || definitions.hasEmbeddedFont || definitions.holdsLastFrame) return "needed";
  return varies || definitions.animated.size > 0 ? "conditional" : "pinned";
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

/**
 * A `<use>` copies a symbol without its `<style>`, and so counts siblings differently; ids get other names; and a
 * symbol's elements gain attributes. So a class, which weighs the same, stands in for a test of any of those.
 */
function pinPlaces(sheets: Sheet[], select: Select, isSymbol: boolean): void {
  const { walk, generate } = cssTree();
  const isFragile = (node: CssNode): boolean => {
    if (node.type === "PseudoClassSelector") return STRUCTURAL.test(node.name);
    if (node.type !== "AttributeSelector") return false;
    return /^\[id[~|^$*]=|#/.test(generate(node)) || (isSymbol && !/^(id$|data-|aria-)/.test(node.name.name));
  };
  const classes = new Map<string, Element[]>();
  for (const { tree } of sheets) {
    walk(tree, (node) => {
      const found = isFragile(node) && select(node);
      if (!found) return;
      const name = `polymer-${contentHash(generate(node)).slice(0, 6)}`;
      classes.set(name, found);
      Object.assign(node, { type: "ClassSelector", name, children: null });
    });
  }
  for (const [name, found] of classes) for (const node of found) addClass(node, name);
}

/** Takes out each `<style>` that has nothing left in it. Returns whether any stays. */
export function dropEmptyStyles(root: Element): boolean {
  const elements = allElements(root);
  const styles = elements.filter(({ name }) => name === "style");
  const empty = new Set<unknown>(styles.filter((style) => textIn(style).trim() === ""));
  if (empty.size > 0) for (const node of elements) node.children = node.children.filter((child) => !empty.has(child));
  return empty.size < styles.length;
}

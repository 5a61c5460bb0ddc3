import type { Atrule, Block, CssNode, Rule, StyleSheet } from "css-tree";
import { cssTree } from "../../support/css-tree.js";
import { allElements, type Element, textIn } from "../tree.js";
import { type Declaration, declarationsIn } from "./declarations.js";
import { atAnyTime, atRest, isStatic, type Match, type Select, selectorFor, specificityOf } from "./selectors.js";
import { isInvalidInRule, isValidSelectorList } from "./validity.js";

/** `at rest` is on a light screen with no pointer near. `unknown` is for `@supports`, `@layer` and the like. */
export type Holding = "always" | "at rest" | "at times" | "unknown";

/** One selector of a rule. Its `elements` are those that it styles at rest. */
export interface StyleRule extends Match {
  holds: Holding;
  /** The elements that it may style at some time. */
  reach: Element[];
}

export interface Sheet {
  style: Element;
  tree: StyleSheet;
}

export interface Stylesheets {
  sheets: Sheet[];
  /** From the weakest to the strongest. A rule that a browser would drop is left out. */
  rules: StyleRule[];
  select: Select;
}

/** At-rules that define things, and take no part in the cascade. */
const DEFINITIONS = /^(font-face|(-\w+-)?keyframes|import|charset|namespace)$/i;
const TRUE_AT_REST = new RegExp(
  String.raw`^(all|screen|\(\s*(color|prefers-color-scheme\s*:\s*light|prefers-[\w-]+\s*:\s*no-preference|(forced|inverted)-colors\s*:\s*none)\s*\))?$`,
  "i",
);
const BY_CERTAINTY: Holding[] = ["always", "at rest", "unknown", "at times"];

/** The rules of a file's `<style>` elements, matched against its tree. Undefined if it has none. */
export function readStylesheets(root: Element): Stylesheets | undefined {
  const elements = allElements(root);
  const sheets = elements
    .filter(({ name, attributes }) => name === "style" && /^(text\/css)?$/i.test(attributes.type ?? ""))
    .map((style) => ({ style, tree: parseSheet(textIn(style)) }));
  if (sheets.length === 0) return undefined;
  const select = selectorFor(root);
  const changesClasses = elements.some(({ attributes }) => attributes.attributeName === "class");

  const rules: StyleRule[] = [];
  const add = (selector: CssNode, declarations: Declaration[], outer: Holding): void => {
    const isFixed = isStatic(selector) && !changesClasses;
    const resting = select(atRest(selector));
    const reach = isFixed ? resting : changesClasses ? elements : select(atAnyTime(selector));
    const holds = leastCertain(outer, !resting ? "unknown" : isFixed ? "always" : "at rest");
    const styled = resting && (holds === "always" || holds === "at rest") ? resting : [];
    rules.push({ selector, declarations, holds, elements: styled, reach: reach ?? elements });
  };
  const addRule = (rule: Rule, holds: Holding, outer?: string): void => {
    const list = outer === undefined ? rule.prelude : unnested(rule.prelude, outer);
    if (list.type !== "SelectorList") return;
    const addBlock = (block: Block, inner: Holding): void => {
      const declarations = declarationsIn(block).filter((one) => !isInvalidInRule(one));
      list.children.forEach((selector) => add(selector, declarations, inner));
      for (const child of block.children) {
        if (child.type === "Rule") addRule(child, inner, cssTree().generate(list));
        else if (child.type === "Atrule" && child.block) addBlock(child.block, leastCertain(inner, holdingOf(child)));
      }
    };
    addBlock(rule.block, holds);
  };
  for (const { style, tree } of sheets) {
    const gather = (node: CssNode, holds: Holding): void => {
      if (node.type === "Rule") addRule(node, holds);
      else if (isGroupRule(node))
        node.block?.children.forEach((child) => gather(child, leastCertain(holds, holdingOf(node))));
    };
    tree.children.forEach((node) => gather(node, holdingOfMedia(style.attributes.media ?? "")));
  }
  return { sheets, rules: rules.toSorted((a, b) => specificityOf(a.selector) - specificityOf(b.selector)), select };
}

/** Without the rules whose selectors a browser would refuse. Those that cannot be parsed stay, to be warned of. */
function parseSheet(css: string): StyleSheet {
  const tree = cssTree().parse(css, { parseValue: false }) as StyleSheet;
  const prefixes = [...css.matchAll(/@namespace\s+([\w-]+)\s/gi)].map(([, prefix]) => prefix);
  const dropInvalid = (parent: StyleSheet | Block): void => {
    parent.children = parent.children.filter(
      (node) => node.type !== "Rule" || node.prelude.type === "Raw" || isValidSelectorList(node.prelude, prefixes),
    );
    for (const node of parent.children) if (isGroupRule(node) && node.block) dropInvalid(node.block);
  };
  dropInvalid(tree);
  return tree;
}

/** Whether it is `@media` or the like, which holds rules. */
export function isGroupRule(node: CssNode): node is Atrule {
  return node.type === "Atrule" && !DEFINITIONS.test(node.name);
}

function leastCertain(a: Holding, b: Holding): Holding {
  return BY_CERTAINTY.indexOf(a) > BY_CERTAINTY.indexOf(b) ? a : b;
}

function holdingOf({ name, prelude }: Atrule): Holding {
  if (/^starting-style$/i.test(name)) return "at times";
  return /^media$/i.test(name) ? holdingOfMedia(prelude ? cssTree().generate(prelude) : "") : "unknown";
}

function holdingOfMedia(queries: string): Holding {
  if (/^\s*(all)?\s*$/i.test(queries)) return "always";
  const holds = queries.split(",").some((query) => {
    const [, word = "", rest] = /^\s*(?:(not|only)\b)?(.*)$/is.exec(query) as string[];
    return rest.split(/\band\b/i).every((part) => TRUE_AT_REST.test(part.trim())) !== /not/i.test(word);
  });
  return holds ? "at rest" : "at times";
}

/** A nested rule's selectors, with `&` written out. */
function unnested(list: CssNode, outer: string): CssNode {
  const copy = cssTree().clone(list);
  const parent = cssTree().parse(`:is(${outer})`, { context: "selector" });
  cssTree().walk(copy, {
    visit: "NestingSelector",
    leave: (node) => void (parent.type === "Selector" && Object.assign(node, parent.children.first)),
  });
  return copy;
}

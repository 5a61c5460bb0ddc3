import type { Atrule, CssNode } from "css-tree";
import { cssTree } from "../../support/css-tree.js";
import { once } from "../../support/once.js";
import { hasText, shownPart } from "../shown.js";
import { allElements, type Element } from "../tree.js";
import { type Declaration, declaration, declarationsIn, declarationsOf } from "./declarations.js";
import { mentions, NAMES_FONT, NAMES_KEYFRAMES, withTheirVariables } from "./names.js";
import { isGroupRule, type Sheet, type StyleRule } from "./rules.js";

/** The keyframes and fonts that a drawing uses. */
export interface Definitions {
  /** The properties that its keyframes change. */
  animated: Set<string>;
  /** An animation keeps its last frame, which is then the resting look. */
  holdsLastFrame: boolean;
  hasEmbeddedFont: boolean;
}

/**
 * Drops the keyframes and fonts that nothing uses, and each `@media` that styles nothing, so that they cost neither
 * bytes nor a warning. `rules` are those that stay rules.
 */
export function keepUsedDefinitions(root: Element, sheets: Sheet[], rules: StyleRule[]): Definitions {
  const hasAtRules = sheets.some(({ tree }) => tree.children.some(({ type }) => type === "Atrule"));
  if (!hasAtRules) return { animated: new Set(), holdsLastFrame: false, hasEmbeddedFont: false };
  const stated = allElements(root).flatMap(statedBy);
  const possible = [...stated, ...rules.flatMap(({ reach, declarations }) => (reach.length > 0 ? declarations : []))];
  const resting = [
    ...stated,
    ...rules.flatMap(({ elements, declarations }) => (elements.length > 0 ? declarations : [])),
  ];

  const frames = keepUsedKeyframes(sheets, possible);
  const finite = withTheirVariables(resting, /animation(-fill-mode)?$/).filter(
    ({ value }) => !/\binfinite\b/i.test(value),
  );
  return {
    animated: new Set(frames.map(({ property }) => property)),
    holdsLastFrame: frames.length > 0 && (mentions(finite, "forwards") || mentions(finite, "both")),
    hasEmbeddedFont: keepUsedFonts(root, sheets, [...possible, ...frames]),
  };
}

/** Returns the declarations in the keyframes that stay. */
function keepUsedKeyframes(sheets: Sheet[], declarations: Declaration[]): Declaration[] {
  const animations = withTheirVariables(declarations, NAMES_KEYFRAMES);
  const frames: CssNode[] = [];
  keepAtRules(sheets, /keyframes$/i, ({ prelude, block }) => {
    if (!prelude || !mentions(animations, cssTree().generate(prelude))) return false;
    for (const frame of block?.children ?? []) frames.push(frame);
    return true;
  });
  return frames.flatMap((frame) => (frame.type === "Rule" ? declarationsIn(frame.block) : []));
}

/** Returns whether one that stays can be loaded. A font in another file cannot. */
function keepUsedFonts(root: Element, sheets: Sheet[], declarations: Declaration[]): boolean {
  const showsText = once(() => hasText(root) && hasText(shownPart(root)));
  const fonts = withTheirVariables(declarations, NAMES_FONT);
  // Sass can give such a variable any family.
  const picksAny = allElements(root).some(({ attributes }) =>
    Object.keys(attributes).some((name) => /^var:.*font-family$/.test(name)),
  );
  let canLoad = false;
  keepAtRules(sheets, /^font-face$/i, ({ block }) => {
    const descriptors = block ? declarationsIn(block) : [];
    const family = descriptors.findLast(({ property }) => property === "font-family")?.value;
    if (family === undefined || !(picksAny || mentions(fonts, family)) || !showsText()) return false;
    canLoad ||= descriptors.some(({ property, value }) => property === "src" && /data:|local\(/i.test(value));
    return true;
  });
  // Editors import a web font whether or not any text is left.
  keepAtRules(sheets, /^import$/i, (rule) => !/font/i.test(cssTree().generate(rule)) || showsText());
  return canLoad;
}

/** Drops each `@media`, `@supports` and the like whose rules can match no element. Returns the rules that are left. */
export function dropIdleGroups(sheets: Sheet[], rules: StyleRule[]): StyleRule[] {
  const idle = new Set(rules.flatMap(({ selector, reach }) => (reach.length === 0 ? selector : [])));
  const isIdle = (node: CssNode): boolean => {
    if (node.type !== "Rule") return isGroupRule(node) && Boolean(node.block?.children.toArray().every(isIdle));
    const isFlat = node.block.children.toArray().every(({ type }) => type === "Declaration");
    return (
      isFlat && node.prelude.type === "SelectorList" && node.prelude.children.toArray().every((one) => idle.has(one))
    );
  };
  const dropped = new Set<CssNode>();
  keepAtRules(sheets, /^(media|supports|container)$/i, (group) => {
    if (!isIdle(group)) return true;
    cssTree().walk(group, (node) => void dropped.add(node));
    return false;
  });
  return rules.filter(({ selector }) => !dropped.has(selector));
}

/** Its style, and the font families that it names in attributes, those of a SMIL animation too. */
function statedBy(node: Element): Declaration[] {
  const { attributes } = node;
  const names = attributes.attributeName === "font-family" ? ["from", "to", "values"] : ["font-family"];
  const families = names.flatMap((name) => attributes[name]?.split(";") ?? []);
  return [...declarationsOf(node), ...families.map((value) => declaration("font-family", value))];
}

function keepAtRules(sheets: Sheet[], names: RegExp, isUsed: (rule: Atrule) => boolean): void {
  for (const { tree } of sheets) {
    cssTree().walk(tree, {
      visit: "Atrule",
      leave: (rule, item, list) => void (names.test(rule.name) && !isUsed(rule) && list.remove(item)),
    });
  }
}

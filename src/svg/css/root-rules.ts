import type { Element } from "../tree.js";
import { type Declaration, declarationsOf, setDeclarations } from "./declarations.js";
import type { StyleRule } from "./rules.js";

/** What the rules that stay rules say of the root's box, which a symbol does not have. */
export interface RootRules {
  /** Properties whose rules always hold, and that are copied to the root's style. */
  ruled: string[];
  /** Properties whose rules hold only at times. */
  conditional: string[];
  /** Effects that the rules go on setting, and that so have to stay on the root. */
  kept: string[];
}

export const NO_ROOT_RULES: RootRules = { ruled: [], conditional: [], kept: [] };

const OF_THE_BOX =
  /^((-webkit-)?transform(-origin)?|translate|rotate|scale|(background|border|padding)[\w-]*|box-shadow|width|height)$/;
const EFFECT = /^(filter|clip-path|mask|opacity)$/;

export function isOfRootBox(property: string): boolean {
  return OF_THE_BOX.test(property);
}

/** Copies to the root's style what has to be drawn with shapes, or taken off it. */
export function takeRootRules(root: Element, rules: StyleRule[]): RootRules {
  const saidBy = (isChosen: (rule: StyleRule) => boolean): Declaration[] =>
    rules.flatMap((rule) => (rule.reach.includes(root) && isChosen(rule) ? rule.declarations : []));
  const passing = saidBy(({ holds }) => holds !== "always");
  const isMeasuredByBox = ({ property, value }: Declaration): boolean =>
    EFFECT.test(property) &&
    (property === "clip-path" || value.includes("url(")) &&
    !passing.some((one) => one.property === property);
  const copied = saidBy(({ holds }) => holds === "always").filter(
    (one) => isOfRootBox(one.property) || isMeasuredByBox(one),
  );
  if (copied.length > 0) setDeclarations(root, [...copied, ...declarationsOf(root)]);

  const ruled = copied.map(({ property }) => property);
  const hides = saidBy(() => true).some(
    ({ property, value }) => property === "display" && /^(none|contents)$/i.test(value),
  );
  return {
    ruled: hides ? [...ruled, "display"] : ruled,
    conditional: passing.flatMap(({ property }) => (isOfRootBox(property) ? `conditional ${property}` : [])),
    kept: saidBy(({ elements }) => elements.includes(root))
      .map(({ property }) => property)
      .filter((property) => EFFECT.test(property) && !ruled.includes(property)),
  };
}

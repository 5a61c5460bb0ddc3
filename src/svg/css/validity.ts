import type { CssNode, Selector } from "css-tree";
import { cssTree } from "../../support/css-tree.js";
import { alphaOf } from "./colours.js";
import type { Declaration } from "./declarations.js";

// A browser drops a rule or a declaration that it cannot read. css-tree, css-select and librsvg all accept more.

const PSEUDO_CLASSES = new Set(
  `active active-view-transition active-view-transition-type after any-link autofill before checked default defined dir
  disabled empty enabled first-child first-letter first-line first-of-type focus focus-visible focus-within fullscreen
  future has host host-context hover in-range indeterminate invalid is lang last-child last-of-type link modal not
  nth-child nth-last-child nth-last-of-type nth-of-type only-child only-of-type open optional out-of-range past
  picture-in-picture placeholder-shown popover-open read-only read-write required root scope state target user-invalid
  user-valid valid visited where -webkit-any-link -webkit-autofill -webkit-full-screen`.split(/\s+/),
);
const PSEUDO_ELEMENTS = new Set(
  `after backdrop before cue details-content file-selector-button first-letter first-line grammar-error highlight marker
  part placeholder selection slotted spelling-error target-text view-transition`.split(/\s+/),
);
const TAKES_ARGUMENTS = /^(not|has|is|where|lang|dir|state|nth-.*|host-context|active-view-transition-type)$/;

const NUMBER = String.raw`[+-]?(?:\d*\.)?\d+(?:e[+-]?\d+)?`;
const ZERO = String.raw`[+-]?(?:0*\.)?0+`;
const LENGTH = `(?:${NUMBER}(?:%|(?!deg|g?rad|turn)[a-z]+)|${ZERO})`;
const ANGLE = `${NUMBER}(?:deg|g?rad|turn)`;
const FACTOR = `${NUMBER}%?`;
const commas = (value: string, least: number, most: number = least): string =>
  String.raw`\(\s*${value}(?:\s*,\s*${value}){${least - 1},${most - 1}}\s*\)`;
const TRANSFORM_FUNCTIONS = [
  `matrix${commas(NUMBER, 6)}`,
  `matrix3d${commas(NUMBER, 16)}`,
  `translate${commas(LENGTH, 1, 2)}`,
  `(?:translate[xyz]|perspective)${commas(LENGTH, 1)}`,
  `translate3d${commas(LENGTH, 3)}`,
  `scale${commas(FACTOR, 1, 2)}`,
  `scale[xyz]${commas(FACTOR, 1)}`,
  `scale3d${commas(FACTOR, 3)}`,
  `(?:rotate[xyz]?|skew[xy])${commas(`(?:${ANGLE}|${ZERO})`, 1)}`,
  `skew${commas(`(?:${ANGLE}|${ZERO})`, 1, 2)}`,
  String.raw`rotate3d\([^()]*\)`,
];
const spaced = (value: string): RegExp => new RegExp(String.raw`^(?:none|${value}(?:\s+${value}){0,2})$`, "i");
const MOVE_SYNTAX = new Map([
  ["transform", new RegExp(String.raw`^(?:none|(?:(?:${TRANSFORM_FUNCTIONS.join("|")})\s*)+)$`, "i")],
  ["transform-origin", spaced(`(?:${LENGTH}|left|right|top|bottom|center)`)],
  ["translate", spaced(LENGTH)],
  ["scale", spaced(FACTOR)],
  ["rotate", new RegExp(String.raw`^none$|(?:^|\s)${ANGLE}(?:\s|$)`, "i")],
]);
const BEYOND_SYNTAX = /\b(var|calc|min|max|clamp)\(|\/\*|^(inherit|initial|unset|revert(-layer)?)$/i;
/** A bare number is a length for these in a `style` attribute, and not in a rule. */
const NEEDS_UNIT_IN_RULES = /^(font-size|(letter|word)-spacing|width|height)$/;

/** True for a CSS transform that is written as the attribute would be, without units or commas. */
export function isInvalidMove({ property, value }: Declaration): boolean {
  const syntax = MOVE_SYNTAX.get(property.replace(/^-webkit-(?=transform)/, ""));
  return syntax !== undefined && !syntax.test(value.trim()) && !BEYOND_SYNTAX.test(value);
}

/** True for what a rule cannot say, and what would take effect if it were moved onto an element. */
export function isInvalidInRule(one: Declaration): boolean {
  return isInvalidMove(one) || (NEEDS_UNIT_IN_RULES.test(one.property) && Math.abs(Number(one.value)) > 0);
}

/** One bad selector spoils its whole list. `prefixes` are those that `@namespace` declares. */
export function isValidSelectorList(list: CssNode, prefixes: string[], parent: string = ""): boolean {
  if (list.type !== "SelectorList" || list.children.isEmpty) return false;
  return list.children.toArray().every((one) => one.type === "Selector" && isValidSelector(one, prefixes, parent));
}

/** `parent` names the pseudo-class whose argument it is. */
function isValidSelector(selector: Selector, prefixes: string[], parent: string): boolean {
  const parts = selector.children.toArray();
  return parts.every((part, at) => {
    switch (part.type) {
      case "Combinator": {
        const hasLeft = at > 0 ? !/^(Combinator|PseudoElementSelector)$/.test(parts[at - 1].type) : parent === "has";
        return hasLeft && at < parts.length - 1 && part.name !== "/deep/";
      }
      case "TypeSelector": {
        const startsCompound = at === 0 || parts[at - 1].type === "Combinator";
        return startsCompound && (!part.name.includes("|") || ["", "*", ...prefixes].includes(part.name.split("|")[0]));
      }
      case "IdSelector":
        return !/^(-?\d|-$)/.test(part.name);
      case "PseudoElementSelector":
        return parent === "" && (PSEUDO_ELEMENTS.has(part.name.toLowerCase()) || /^-webkit-/i.test(part.name));
      case "PseudoClassSelector":
        return isValidPseudoClass(part.name.toLowerCase(), part.children?.toArray(), prefixes, parent);
      default:
        return part.type !== "Percentage";
    }
  });
}

function isValidPseudoClass(name: string, inside: CssNode[] | undefined, prefixes: string[], parent: string): boolean {
  if (!PSEUDO_CLASSES.has(name) || (name !== "host" && TAKES_ARGUMENTS.test(name) !== Boolean(inside))) return false;
  // `:is()` and `:where()` forgive what they cannot read.
  if (!inside || name === "is" || name === "where") return true;
  const [first] = inside;
  if (!first || (name === "has" && parent === "has")) return false;
  if (first.type === "Nth")
    return !first.selector || (name.endsWith("child") && isValidSelectorList(first.selector, prefixes, name));
  return !/^(not|has)$/.test(name) || isValidSelectorList(first, prefixes, name);
}

/** Whether a browser is sure to accept the value. One with a variable is always accepted. */
export function isValidValue({ property, value }: Declaration): boolean {
  if (property.startsWith("--") || /\bvar\(/i.test(value)) return true;
  if (!cssTree().lexer.matchProperty(property, value).error) return true;
  // css-tree does not know the newest forms of a colour.
  return /^(fill|stroke|(.*-)?color)$/.test(property) && alphaOf(value) !== undefined;
}

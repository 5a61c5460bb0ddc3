import { declaration, declarationsOf, setDeclarations, statedValue } from "./css/declarations.js";
import { familyOf } from "./css/properties.js";
import { readStylesheets } from "./css/rules.js";
import { rootFontSize } from "./lengths.js";
import type { Element } from "./tree.js";

/** What text inherits, as it is in an image. A strict Content-Security-Policy does not block these. */
const AS_ATTRIBUTES = {
  direction: "ltr",
  "writing-mode": "horizontal-tb",
  "letter-spacing": "normal",
  "word-spacing": "normal",
  "font-family": "initial",
  "font-size": "medium",
  "font-style": "normal",
  "font-weight": "normal",
  "font-stretch": "normal",
  "font-variant": "normal",
  "text-anchor": "start",
  "text-rendering": "auto",
  "dominant-baseline": "auto",
};
/** Browsers read no attribute for these. */
const AS_STYLE = {
  "text-transform": "none",
  "text-shadow": "none",
  "text-orientation": "mixed",
  "white-space": "normal",
  "font-kerning": "auto",
  "font-size-adjust": "none",
  "font-synthesis": "initial",
  "font-optical-sizing": "auto",
  "font-feature-settings": "normal",
  "font-variation-settings": "normal",
};
const RELATIVE_SIZE = /^([\d.]+(%|r?em|ex|ch)|smaller|larger)$/i;
/** From a weight of 400. */
const RELATIVE_WEIGHTS: Record<string, string | undefined> = { bolder: "700", lighter: "100" };

/** Keeps the page's typography from a symbol's text. What the source states stays, even `inherit`. */
export function stateTextDefaults(root: Element): void {
  const { attributes } = root;
  const ruled = (readStylesheets(root)?.rules ?? []).flatMap(({ reach, declarations }) =>
    reach.includes(root) ? declarations.map(({ property }) => property) : [],
  );
  // A style attribute would beat a rule, and `xml:space` too.
  const isStated = (property: string): boolean =>
    ruled.some((other) => other === property || other === familyOf(property) || other.startsWith(`${property}-`)) ||
    (property === "white-space" && attributes["xml:space"] === "preserve");
  const defaults = Object.entries(AS_STYLE).flatMap(([property, value]) =>
    isStated(property) ? [] : declaration(property, value),
  );

  if (RELATIVE_SIZE.test(statedValue(root, "font-size")?.trim() ?? ""))
    restate(root, "font-size", `${rootFontSize(root)}px`);
  const weight = RELATIVE_WEIGHTS[statedValue(root, "font-weight")?.trim() ?? ""];
  if (typeof weight === "string") restate(root, "font-weight", weight);
  for (const [name, value] of Object.entries(AS_ATTRIBUTES)) attributes[name] ??= value;
  setDeclarations(root, [...defaults, ...declarationsOf(root)]);
}

function restate(root: Element, property: string, value: string): void {
  root.attributes[property] = value;
  setDeclarations(
    root,
    declarationsOf(root).map((one) => (one.property === property ? { ...one, value } : one)),
  );
}

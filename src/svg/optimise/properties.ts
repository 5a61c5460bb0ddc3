import { isOldColour } from "../css/colours.js";

/** The properties that a symbol takes from the page, where it does not state them. */
export const INHERITED: ReadonlySet<string> = new Set(
  `fill fill-opacity fill-rule clip-rule stroke stroke-width stroke-opacity stroke-linecap stroke-linejoin
  stroke-miterlimit stroke-dasharray stroke-dashoffset paint-order`.split(/\s+/),
);

/** No page can hand these down, so stating the default says nothing. */
export const UNINHERITED_DEFAULTS: Record<string, string | undefined> = Object.assign(Object.create(null), {
  opacity: "1",
  "stop-opacity": "1",
  "flood-opacity": "1",
  display: "inline",
  "vector-effect": "none",
  filter: "none",
});

const NUMBER = String.raw`-?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?`;
const LENGTH = String.raw`(?!-)${NUMBER}(px|pt|%)?`;
const REFERENCE = String.raw`none|url\(#[\w.-]+\)`;

const FORMS: [properties: string, values: string][] = [
  ["fill stroke", `${REFERENCE}|url\\(#[\\w.-]+\\) none`],
  ["filter mask clip-path marker-start marker-mid marker-end", REFERENCE],
  ["opacity fill-opacity stroke-opacity stop-opacity flood-opacity", NUMBER],
  ["stroke-miterlimit", String.raw`[1-9]\d*(\.\d+)?`],
  ["stroke-width", LENGTH],
  // Browsers differ on whether a style may leave out this unit.
  ["font-size", String.raw`(?!-)${NUMBER}(px|pt|%)`],
  ["stroke-dashoffset", `-?${LENGTH}`],
  ["stroke-dasharray", `none|${LENGTH}([\\s,]+${LENGTH})*`],
  ["fill-rule clip-rule", "nonzero|evenodd"],
  ["stroke-linecap", "butt|round|square"],
  ["stroke-linejoin", "miter|round|bevel"],
  ["paint-order", "normal|(fill|stroke|markers)( (fill|stroke|markers)){0,2}"],
  ["display", "inline|block|none"],
  ["visibility", "visible|hidden"],
  ["overflow", "visible|hidden"],
  ["vector-effect", "none|non-scaling-stroke"],
  ["color-interpolation-filters", "sRGB|linearRGB"],
  ["text-anchor", "start|middle|end"],
];
const VALUES = new Map(
  FORMS.flatMap(([names, values]) => names.split(" ").map((name) => [name, new RegExp(`^(${values})$`)])),
);
export const COLOURED: ReadonlySet<string> = new Set(["fill", "stroke", "color", "stop-color", "flood-color"]);

/** Whether a declaration is sure to be valid, and to mean the same as an attribute. */
export function isPlainValue(property: string, value: string): boolean {
  return Boolean(VALUES.get(property)?.test(value)) || (COLOURED.has(property) && isOldColour(value));
}

import type { PluginConfig } from "svgo/browser";
import type { Svg } from "./read.js";
import { ANIMATIONS } from "./sanitise.js";
import { ID_LISTS } from "./scope.js";
import { allElements, childElements, type Element } from "./tree.js";
import { hasVariables } from "./variables.js";

/** For files whose look depends on the tree staying as it is. */
export const GENTLE: PluginConfig[] = ["cleanupAttrs"];

/** CSS that SVGO misreads: shorthands, transforms and geometry. */
const MISREAD_CSS =
  /(^|[;\s])(transform[\w-]*|translate|rotate|scale|font|marker(?!\s*:\s*none)|c?[xy]|r[xy]?|d|width|height|all)\s*:/i;

/**
 * SVGO's default preset, less what the reader has done already, what has nothing to do in this file, and what
 * could change its look. Several plugins take no account of what a shape inherits through a `<use>`.
 */
export function pluginsFor({ root, viewBox }: Svg): PluginConfig[] {
  const elements = allElements(root);
  const names = new Set(
    elements.flatMap(({ name, attributes }) => [name === "style" ? "stylesheet" : name, ...Object.keys(attributes)]),
  );
  const has = (...wanted: string[]): boolean => wanted.some((name) => names.has(name));
  const isFragile =
    has("stylesheet", "transform-origin", ...ANIMATIONS) ||
    elements.some(({ attributes }) => MISREAD_CSS.test(attributes.style ?? ""));
  if (isFragile || hasVariables(root)) return GENTLE;

  const floatPrecision = precisionFor(elements, viewBox);
  const labels = elements.flatMap(({ attributes }) =>
    Object.keys(attributes).flatMap((name) => (ID_LISTS.test(name) ? attributes[name].split(/\s+/) : [])),
  );
  const clones = has("use");
  const pathsStandAlone = !clones || !handsStrokeToClone(root);
  const plugins: [when: boolean, name: string, params?: object][] = [
    [true, "cleanupAttrs"],
    [has("style"), "minifyStyles"],
    [has("style"), "convertStyleToAttrs", { keepImportant: true }],
    [has("id"), "cleanupIds", { minify: false, preserve: labels }],
    [
      has("defs", "linearGradient", "radialGradient", "clipPath", "mask", "filter", "pattern", "marker"),
      "removeUselessDefs",
    ],
    [
      true,
      "cleanupNumericValues",
      { floatPrecision: floatPrecision + (has("gradientTransform", "patternTransform") ? 2 : 0) },
    ],
    [true, "convertColors"],
    [
      true,
      "removeUnknownsAndDefaults",
      { unknownContent: false, unknownAttrs: false, defaultAttrs: !clones, uselessOverrides: !clones },
    ],
    [has("g"), "removeNonInheritableGroupAttrs"],
    [
      !clones && has("stroke", "stroke-width", "stroke-miterlimit", "stroke-linejoin", "fill-opacity", "style"),
      "removeUselessStrokeAndFill",
    ],
    [has("enable-background"), "cleanupEnableBackground"],
    [!clones && has("display", "visibility", "opacity", "defs"), "removeHiddenElems"],
    [has("text"), "removeEmptyText"],
    [has("rect", "line", "polyline", "polygon") && !has("marker"), "convertShapeToPath"],
    [has("ellipse"), "convertEllipseToCircle"],
    [!clones && has("g"), "moveElemsAttrsToGroup"],
    [has("g") && has("transform"), "moveGroupAttrsToElems"],
    [has("g"), "collapseGroups"],
    [pathsStandAlone, "convertPathData", { floatPrecision }],
    [has("transform", "gradientTransform", "patternTransform"), "convertTransform", { floatPrecision }],
    [true, "removeEmptyAttrs"],
    [has("g", "defs"), "removeEmptyContainers"],
    [pathsStandAlone, "mergePaths", { floatPrecision }],
    [true, "sortAttrs"],
    [has("desc") && labels.length === 0, "removeDesc"],
  ];
  return plugins.filter(([when]) => when).map(([, name, params]) => ({ name, params }) as PluginConfig);
}

/** Whether a `<use>` gives its copy a stroke or a marker, of its own or from a group that the original may be outside. */
function handsStrokeToClone(node: Element, inherited: boolean = false): boolean {
  const { stroke = "none", style = "" } = node.attributes;
  const strokes =
    inherited ||
    stroke !== "none" ||
    /stroke\s*:(?!\s*none)/.test(style) ||
    Object.keys(node.attributes).some((name) => name.startsWith("marker-"));
  return node.name === "use" ? strokes : childElements(node).some((child) => handsStrokeToClone(child, strokes));
}

/** Decimals to keep, so that rounding stays far below a pixel even under the transform that enlarges most. */
function precisionFor(elements: Element[], viewBox: string): number {
  const [, , width, height] = viewBox.split(" ").map(Number);
  const factors = elements.flatMap(({ attributes }) =>
    [...(attributes.transform ?? "").matchAll(/(scale|matrix)\s*\(([^)]*)/g)].flatMap(([, , list]) =>
      (list.match(/[\d.]+(e[+-]?\d+)?/gi) ?? []).slice(0, 4).map(Number),
    ),
  );
  const largest = factors.reduce((most, factor) => (factor > most ? factor : most), 1);
  return Math.min(8, Math.max(3, Math.ceil(4 - Math.log10(Math.max(width, height) / largest))));
}

import { isValidTransform, matrixOf } from "../css/transforms.js";
import { GEOMETRY } from "../paths/shapes.js";
import { allElements, childElements, type Element } from "../tree.js";

const NUMBER = /-?(?:\d*\.\d+|\d+\.?)(?:e[+-]?\d+)?/gi;
const LENGTHS = /^([cfr]?[xy]|[xy][12]|width|height|f?r|stroke-dash\w+|stdDeviation)$/;
const SHARES = /^(offset|(\w+-)?opacity|stroke-miterlimit)$/;
const TRANSFORMS = /^(t|gradientT|patternT)ransform$/;
/** A factor is rounded to significant digits, since a small one matters as much as a large one. */
const GRADIENT_DIGITS = 5;
/** As many as a browser's floats hold. */
const ALL_DIGITS = 8;

/** Decimals to keep, so that rounding stays far below a pixel even under the transforms that enlarge most. */
function precisionFor(root: Element, viewBox: string): number {
  const [, , width, height] = viewBox.split(" ").map(Number);
  return Math.min(8, Math.max(2, Math.ceil(4 - Math.log10(Math.max(width, height) / largestScale(root)))));
}

function largestScale(node: Element): number {
  const { transform } = node.attributes;
  const [a, b, c, d] = (transform && matrixOf(transform, { width: 0, height: 0 })) || [1, 0, 0, 1];
  return (
    Math.max(Math.hypot(a, b), Math.hypot(c, d)) *
    childElements(node).reduce((most, child) => Math.max(most, largestScale(child)), 1)
  );
}

/**
 * Rounds all but outlines, too finely to show at any size. A number below 1 may be a share of a box, and so keeps as
 * many digits as a larger one. Chromium smooths a stroke of up to one pixel in another way, and editors aim at just
 * that width, so a stroke's width and the factors that scale it stay as they are.
 */
export function roundNumbers(root: Element, viewBox: string): void {
  const decimals = precisionFor(root, viewBox);
  for (const { name: kind, attributes } of allElements(root)) {
    const spare = "gradientTransform" in attributes || "patternTransform" in attributes ? 1 : 0;
    for (const name in attributes) {
      if (GEOMETRY.get(kind)?.includes(name)) continue;
      const each = (places: number, digits: number): string =>
        attributes[name].replace(NUMBER, (text) => rounded(text, places, digits)).replace(/px$/, "");
      if (name === "stroke-width") attributes[name] = each(0, ALL_DIGITS);
      else if (LENGTHS.test(name)) attributes[name] = each(decimals + spare, decimals + 1);
      else if (SHARES.test(name)) attributes[name] = each(3, 0);
      else if (TRANSFORMS.test(name))
        attributes[name] = roundTransform(
          attributes[name],
          decimals,
          name === "gradientTransform" ? GRADIENT_DIGITS : ALL_DIGITS,
        );
    }
  }
}

function roundTransform(list: string, decimals: number, digits: number): string {
  // A browser ignores a faulty list, and must go on doing so.
  if (!isValidTransform(list)) return list;
  return list.replace(/(\w+)\s*\(([^)]*)\)[\s,]*/g, (_all, kind: string, values: string) => {
    const numbers = (values.match(NUMBER) ?? []).map((text, at) => {
      const isLength = kind === "translate" || (kind === "matrix" ? at > 3 : kind === "rotate" && at > 0);
      return isLength ? rounded(text, decimals, 0) : rounded(Math.abs(Number(text)) < 1e-9 ? "0" : text, 0, digits);
    });
    return `${kind}(${numbers.join(" ")})`;
  });
}

/** To `decimals` places, or to `digits` significant digits where that keeps more. */
function rounded(text: string, decimals: number, digits: number): string {
  const value = Number(text);
  const places =
    digits > 0 && value !== 0 ? Math.max(decimals, digits - Math.ceil(Math.log10(Math.abs(value)))) : decimals;
  return Number.isFinite(value) ? String(Number(value.toFixed(Math.min(places, 20)))).replace(/^(-?)0\./, "$1.") : text;
}

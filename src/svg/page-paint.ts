import { instancesIn } from "./drawn.js";
import { allElements, type Element, textIn } from "./tree.js";

/**
 * What a symbol takes from the page. With `colour` it is meant to be in the text's colour. With `optional` it looks
 * right by itself, but the page's `fill` or a custom property can change it. With `none` it states all its paint.
 */
export type PagePaint = "colour" | "optional" | "none";

export function pagePaintIn(root: Element): PagePaint {
  const instances = [...instancesIn(root).values()].flat();
  const paints = instances.filter(({ isInResource }) => !isInResource).map(({ paint }) => paint);
  const elements = allElements(root);
  const rules = elements.flatMap((node) => (node.name === "style" ? textIn(node) : [])).join("");
  const isCurrent = (value: string | undefined): boolean => /currentColor/i.test(value ?? "");
  if (isCurrent(rules) || paints.some(({ color, fill, stroke }) => !color && (isCurrent(fill) || isCurrent(stroke))))
    return "colour";
  const hasProperty = [rules, ...elements.flatMap(({ attributes }) => Object.values(attributes))].some((css) =>
    css.includes("var("),
  );
  const isUnstated = paints.some(({ fill, stroke }) => fill === undefined || (fill === "none" && stroke === undefined));
  return hasProperty || isUnstated ? "optional" : "none";
}

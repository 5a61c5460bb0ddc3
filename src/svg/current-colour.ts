import type { CssNode } from "css-tree";
import { cssTree, editCss, editStyleElement } from "./styles.js";
import { allElements, childElements, type Element, elementsById, localId } from "./tree.js";

const PAINTS = ["fill", "stroke"] as const;
type Paints = Record<(typeof PAINTS)[number], string>;

function isPlainColour(value: string): boolean {
  return !/^\s*(none|transparent|inherit|initial|unset|context-|url\(|var\(|$)/i.test(value);
}

/** Paints the drawing with the text colour. A mask's colours are its shape, so they stay, as do paint servers. */
export function useCurrentColour(root: Element): void {
  const untouched = partsOfMasks(root);
  const recolour = (node: Element, inherited: Paints): void => {
    const { attributes } = node;
    // A mask inherits paint from around it, and that paint is about to change.
    if (node.name === "mask") for (const paint of PAINTS) attributes[paint] ??= inherited[paint];
    if (untouched.has(node)) return;

    const own = { ...inherited };
    for (const paint of PAINTS) {
      own[paint] = attributes[paint] ?? own[paint];
      if (isPlainColour(attributes[paint] ?? "")) attributes[paint] = "currentColor";
    }
    if (attributes.style)
      attributes.style = editCss(attributes.style, "declarationList", (tree) => recolourCss(tree, own));
    if (node.name === "style") editStyleElement(node, (tree) => recolourCss(tree, { ...own }));
    for (const child of childElements(node)) recolour(child, own);
  };
  recolour(root, { fill: "#000", stroke: "none" });
  root.attributes.fill ??= "currentColor";
}

/** Notes the old values in `found`. */
function recolourCss(tree: CssNode, found: Paints): void {
  const { walk, generate } = cssTree();
  walk(tree, (node) => {
    if (node.type !== "Declaration" || (node.property !== "fill" && node.property !== "stroke")) return;
    found[node.property] = generate(node.value);
    if (isPlainColour(found[node.property])) node.value = { type: "Raw", value: "currentColor" };
  });
}

function partsOfMasks(root: Element): Set<Element> {
  const byId = elementsById(root);
  const parts = new Set(allElements(root).filter(({ name }) => name === "mask" || name === "pattern"));
  for (const part of parts) {
    const used = part.name === "use" ? byId.get(localId(part.attributes.href ?? "#")) : undefined;
    for (const next of [...childElements(part), ...(used ? [used] : [])]) parts.add(next);
  }
  return parts;
}

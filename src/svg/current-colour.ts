import { cssTree } from "../support/css-tree.js";
import { alphaOf } from "./css/colours.js";
import { declarationsOf, setDeclarations, statedValue, takeDeclarations } from "./css/declarations.js";
import { editStyleElement } from "./css/styles.js";
import { allElements, childElements, type Element, elementsById, usedBy } from "./tree.js";

const PAINTS = ["fill", "stroke"] as const;
const KEEPS_ITS_COLOURS = /^(mask|pattern|(linear|radial)Gradient|filter)$/;
type Inherited = Record<(typeof PAINTS)[number] | "color", string | undefined>;

/** A translucent colour keeps its alpha. What is clear, or is no plain colour, stays as it is. */
function recoloured(value: string): string {
  const [, variable, fallback] = /^\s*var\(\s*(--[^\s,]+)\s*,(.*)\)\s*$/s.exec(value) ?? [];
  if (variable) return `var(${variable},${recoloured(fallback)})`;
  const alpha = alphaOf(value.trim());
  if (!alpha) return value;
  return alpha === 1
    ? "currentColor"
    : `color-mix(in srgb,currentColor ${Number((alpha * 100).toFixed(1))}%,transparent)`;
}

/** Paints the drawing with the page's text colour. A mask's colours are its shape, so they stay, as do paint servers. */
export function useCurrentColour(root: Element): void {
  const untouched = partsOfResources(root);
  const recolour = (node: Element, inherited: Inherited): void => {
    const { attributes } = node;
    // These inherit from around them, and what they inherit is about to change.
    if (KEEPS_ITS_COLOURS.test(node.name)) {
      for (const name of node.name === "mask" ? [...PAINTS, "color" as const] : ["color" as const])
        if (inherited[name] !== undefined) attributes[name] ??= inherited[name];
    }
    if (untouched.has(node)) return;

    const [fill, stroke, color] = [...PAINTS, "color" as const].map(
      (name) => statedValue(node, name) ?? inherited[name],
    );
    delete attributes.color;
    takeDeclarations(node, /^color$/);
    for (const paint of PAINTS) if (paint in attributes) attributes[paint] = recoloured(attributes[paint]);
    setDeclarations(
      node,
      declarationsOf(node).map((one) => (isPaint(one.property) ? { ...one, value: recoloured(one.value) } : one)),
    );
    if (node.name === "style") recolourRules(node);
    for (const child of childElements(node)) recolour(child, { fill, stroke, color });
  };
  recolour(root, { fill: "#000", stroke: "none", color: undefined });
  root.attributes.fill ??= "currentColor";
}

function isPaint(property: string): boolean {
  return property === "fill" || property === "stroke";
}

function recolourRules(style: Element): void {
  const { walk, generate } = cssTree();
  editStyleElement(style, (tree) => {
    walk(tree, (node, item, list) => {
      if (node.type !== "Declaration") return;
      if (node.property === "color") list?.remove(item);
      else if (isPaint(node.property)) node.value = { type: "Raw", value: recoloured(generate(node.value)) };
    });
  });
}

function partsOfResources(root: Element): Set<Element> {
  const byId = elementsById(root);
  const parts = new Set(allElements(root).filter(({ name }) => KEEPS_ITS_COLOURS.test(name)));
  for (const part of parts) {
    const used = usedBy(part, byId);
    for (const next of [...childElements(part), ...(used ? [used] : [])]) parts.add(next);
  }
  return parts;
}

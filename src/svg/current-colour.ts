import { cssTree } from "../support/css-tree.js";
import { alphaOf } from "./css/colours.js";
import {
  type Declaration,
  declarationsOf,
  inCascadeOrder,
  setDeclarations,
  statedValue,
  takeDeclarations,
} from "./css/declarations.js";
import { editStyleElement } from "./css/styles.js";
import { KEEPS_ITS_COLOURS, partsOf, setResourcesApart } from "./shared-shapes.js";
import { childElements, type Element, elementsById } from "./tree.js";

const PAINTS = ["fill", "stroke"] as const;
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

/**
 * Paints the drawing with the page's text colour. A mask's colours are its shape, so they stay, as do paint servers.
 * `restingOf` gives what rules say of an element.
 */
export function useCurrentColour(root: Element, restingOf: (node: Element) => Declaration[]): void {
  const untouched = setResourcesApart(root, restingOf);
  fixMaskColour(root, restingOf);
  const recolour = (node: Element, inherited: Inherited): void => {
    const { attributes } = node;
    // An element that keeps its colours inherits them from around it, and what it inherits is about to change.
    if (KEEPS_ITS_COLOURS.test(node.name)) {
      for (const name of node.name === "mask" ? [...PAINTS, "color" as const] : ["color" as const])
        if (inherited[name] !== undefined) attributes[name] ??= inherited[name];
    }
    if (untouched.has(node)) return;

    const styled = inCascadeOrder([...restingOf(node), ...declarationsOf(node)]);
    const valueOf = (name: keyof Inherited): string | undefined =>
      styled.findLast(({ property }) => property === name)?.value ?? attributes[name] ?? inherited[name];
    const fill = valueOf("fill");
    const stroke = valueOf("stroke");
    const color = valueOf("color");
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

/** In an image `currentColor` is black unless the file says otherwise. A mask must not change with the page's text. */
export function fixMaskColour(root: Element, restingOf: (node: Element) => Declaration[]): void {
  if (!holdsMask(root)) return;
  const byId = elementsById(root);
  const saysCurrentColour = (node: Element): boolean => /currentColor/i.test(Object.values(node.attributes).join());
  const visit = (node: Element, inheritsIt: boolean): void => {
    if (statedValue(node, "color") || restingOf(node).some(({ property }) => property === "color")) return;
    if (node.name !== "mask") for (const child of childElements(node)) visit(child, inheritsIt || paintsWithIt(node));
    else if (inheritsIt || [...partsOf([node], byId)].some(saysCurrentColour)) node.attributes.color = "#000";
  };
  visit(root, false);
}

function holdsMask(node: Element): boolean {
  return node.name === "mask" || node.children.some((child) => child.type === "element" && holdsMask(child));
}

function paintsWithIt(node: Element): boolean {
  return PAINTS.some((paint) => /currentColor/i.test(statedValue(node, paint) ?? ""));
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

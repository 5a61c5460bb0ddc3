import { cssIdentifier, svgInUrl } from "../support/escape.js";
import { SVG_URI_START } from "../formats/data-uri.js";
import type { VariableSlot } from "../model.js";
import { allElements, type Element, type Node, serialise, serialiseAttributes } from "./tree.js";

/** Attributes that are CSS properties too, and so can follow a custom property. */
const STYLEABLE =
  /^((fill|stroke|stop|flood|font|marker|text|clip)(-[a-z-]+)?|color|opacity|display|visibility|filter|mask|paint-order|lighting-color|letter-spacing)$/;

type Place = (attributes: Element["attributes"], slot: VariableSlot) => void;

export function hasVariables(root: Element): boolean {
  return allElements(root).some(({ attributes }) => Object.keys(attributes).some((name) => name.startsWith("var:")));
}

/** A copy of the tree in which `place` has dealt with each `var:name.attribute` or `var:attribute`. */
function resolve(node: Element, place: Place): Element {
  const children = node.children.map((child) => (child.type === "element" ? resolve(child, place) : child));
  return { ...node, attributes: resolveAttributes(node, place), children };
}

function resolveAttributes(node: Element, place: Place): Element["attributes"] {
  const attributes = { ...node.attributes };
  for (const [written, fallback] of Object.entries(node.attributes)) {
    if (!written.startsWith("var:")) continue;
    const [variable, attribute = variable] = written.slice(4).split(/\.(.*)/s);
    delete attributes[written];
    if (!/^[a-z_][\w.-]*$/i.test(attribute) || attribute === "xmlns") continue;
    delete attributes[attribute];
    place(attributes, { variable, attribute, fallback });
  }
  return attributes;
}

function placeDefault(attributes: Record<string, string>, { attribute, fallback }: VariableSlot): void {
  if (fallback !== "") attributes[attribute] = fallback;
}

export function withDefaults(root: Element): Element {
  return resolve(root, placeDefault);
}

/** The defaults, which `--name` on or around the `<use>` overrides. */
export function withCustomProperties(root: Element): Element {
  return resolve(root, (attributes, slot) => {
    placeDefault(attributes, slot);
    if (!STYLEABLE.test(slot.attribute)) return;
    const declaration = `${slot.attribute}:var(${cssIdentifier(`--${slot.variable}`)}${slot.fallback && `,${slot.fallback}`})`;
    attributes.style = attributes.style ? `${declaration};${attributes.style}` : declaration;
  });
}

/** The data URI of a whole file, in pieces: text and variables by turns, starting and ending with text. */
export function asTemplate(root: Element, comments: string): (string | VariableSlot)[] {
  const template: (string | VariableSlot)[] = [SVG_URI_START + svgInUrl(comments)];
  const write = (markup: string): unknown => (template[template.length - 1] += svgInUrl(markup));
  const visit = (node: Node): unknown => {
    if (node.type !== "element" || !hasVariables(node)) return write(serialise(node));
    const slots: VariableSlot[] = [];
    write(`<${node.name}${serialiseAttributes(resolveAttributes(node, (_attributes, slot) => slots.push(slot)))}`);
    for (const slot of slots) template.push(slot, "");
    if (node.children.length === 0) return write("/>");
    write(">");
    node.children.forEach(visit);
    return write(`</${node.name}>`);
  };
  visit(root);
  return template;
}

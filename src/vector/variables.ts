import { cssIdentifier, svgInUrl } from "../emit/escape.js";
import { SVG_URI_START } from "../emit/url.js";
import type { VariableSlot } from "../model.js";
import { allElements, type Element, serialise } from "./tree.js";

/** Attributes that are CSS properties too, and so can follow a custom property. */
const STYLEABLE =
  /^((fill|stroke|stop|flood|font|marker|text|clip)(-[a-z-]+)?|color|opacity|display|visibility|filter|mask|paint-order|lighting-color|letter-spacing)$/;
const SLOT = "\ufdd1";

export function hasVariables(root: Element): boolean {
  return allElements(root).some(({ attributes }) => Object.keys(attributes).some((name) => name.startsWith("var:")));
}

/** A copy of the tree in which `place` has dealt with each `var:name.attribute` or `var:attribute`. */
function resolve(node: Element, place: (attributes: Record<string, string>, slot: VariableSlot) => void): Element {
  const attributes = { ...node.attributes };
  for (const [written, fallback] of Object.entries(node.attributes)) {
    if (!written.startsWith("var:")) continue;
    const [variable, attribute = variable] = written.slice(4).split(/\.(.*)/s);
    delete attributes[written];
    if (!/^[a-z_][\w.-]*$/i.test(attribute) || attribute === "xmlns") continue;
    delete attributes[attribute];
    place(attributes, { variable, attribute, fallback });
  }
  const children = node.children.map((child) => (child.type === "element" ? resolve(child, place) : child));
  return { ...node, attributes, children };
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

/** The data URI of a whole file, cut at each variable's attribute. */
export function asTemplate(root: Element): (string | VariableSlot)[] {
  const slots: VariableSlot[] = [];
  const marked = resolve(root, (attributes, slot) => (attributes[`${SLOT}${slots.push(slot) - 1}`] = ""));
  return serialise(marked)
    .split(new RegExp(` ${SLOT}(\\d+)=""`))
    .map((part, at) => (at % 2 === 1 ? slots[Number(part)] : (at === 0 ? SVG_URI_START : "") + svgInUrl(part)));
}

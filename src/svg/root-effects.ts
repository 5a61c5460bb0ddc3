import type { Size } from "../model.js";
import { matrixText } from "./css/transforms.js";
import { replaceReferences } from "./scope.js";
import { allElements, childElements, copyOf, type Element, element, elementsById, localId } from "./tree.js";

// A root's clip, mask or filter is measured against its box. On a group it would be measured against the shapes in it.

const REGION = { x: "-10%", y: "-10%", width: "120%", height: "120%" };

/** An unseen shape that makes a group's bounds as large as the box. Shapes that overflow still make them larger. */
export function boxShape({ width, height }: Size): Element {
  const unpainted = { fill: "none", stroke: "none", style: "fill:none;stroke:none" };
  return element("rect", { width: String(width), height: String(height), ...unpainted });
}

/** The effect, with what it refers to measured in the CSS pixels of the box. */
export function inBoxUnits(effect: string, root: Element, box: Size): string {
  return effect.replace(/url\(\s*["']?(#[^"')]+)["']?\s*\)/g, (written, reference: string) => {
    const resource = elementsById(root).get(localId(reference));
    if (!resource || !goesByBounds(resource)) return written;
    const own = isShared(resource, root) ? copyBeside(resource, root) : resource;
    convert(own, box);
    return own === resource ? written : `url(#${own.attributes.id})`;
  });
}

export function freeId(root: Element): string {
  const taken = elementsById(root);
  let id = "box";
  while (taken.has(id)) id += "x";
  return id;
}

function goesByBounds({ name, attributes }: Element): boolean {
  if (name === "clipPath") return attributes.clipPathUnits === "objectBoundingBox";
  if (attributes.maskContentUnits === "objectBoundingBox") return name === "mask";
  return (name === "mask" || name === "filter") && attributes[`${name}Units`] !== "userSpaceOnUse";
}

function convert(resource: Element, { width, height }: Size): void {
  const { name, attributes } = resource;
  const scale = matrixText([width, 0, 0, height, 0, 0]);
  if (name === "clipPath") {
    delete attributes.clipPathUnits;
    attributes.transform = `${attributes.transform ?? ""} ${scale}`.trim();
    return;
  }
  if (attributes.maskContentUnits === "objectBoundingBox") {
    delete attributes.maskContentUnits;
    resource.children = [element("g", { transform: scale }, resource.children)];
  }
  if (attributes[`${name}Units`] === "userSpaceOnUse") return;
  attributes[`${name}Units`] = "userSpaceOnUse";
  for (const [side, fallback] of Object.entries(REGION)) {
    const value = (attributes[side] ?? fallback).trim();
    const share = Number.parseFloat(value) / (value.endsWith("%") ? 100 : 1);
    attributes[side] = String(Number((share * (side === "x" || side === "width" ? width : height)).toPrecision(7)));
  }
}

/** The root's own reference has been taken off it by now, though a rule may still make it. */
function isShared({ attributes: { id } }: Element, root: Element): boolean {
  let isReferred = false;
  for (const node of allElements(root)) {
    replaceReferences({ ...node, attributes: { ...node.attributes } }, (other) => {
      isReferred ||= other === id;
      return other;
    });
  }
  return isReferred;
}

function copyBeside(resource: Element, root: Element): Element {
  const copy = copyOf(resource);
  for (const { attributes } of allElements(copy)) delete attributes.id;
  copy.attributes.id = freeId(root);
  allElements(root)
    .find((node) => childElements(node).includes(resource))
    ?.children.push(copy);
  return copy;
}

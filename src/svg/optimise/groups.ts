import { isValidTransform } from "../css/transforms.js";
import { allElements, childElements, type Element, type Node, textIn } from "../tree.js";
import { INHERITED } from "./properties.js";

/** Takes away what is hidden, an editor's own description, and groups that do no more than their only child could. */
export function flattenGroups(parent: Element): void {
  for (const child of childElements(parent)) flattenGroups(child);
  // A <switch> draws one child, so there even an empty group counts.
  if (parent.name !== "switch") parent.children = parent.children.flatMap(replacementOf);
}

function replacementOf(node: Node): Node | Node[] {
  if (node.type !== "element") return node;
  const { name, attributes, children } = node;
  const isHidden = attributes.display === "none" && !("style" in attributes || "class" in attributes);
  if (isHidden && allElements(node).every((part) => !("id" in part.attributes))) return [];
  if (name === "desc" && !("id" in attributes) && /^(Created (with|using)|\s*$)/.test(textIn(node))) return [];
  if (name !== "g" || "id" in attributes) return node;
  // A filter can paint from nothing.
  if (children.length === 0 && !("filter" in attributes || "style" in attributes)) return [];
  // A title describes its parent.
  if (childElements(node).some((child) => child.name === "title" || child.name === "desc")) return node;
  if (Object.keys(attributes).length === 0) return children;
  const [child] = children;
  if (children.length > 1 || child?.type !== "element" || !canTakeOver(child, node)) return node;
  const transform = [attributes.transform, child.attributes.transform].filter(Boolean).join("");
  child.attributes = { ...attributes, ...child.attributes, ...(transform && { transform }) };
  return child;
}

function canTakeOver(child: Element, group: Element): boolean {
  const own = child.attributes;
  // What has an id is drawn elsewhere too, outside this group.
  if (["id", "style", "class", "transform-origin"].some((name) => name in own) || child.name === "svg") return false;
  // A fault in one list would spoil the other too.
  if (![own, group.attributes].every(({ transform = "" }) => isValidTransform(transform))) return false;
  return Object.keys(group.attributes).every(
    (name) =>
      name === "transform" ||
      (INHERITED.has(name) && own[name] !== "inherit") ||
      (name === "opacity" && !(name in own)),
  );
}

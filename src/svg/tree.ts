import { xmlText } from "../support/escape.js";

export const SVG_NAMESPACE = "http://www.w3.org/2000/svg";
export const HTML_NAMESPACE = "http://www.w3.org/1999/xhtml";

/** An element in the shape of SVGO's nodes, so that a tree goes to SVGO and comes back as it is. */
export interface Element {
  type: "element";
  name: string;
  attributes: Record<string, string>;
  children: Node[];
}

export interface Text {
  type: "text" | "cdata";
  value: string;
}

export type Node = Element | Text;

export function element(name: string, attributes: Record<string, string> = {}, children: Node[] = []): Element {
  return { type: "element", name, attributes, children };
}

export function text(value: string): Text {
  return { type: "text", value };
}

export function childElements(parent: Element): Element[] {
  return parent.children.filter((child) => child.type === "element");
}

/** `root` and everything in it, in document order. */
export function allElements(root: Element, found: Element[] = []): Element[] {
  found.push(root);
  for (const child of root.children) if (child.type === "element") allElements(child, found);
  return found;
}

export function textIn(node: Node): string {
  return node.type === "element" ? node.children.map(textIn).join("") : node.value;
}

/** What a `<use>` draws. Undefined for any other element. */
export function usedBy({ name, attributes }: Element, byId: Map<string, Element>): Element | undefined {
  return name === "use" ? byId.get(localId(attributes.href ?? "#")) : undefined;
}

/** The first element with each id, as a browser finds it. */
export function elementsById(root: Element): Map<string, Element> {
  const named = allElements(root).filter(({ attributes }) => "id" in attributes);
  return new Map(named.toReversed().map((node) => [node.attributes.id, node]));
}

export function serialiseAttributes(attributes: Record<string, string>): string {
  let markup = "";
  for (const name in attributes) markup += ` ${name}="${xmlText(attributes[name])}"`;
  return markup;
}

/** Markup that reads the same as XML and inside an HTML page. */
export function serialise(node: Node): string {
  if (node.type !== "element") return xmlText(node.value);
  const start = `<${node.name}${serialiseAttributes(node.attributes)}`;
  return node.children.length === 0 ? `${start}/>` : `${start}>${node.children.map(serialise).join("")}</${node.name}>`;
}

/** The id that `#caf%C3%A9` refers to. */
export function localId(reference: string): string {
  const fragment = reference.trim().slice(1);
  try {
    return decodeURIComponent(fragment);
  } catch {
    return fragment;
  }
}

export function copyOf(node: Element): Element {
  return element(
    node.name,
    { ...node.attributes },
    node.children.map((child) => (child.type === "element" ? copyOf(child) : { ...child })),
  );
}

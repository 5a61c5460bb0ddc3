import type { CssNode } from "css-tree";
import { cssTree } from "../../support/css-tree.js";
import type { Element } from "../tree.js";

export interface Declaration {
  property: string;
  value: string;
  important: boolean;
}

/** Without these, a semicolon can only end a declaration, and no parser has to be loaded. */
const NEEDS_PARSER = /["'\\{}[]|\/\*|\([^)]*(;|$)/;

/** In the order written. A property may be there several times, as with a fallback. */
export function declarationsOf({ attributes: { style } }: Element): Declaration[] {
  if (!style) return [];
  if (NEEDS_PARSER.test(style))
    return declarationsIn(cssTree().parse(style, { context: "declarationList", parseValue: false }));
  const declarations: Declaration[] = [];
  for (const part of style.split(";")) {
    const colon = part.indexOf(":");
    if (colon < 0) continue;
    const mark = part.includes("!") ? part.search(/!\s*important\s*$/i) : -1;
    const value = part.slice(colon + 1, mark < 0 ? undefined : mark).trim();
    declarations.push({ property: nameOf(part.slice(0, colon).trim()), value, important: mark >= 0 });
  }
  return declarations;
}

/** The declarations of a block that css-tree has parsed. */
export function declarationsIn(block: CssNode): Declaration[] {
  const nodes = block.type === "Block" || block.type === "DeclarationList" ? block.children.toArray() : [];
  return nodes.flatMap((node) => {
    // A word other than "important" after the mark is a hack, which browsers of today ignore.
    if (node.type !== "Declaration" || (typeof node.important === "string" && !/^important$/i.test(node.important)))
      return [];
    return {
      property: nameOf(node.property),
      value: cssTree().generate(node.value).trim(),
      important: Boolean(node.important),
    };
  });
}

/** Only a custom property's name has a case. */
export function nameOf(property: string): string {
  return property.startsWith("--") ? property : property.toLowerCase();
}

export function setDeclarations({ attributes }: Element, declarations: Declaration[]): void {
  const parts = declarations.map(
    ({ property, value, important }) => `${property}:${value}${important ? "!important" : ""}`,
  );
  if (parts.length > 0) attributes.style = parts.join(";");
  else delete attributes.style;
}

export function declaration(property: string, value: string): Declaration {
  return { property, value, important: false };
}

/** From the weakest to the one that wins. */
export function inCascadeOrder(declarations: Declaration[]): Declaration[] {
  return declarations.toSorted((a, b) => Number(a.important) - Number(b.important));
}

/** What an element itself says of a property, in its style or else as an attribute. */
export function statedValue(node: Element, name: string): string | undefined {
  const own = node.attributes.style?.includes(name) ? inCascadeOrder(declarationsOf(node)) : [];
  return own.findLast(({ property }) => property === name)?.value ?? node.attributes[name];
}

/** Takes some properties out of an element's style. The map has their values, with the last to win last. */
export function takeDeclarations(node: Element, names: RegExp): Map<string, string> {
  const all = declarationsOf(node);
  const taken = new Map<string, string>();
  for (const { property, value } of inCascadeOrder(all).filter((one) => names.test(one.property))) {
    taken.delete(property);
    taken.set(property, value);
  }
  if (taken.size > 0)
    setDeclarations(
      node,
      all.filter(({ property }) => !names.test(property)),
    );
  return taken;
}

/** The parts of a value, with each function whole. A comma or a slash is a part of its own. */
export function wordsIn(value: string): string[] {
  const words = [""];
  let depth = 0;
  for (const letter of value.replace(/\/\*.*?\*\//gs, " ")) {
    if (depth === 0 && /[\s,/]/.test(letter)) words.push(letter.trim(), "");
    else words[words.length - 1] += letter;
    if (letter === "(") depth++;
    else if (letter === ")" && --depth === 0) words.push("");
  }
  return words.filter((word) => word !== "");
}

import { type Declaration, declarationsOf, setDeclarations } from "../css/declarations.js";
import { GEOMETRY } from "../paths/shapes.js";
import { allElements, childElements, type Element } from "../tree.js";
import { INHERITED, isPlainValue, UNINHERITED_DEFAULTS } from "./properties.js";

// SVGO has plugins for most of this. They take many times as long, and take no account of what a page hands down.

const FOR_TEXT =
  /^(font(-.*)?|text-.*|(letter|word)-spacing|line-height|writing-mode|direction|block-progression|baseline-shift|white-space|shape-(padding|inside))$/;
const FOR_EDITORS = /^(-inkscape-.*|enable-background|solid-(color|opacity))$/;

interface Needs {
  /** Properties that nothing in this file can notice. */
  isIdle(property: string): boolean;
}

/** Removes what has no effect, and turns styles into attributes. No element moves, and no number is rounded. */
export function tidy(root: Element): void {
  const elements = allElements(root);
  const has = (name: RegExp): boolean => elements.some((node) => name.test(node.name));
  const says = (words: RegExp): boolean =>
    elements.some(({ attributes }) => Object.values(attributes).some((value) => words.test(value)));
  const idle = [
    FOR_EDITORS,
    ...(has(/^text$/) || says(/\de[mx]\b/) ? [] : [FOR_TEXT]),
    ...(has(/^marker$/) ? [] : [/^marker(-|$)/]),
    ...(says(/currentColor/i) ? [] : [/^color$/]),
    ...(says(/hidden|collapse/i) ? [] : [/^visibility$/]),
  ];
  const pattern = new RegExp(idle.map(({ source }) => source).join("|"));
  tidyElement(root, {}, { isIdle: (property) => pattern.test(property) });
}

function tidyElement(node: Element, outer: Record<string, string | undefined>, needs: Needs): void {
  const { attributes } = node;
  const styled = moveStyles(node, needs);
  // What has an id may be drawn in other places too, where it inherits other things.
  const inherited = "id" in attributes ? {} : outer;
  let own = inherited;
  for (const name in attributes) {
    const value = attributes[name];
    const isRepeated = INHERITED.has(name) && inherited[name] === value && !/%|\de[mx]/.test(value);
    const isDefault = UNINHERITED_DEFAULTS[name] === value.replace(/^1\.0+$/, "1");
    if (isRepeated || isDefault || needs.isIdle(name)) delete attributes[name];
    else if (INHERITED.has(name)) own = Object.assign(own === inherited ? { ...own } : own, { [name]: value });
  }
  for (const { property } of styled) own = { ...own, [property]: undefined };

  if (GEOMETRY.has(node.name)) {
    delete attributes.overflow;
    // A marker can take up a stroke's width even where there is no stroke.
    const unpainted = needs.isIdle("marker")
      ? (["fill", "stroke"] as const).filter((paint) => own[paint] === "none")
      : [];
    for (const name in attributes) if (unpainted.some((paint) => name.startsWith(`${paint}-`))) delete attributes[name];
  }
  for (const child of childElements(node)) tidyElement(child, own, needs);
}

/** A value that a browser may not know stays in the style, above whatever is its fallback. Those are returned. */
function moveStyles(node: Element, { isIdle }: Needs): Declaration[] {
  const declarations = declarationsOf(node).filter(({ property }) => !isIdle(property));
  const isPlain = ({ property, value, important }: Declaration): boolean => !important && isPlainValue(property, value);
  const doubtful = declarations.filter((one) => !isPlain(one)).map(({ property }) => property);
  // A shorthand competes with its parts.
  const stays = ({ property }: Declaration): boolean =>
    doubtful.some((other) => other === "all" || property === other || property.startsWith(`${other}-`));
  const kept = declarations.filter(stays);
  for (const one of declarations) if (!kept.includes(one)) node.attributes[one.property] = one.value;
  setDeclarations(node, kept);
  return kept;
}

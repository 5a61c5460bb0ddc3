import type { CssNode, List, WalkContext } from "css-tree";
import { cssTree } from "../../support/css-tree.js";
import { type Element, textIn } from "../tree.js";
import { type Declaration, declaration, declarationsOf } from "./declarations.js";
import { NAMES_FONT, NAMES_KEYFRAMES, withTheirVariables } from "./names.js";
import { editCss, editStyleElement } from "./styles.js";

/** The new name for each old one. A family's is in lower case, as its case does not count. */
type Renamed = Map<string, string>;

/** The last word before the family in a `font` whose size or line height is a keyword. */
const FONT_SIZE = /^((x+-)?(small|large)|smaller|larger|medium|normal)$/i;

export function nameIn(node: CssNode): string | undefined {
  if (node.type === "String") return node.value;
  return node.type === "Identifier" ? node.name : undefined;
}

/** Keyframes and font families are global to a page, so the file's own get names that no other has. */
export function renameGlobals(elements: Element[], scope: string): void {
  const styles = elements.filter((node) => node.name === "style");
  if (!styles.some((style) => /@(font-face|(-\w+-)?keyframes)/i.test(textIn(style)))) return;
  const { walk, generate } = cssTree();

  const keyframes: Renamed = new Map();
  const families: Renamed = new Map();
  const declare = (names: Renamed, name: string): string => {
    if (!names.has(name)) names.set(name, `${scope}name${keyframes.size + families.size}`);
    return names.get(name) as string;
  };
  const declarations: Declaration[] = elements.flatMap((node) => [
    ...declarationsOf(node),
    declaration("font-family", node.attributes["font-family"] ?? ""),
  ]);
  for (const style of styles) {
    editStyleElement(style, (tree) => {
      walk(tree, function (this: WalkContext, node) {
        const name = this.atrulePrelude && /keyframes$/i.test(this.atrule?.name ?? "") ? nameIn(node) : undefined;
        if (name !== undefined) Object.assign(node, { type: "Identifier", name: declare(keyframes, name) });
        if (node.type !== "Declaration") return;
        declarations.push(declaration(node.property, generate(node.value)));
        const namesFace = /^font-face$/i.test(this.atrule?.name ?? "") && /^font-family$/i.test(node.property);
        if (namesFace && node.value.type === "Value") declare(families, familyIn(node.value.children.toArray()));
      });
    });
  }

  // A name may reach its property by way of custom properties.
  const namingAs = (names: RegExp): Set<string> =>
    new Set(withTheirVariables(declarations, names).map(({ property }) => property.toLowerCase()));
  const ofKeyframes = namingAs(NAMES_KEYFRAMES);
  const ofFonts = namingAs(NAMES_FONT);
  const rename = (tree: CssNode, attribute: string = ""): void => {
    walk(tree, function (this: WalkContext, node) {
      if (node.type !== "Value") return;
      const property = this.declaration?.property.toLowerCase() ?? attribute;
      if (ofFonts.has(property)) renameFamilies(node.children, families);
      for (const part of ofKeyframes.has(property) ? node.children : []) {
        const name = keyframes.get(nameIn(part) ?? "");
        if (name) Object.assign(part, { type: "Identifier", name });
      }
    });
  };
  for (const node of elements) {
    const { attributes } = node;
    if (node.name === "style") editStyleElement(node, rename);
    if (attributes.style) attributes.style = editCss(attributes.style, "declarationList", rename);
    if (attributes["font-family"])
      attributes["font-family"] = editCss(attributes["font-family"], "value", (tree) => rename(tree, "font-family"));
  }
}

/** `My Font` is one name, as `"My Font"` is. */
function familyIn(words: CssNode[]): string {
  return words
    .map((word) => nameIn(word) ?? "?")
    .join(" ")
    .toLowerCase();
}

/** A family is the words before a comma or the end. In the shorthand, the first comes after the size. */
function renameFamilies(value: List<CssNode>, families: Renamed): void {
  const parts = value.toArray();
  const renamed: CssNode[] = [];
  let words: CssNode[] = [];
  for (const part of [...parts, undefined]) {
    if (part && nameIn(part) !== undefined) {
      words.push(part);
      continue;
    }
    const endsFamily = !part || (part.type === "Operator" && part.value.trim() === ",");
    const start = words.findLastIndex((word) => FONT_SIZE.test(word.type === "Identifier" ? word.name : "")) + 1;
    const from = families.has(familyIn(words)) ? 0 : start;
    const name = endsFamily ? families.get(familyIn(words.slice(from))) : undefined;
    renamed.push(...(name ? [...words.slice(0, from), { type: "Identifier" as const, name }] : words));
    if (part) renamed.push(part);
    words = [];
  }
  value.fromArray(renamed);
}

import type { CssNode, List, Selector, WalkContext } from "css-tree";
import { cssTree } from "../../support/css-tree.js";
import { editCss, editStyleElement } from "./styles.js";
import { allElements, type Element } from "../tree.js";

/**
 * Confines a file's `<style>` rules to its own elements, which all get the class `scope`. An ancestor would not
 * do for that: a `<use>` draws a copy, in which browsers disagree on what the symbol itself is.
 */
export function scopeStyles(root: Element, scope: string, scopeId: (id: string) => string): void {
  const elements = allElements(root);
  const styles = elements.filter(({ name }) => name === "style");
  if (styles.length === 0) return;
  const { walk, ident } = cssTree();

  const globals = new Map<string, string>();
  const rootId = root.attributes.id;
  for (const style of styles) {
    editStyleElement(style, (tree) => {
      joinFamilyNames(tree);
      walk(tree, function (this: WalkContext, node) {
        const inKeyframes = /keyframes$/i.test(this.atrule?.name ?? "");
        const isRoot =
          (node.type === "PseudoClassSelector" && node.name === "root") ||
          (node.type === "IdSelector" && ident.decode(node.name) === rootId);
        // Each stand-in weighs what it replaces, so that the same rules win.
        if (isRoot)
          Object.assign(node, {
            type: "Raw",
            value: node.type === "IdSelector" ? `:is(.${scope}root,#${scope})` : `.${scope}root`,
          });
        else if (node.type === "TypeSelector" && node.name === "svg")
          Object.assign(node, { type: "Raw", value: `:is(svg,symbol):where(.${scope}svg)` });
        else if (node.type === "IdSelector") node.name = scopeId(ident.decode(node.name));
        else if (node.type === "Rule" && node.prelude.type === "SelectorList" && !inKeyframes) {
          node.prelude.children.forEach((selector) => markSubject(selector as Selector, scope));
        } else if (node.type === "AttributeSelector" && node.name.name === "id" && node.matcher === "=" && node.value) {
          node.value = { type: "String", value: scopeId(nameIn(node.value) ?? "") };
        }
        const declares =
          (inKeyframes && this.atrulePrelude) ||
          (this.atrule?.name === "font-face" && this.declaration?.property === "font-family");
        const name = declares ? (inKeyframes ? nameIn(node) : nameIn(node)?.toLowerCase()) : undefined;
        if (name !== undefined && !globals.has(name)) globals.set(name, `${scope}name${globals.size}`);
      });
    });
  }

  for (const node of elements) {
    if (globals.size > 0) renameGlobals(node, globals);
    if (node.name === "style") continue;
    const own = [scope, ...(node === root ? [`${scope}root`] : []), ...(node.name === "svg" ? [`${scope}svg`] : [])];
    node.attributes.class = [node.attributes.class, ...own].filter(Boolean).join(" ");
  }
}

/** Adds the class to the selector's last compound, before any pseudo-element. Every rule gains the same specificity. */
function markSubject({ children }: Selector, scope: string): void {
  const parts = children.toArray();
  const compound = parts.findLastIndex(({ type }) => type === "Combinator") + 1;
  const afterType = parts[compound]?.type === "TypeSelector" ? compound + 1 : compound;
  (children as List<CssNode>).fromArray(parts.toSpliced(afterType, 0, { type: "ClassSelector", name: scope }));
}

function nameIn(node: CssNode): string | undefined {
  if (node.type === "String") return node.value;
  return node.type === "Identifier" ? node.name : undefined;
}

/** `My Font` is one name, as `"My Font"` is. */
function joinFamilyNames(tree: CssNode, isFamilies: boolean = false): void {
  cssTree().walk(tree, function (this: WalkContext, node) {
    if (node.type !== "Value" || !(isFamilies || this.declaration?.property === "font-family")) return;
    const joined: CssNode[] = [];
    for (const [at, part] of node.children.toArray().entries()) {
      const last = at > 0 && part.type === "Identifier" ? nameIn(joined[joined.length - 1]) : undefined;
      if (last === undefined) joined.push(part);
      else joined[joined.length - 1] = { type: "String", value: `${last} ${nameIn(part)}` };
    }
    node.children.fromArray(joined);
  });
}

/** Keyframes and font families are global to a page, so the file's own get names that no other has. */
function renameGlobals(node: Element, globals: Map<string, string>): void {
  const rename = (tree: CssNode, anywhere: boolean = false): void => {
    joinFamilyNames(tree, anywhere);
    cssTree().walk(tree, function (this: WalkContext, part) {
      const inKeyframesName = this.atrulePrelude && /keyframes$/i.test(this.atrule?.name ?? "");
      if (
        !anywhere &&
        !inKeyframesName &&
        !/(animation(-name)?|font(-family)?)$/i.test(this.declaration?.property ?? "")
      )
        return;
      const name = globals.get(nameIn(part) ?? "") ?? globals.get(nameIn(part)?.toLowerCase() ?? "");
      if (name) Object.assign(part, { type: "Identifier", name });
    });
  };
  const { attributes } = node;
  if (node.name === "style") editStyleElement(node, rename);
  if (attributes.style) attributes.style = editCss(attributes.style, "declarationList", rename);
  if (attributes["font-family"])
    attributes["font-family"] = editCss(attributes["font-family"], "value", (tree) => rename(tree, true));
}

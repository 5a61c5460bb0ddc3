import type { CssNode, List, Selector, WalkContext } from "css-tree";
import { cssTree } from "../../support/css-tree.js";
import { nameIn, renameGlobals } from "./globals.js";
import { editStyleElement } from "./styles.js";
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

  renameGlobals(elements, scope);
  const rootId = root.attributes.id;
  for (const style of styles) {
    editStyleElement(style, (tree) => {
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
      });
    });
  }

  for (const node of elements) {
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

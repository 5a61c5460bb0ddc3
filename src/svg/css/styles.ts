import type { CssNode } from "css-tree";
import { cssTree } from "../../support/css-tree.js";
import { type Element, text, textIn } from "../tree.js";

export type CssContext = "stylesheet" | "declarationList" | "value";

/** Parses, lets `edit` change the tree, and prints it again. Parts that do not parse come through as Raw nodes. */
export function editCss(css: string, context: CssContext, edit: (tree: CssNode) => void): string {
  const { parse, generate } = cssTree();
  let tree: CssNode;
  try {
    tree = parse(css, { context, parseCustomProperty: true });
  } catch (error) {
    if ((error as Error).name !== "SyntaxError") throw error;
    // Only a lone value can fail as a whole, and a browser would ignore it too.
    return "";
  }
  edit(tree);
  return generate(tree);
}

export function editStyleElement(style: Element, edit: (tree: CssNode) => void): void {
  style.children = [text(editCss(textIn(style), "stylesheet", edit))];
}

const NEVER_CSS = /^(d|points|\w*[tT]ransform|href|id|class|begin|end|(aria|data)-.*)$/;
/** A `url(#id)` with nothing to unescape: nearly all of them. */
const PLAIN_REFERENCE = /(?<=^|[:\s])url\(#([\w.-]+)\)/g;

/**
 * Passes each URL in an element's CSS and presentation attributes through `replace`.
 * Where that gives undefined, the URL becomes `none`.
 */
export function replaceUrls(node: Element, replace: (url: string) => string | undefined): void {
  const edit = (tree: CssNode): void => replaceIn(tree, replace);
  if (node.name === "style") editStyleElement(node, edit);
  for (const name in node.attributes) {
    const value = node.attributes[name];
    if (NEVER_CSS.test(name) || !mayHoldUrl(value)) continue;
    if (!mayHoldUrl(value.replace(PLAIN_REFERENCE, "")) && !/["']|\/\*/.test(value))
      node.attributes[name] = value.replace(PLAIN_REFERENCE, (_all, id: string) => `url(${replace(`#${id}`)})`);
    else if (name === "style") node.attributes[name] = editCss(value, "declarationList", edit);
    else
      node.attributes[name] = value
        .split(name === "values" ? ";" : /$^/)
        .map((one) => editCss(one, "value", edit))
        .join(";");
  }
}

function mayHoldUrl(css: string): boolean {
  return (css.includes("(") || css.includes("\\")) && /(url|src|image|image-set)\(|\\/i.test(css);
}

function replaceIn(tree: CssNode, replace: (url: string) => string | undefined): void {
  const { walk, ident } = cssTree();
  const blank = (node: CssNode): void => void Object.assign(node, { type: "Raw", value: " none " });
  walk(tree, (node) => {
    if (node.type === "Url") {
      const url = replace(node.value);
      if (url === undefined) blank(node);
      else node.value = url;
    } else if (node.type === "Function" && /^(url|src|(-webkit-)?image(-set)?)$/i.test(ident.decode(node.name))) {
      replace(`${node.name}(…)`);
      blank(node);
    } else if (node.type === "Raw" && mayHoldUrl(node.value)) {
      node.value = "";
    }
  });
}

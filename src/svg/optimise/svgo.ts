import type { Config, CustomPlugin, PluginConfig, XastRoot } from "svgo/browser";
import { allElements, type Element, element, type Node } from "../tree.js";

/** Runs SVGO on a tree, which it changes, and returns the new root. It throws what SVGO throws. */
export async function runSvgo(root: Element, plugins: PluginConfig[], config: Config = {}): Promise<Element> {
  // The one-file build: it has every plugin, and loads ten times sooner than the Node entry's hundreds of files.
  const { optimize } = await import("svgo/browser");
  let result = root;
  const give: CustomPlugin = { name: "give", fn: (tree) => void (tree.children = [result] as XastRoot["children"]) };
  const take: CustomPlugin = { name: "take", fn: (tree) => void (result = rootOf(tree)) };
  optimize("<svg/>", { ...config, datauri: undefined, plugins: [give, ...plugins, take] });

  for (const { attributes } of allElements(result)) {
    if ("xlink:href" in attributes) attributes.href ??= attributes["xlink:href"];
    for (const name of ["xlink:href", "xmlns:xlink"]) if (name in attributes) delete attributes[name];
  }
  return result;
}

/** Whether a config fails whatever the file, as one with a misspelt plugin does. */
export function failsOnAnyFile(plugins: PluginConfig[], config: Config): Promise<boolean> {
  return runSvgo(element("svg", { viewBox: "0 0 1 1" }), plugins, config).then(
    () => false,
    () => true,
  );
}

/** Taking the root out also spares SVGO the printing of a text that nobody reads. */
function rootOf(tree: XastRoot): Element {
  const root = (tree.children as Node[]).find((child) => child.type === "element");
  if (!root) throw new Error("a plugin removed the whole drawing");
  tree.children = [];
  return root;
}

import type { Config, CustomPlugin, PluginConfig, XastRoot } from "svgo/browser";
import { messageOf, PolymerError } from "../errors.js";
import { GENTLE, pluginsFor } from "./svgo-plugins.js";
import type { Svg } from "./read.js";
import { allElements, copyOf, type Element, type Node, textIn } from "./tree.js";
import { hasVariables } from "./variables.js";

/** Shrinks the tree in place. `config` is the user's own SVGO config, or `true` for ours. */
export async function optimiseSvg(svg: Svg, config: true | object, path: string): Promise<void> {
  // The one-file build: it has every plugin, and loads ten times sooner than the Node entry's hundreds of files.
  const { optimize } = await import("svgo/browser");
  const run = (plugins: PluginConfig[], rest: Config = {}): void => {
    const give: CustomPlugin = {
      name: "give",
      fn: (tree) => void (tree.children = [svg.root] as XastRoot["children"]),
    };
    const take: CustomPlugin = { name: "take", fn: (tree) => void (svg.root = rootOf(tree)) };
    optimize("<svg/>", { ...rest, path, datauri: undefined, plugins: [give, ...plugins, take] });
  };

  svg.root.attributes.viewBox = svg.viewBox;
  if (config !== true) {
    const { plugins = ["preset-default"], ...rest } = config as Config;
    try {
      // SVGO would take `var:` attributes for clutter, or act as if the attributes they stand for were absent.
      run(hasVariables(svg.root) ? GENTLE : plugins, rest);
    } catch (cause) {
      throw new PolymerError("config", `SVGO failed on ${path}: ${messageOf(cause)}. Check \`svg.svgo\`.`, { cause });
    }
  } else {
    const original = copyOf(svg.root);
    try {
      if (hasOnlyStaticStyles(svg.root))
        run(["mergeStyles", { name: "inlineStyles", params: { onlyMatchedOnce: false } }]);
      run(pluginsFor(svg));
    } catch {
      // A file that trips SVGO up is still good to use as it is.
      svg.root = original;
    }
  }
  svg.viewBox = svg.root.attributes.viewBox ?? svg.viewBox;
  for (const name of ["viewBox", "width", "height", "xmlns"]) delete svg.root.attributes[name];
}

function rootOf(tree: XastRoot): Element {
  const root = (tree.children as Node[]).find((child) => child.type === "element");
  if (!root) throw new Error("a plugin removed the whole drawing");
  return root;
}

/** Rules that always apply can move onto their elements. One inside `@media` or after `:hover` would then lose to them. */
function hasOnlyStaticStyles(root: Element): boolean {
  const styles = allElements(root).filter(({ name }) => name === "style");
  const isStatic = (style: Element): boolean =>
    !style.attributes.media && !/[@:[]/.test(textIn(style).replace(/\{[^{}]*\}/g, ""));
  return styles.length > 0 && styles.every(isStatic) && !hasVariables(root);
}

import type { Config, CustomPlugin, PluginConfig, XastRoot } from "svgo/browser";
import { messageOf, PolymerError } from "../errors.js";
import type { Svg } from "./read.js";
import { ANIMATIONS } from "./sanitise.js";
import { allElements, copyOf, type Element, type Node, textIn } from "./tree.js";
import { hasVariables } from "./variables.js";

/** What is in a file, so that plugins with nothing to do are not run. */
interface Contents {
  has(...names: string[]): boolean;
  /** Decimals to keep, so that rounding stays far below a pixel however the file is scaled. */
  precision: number;
}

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
      const contents = survey(svg);
      run(contents.has("style element", ...ANIMATIONS) || hasVariables(svg.root) ? GENTLE : thorough(contents));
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

/** For files whose styles, animations or variables depend on the tree staying as it is. */
const GENTLE: PluginConfig[] = ["cleanupAttrs", "removeDesc"];

function survey({ root, viewBox }: Svg): Contents {
  const names = new Set<string>();
  const [, , width, height] = viewBox.split(" ").map(Number);
  for (const { name, attributes } of allElements(root)) {
    names.add(name === "style" ? "style element" : name);
    for (const attribute in attributes) names.add(attribute);
  }
  const precision = Math.max(3, Math.ceil(4 - Math.log10(Math.max(width, height) / largestScale(root))));
  return { has: (...wanted) => wanted.some((name) => names.has(name)), precision: Math.min(8, precision) };
}

/** The most that any transform in the file enlarges by. */
function largestScale(root: Element): number {
  const factors = allElements(root).flatMap(({ attributes }) =>
    [...(attributes.transform ?? "").matchAll(/(scale|matrix)\s*\(([^)]*)/g)].flatMap(([, , list]) =>
      (list.match(/[\d.]+(e[+-]?\d+)?/gi) ?? []).slice(0, 4).map(Number),
    ),
  );
  return factors.reduce((most, factor) => (factor > most ? factor : most), 1);
}

/**
 * SVGO's default preset, less what the reader has done already and less what can change the look:
 * `removeUselessStrokeAndFill` and the removal of defaults misjudge shapes that inherit through `<use>`.
 */
function thorough({ has, precision: floatPrecision }: Contents): PluginConfig[] {
  const inherits = has("use");
  const plugins: [when: boolean, name: string, params?: object][] = [
    [true, "cleanupAttrs"],
    [has("style"), "minifyStyles"],
    [has("style"), "convertStyleToAttrs", { keepImportant: true }],
    [has("id"), "cleanupIds", { minify: false }],
    [
      has("defs", "linearGradient", "radialGradient", "clipPath", "mask", "filter", "pattern", "marker"),
      "removeUselessDefs",
    ],
    [
      true,
      "cleanupNumericValues",
      { floatPrecision: floatPrecision + (has("gradientTransform", "patternTransform") ? 2 : 0) },
    ],
    [true, "convertColors"],
    [
      true,
      "removeUnknownsAndDefaults",
      { unknownContent: false, unknownAttrs: false, defaultAttrs: !inherits, uselessOverrides: !inherits },
    ],
    [has("g"), "removeNonInheritableGroupAttrs"],
    [
      !inherits && has("stroke", "stroke-width", "stroke-miterlimit", "stroke-linejoin", "fill-opacity", "style"),
      "removeUselessStrokeAndFill",
    ],
    [has("enable-background"), "cleanupEnableBackground"],
    [has("display", "visibility", "opacity", "defs"), "removeHiddenElems"],
    [has("text"), "removeEmptyText"],
    [has("rect", "line", "polyline", "polygon") && !has("marker"), "convertShapeToPath"],
    [has("ellipse"), "convertEllipseToCircle"],
    [has("g"), "moveElemsAttrsToGroup"],
    [has("g") && has("transform"), "moveGroupAttrsToElems"],
    [has("g"), "collapseGroups"],
    [true, "convertPathData", { floatPrecision }],
    [has("transform", "gradientTransform", "patternTransform"), "convertTransform", { floatPrecision }],
    [true, "removeEmptyAttrs"],
    [has("g", "defs"), "removeEmptyContainers"],
    [true, "mergePaths", { floatPrecision }],
    [true, "sortAttrs"],
    [has("desc"), "removeDesc"],
  ];
  return plugins.filter(([when]) => when).map(([, name, params]) => ({ name, params }) as PluginConfig);
}

import type { PluginConfig } from "svgo/browser";
import { allElements, copyOf, type Element } from "../tree.js";
import { INHERITED } from "./properties.js";
import { precisionFor, roundNumbers } from "./rounding.js";
import { runSvgo } from "./svgo.js";
import { tidy } from "./tidy.js";

/** One way to make a drawing smaller. It leaves the tree that it is given as it is. */
export type Pass = (root: Element, viewBox: string) => Promise<Element>;

/** A value that SVGO does not know, and so can assume nothing of. */
const FROM_THE_PAGE = "from-the-page";

/** Also merges groups and paths, and finds shorter ways to write the same curves. */
export const thoroughPass: Pass = async (source, viewBox) => {
  const root = copyOf(source);
  tidy(root);
  const floatPrecision = precisionFor(root, viewBox);
  roundNumbers(root, floatPrecision);
  const names = new Set(allElements(root).flatMap(({ name, attributes }) => [name, ...Object.keys(attributes)]));
  const has = (...wanted: string[]): boolean => wanted.some((name) => names.has(name));
  // These plugins take no account of what a shape inherits through a `<use>`.
  const standsAlone = !has("use");
  const plugins: [when: boolean, name: string, params?: object][] = [
    [true, "convertColors"],
    [standsAlone && has("display", "visibility", "opacity"), "removeHiddenElems"],
    [has("rect", "line", "polyline", "polygon") && !has("marker"), "convertShapeToPath"],
    [has("ellipse"), "convertEllipseToCircle"],
    [standsAlone && has("g"), "moveElemsAttrsToGroup"],
    [has("g"), "collapseGroups"],
    // An arc is given by its ends, and near a half circle a small move of those bends it far more. So none is made.
    [true, "convertPathData", { floatPrecision, applyTransformsStroked: false, makeArcs: false }],
    [has("g", "defs"), "removeEmptyContainers"],
    [true, "sortAttrs"],
    [has("desc") && !has("aria-labelledby", "aria-describedby"), "removeDesc"],
  ];
  return underAnyPage(
    root,
    plugins.flatMap(([when, name, params]) => (when ? ({ name, params } as PluginConfig) : [])),
  );
};

/** Only removes what has no effect, and rounds with two decimals to spare. */
export const gentlePass: Pass = async (source, viewBox) => {
  const root = copyOf(source);
  tidy(root);
  const params = {
    floatPrecision: precisionFor(root, viewBox) + 2,
    applyTransforms: false,
    makeArcs: false,
    straightCurves: false,
    convertToQ: false,
    convertToZ: false,
    smartArcRounding: false,
    removeUseless: false,
  };
  return underAnyPage(root, [{ name: "convertPathData", params } as unknown as PluginConfig]);
};

/** SVGO takes what a file does not state for the default. In a symbol it is whatever the page says. */
async function underAnyPage(root: Element, plugins: PluginConfig[]): Promise<Element> {
  const unstated = [...INHERITED].filter((name) => !(name in root.attributes));
  for (const name of unstated) root.attributes[name] = FROM_THE_PAGE;
  const result = await runSvgo(root, plugins);
  for (const name of unstated) delete result.attributes[name];
  return result;
}

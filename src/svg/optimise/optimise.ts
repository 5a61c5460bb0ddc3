import type { Config } from "svgo/browser";
import { messageOf, PolymerError } from "../../errors.js";
import { adapt, type Adapted } from "../librsvg/adapt.js";
import type { Svg } from "../read.js";
import { allElements, copyOf, type Element } from "../tree.js";
import { hasVariables } from "../variables.js";
import { looksSame, type Picture, pictureOf } from "./compare.js";
import { gentlePass, type Pass, thoroughPass } from "./passes.js";
import { failsOnAnyFile, runSvgo } from "./svgo.js";

/** What became of a source that the first pass did not suit. */
export type Fallback = "gentler" | "untouched" | "failed";

/** Shrinks the drawing by the strongest pass that leaves it looking the same. */
export async function optimise(svg: Svg, verify: boolean): Promise<Fallback | undefined> {
  // A look that changes with time, the pointer or the page, or that librsvg cannot draw, is left as it is.
  const adapted = mayVary(svg.root) ? undefined : adapt(svg.root, svg.viewBox);
  if (adapted?.unseen.length !== 0) return undefined;
  // Text is drawn in the machine's fonts, if it has any, so the check cannot vouch for it.
  const hasText = allElements(svg.root).some(({ name }) => name === "text");
  return applyFirstFaithful(svg, hasText ? [gentlePass] : [thoroughPass, gentlePass], verify ? adapted : undefined);
}

/** `original` is what each result is checked against, if it is to be checked. */
async function applyFirstFaithful(
  svg: Svg,
  passes: Pass[],
  original: Adapted | undefined,
): Promise<Fallback | undefined> {
  // librsvg draws this on another thread while the pass runs.
  const before = original && pictureOf(original, svg);
  // It is awaited later, if at all.
  before?.catch(() => undefined);
  for (const pass of passes) {
    const root = await pass(svg.root, svg.viewBox).catch(() => undefined);
    if (!root) return "failed";
    if (before && !(await stillLooksLike(before, pictureOf(adapt(root, svg.viewBox), svg)))) continue;
    svg.root = root;
    return pass === passes[0] ? undefined : "gentler";
  }
  return "untouched";
}

/** A user's own config is obeyed, whatever it does to the look. */
export async function optimiseAsAsked(
  svg: Svg,
  config: Config,
  verify: boolean,
  path: string,
): Promise<Fallback | undefined> {
  // SVGO would take `var:` attributes for clutter, or act as if the attributes they stand for were absent.
  if (hasVariables(svg.root)) return undefined;
  const { plugins = ["preset-default"], ...rest } = config;
  const source = copyOf(svg.root);
  source.attributes.viewBox = svg.viewBox;
  let root: Element;
  try {
    root = await runSvgo(source, plugins, { ...rest, path });
  } catch (cause) {
    if (!(await failsOnAnyFile(plugins, { ...rest, path }))) return "failed";
    throw new PolymerError("config", `SVGO failed on ${path}: ${messageOf(cause)}. Check \`svg.svgo\`.`, { cause });
  }
  const { viewBox = svg.viewBox } = root.attributes;
  for (const name of ["viewBox", "width", "height", "xmlns"]) delete root.attributes[name];
  const before = verify ? await pictureOf(adapt(svg.root, svg.viewBox), svg) : undefined;
  if (before && !(await stillLooksLike(before, pictureOf(adapt(root, viewBox), svg, viewBox))))
    svg.warnings.push(
      `${path} looks different after your SVGO config, alone or under a page's fill and stroke. Check \`svg.svgo\`, or set \`svg.verify: false\`.`,
    );
  Object.assign(svg, { root, viewBox });
  return undefined;
}

/** What cannot be drawn cannot be vouched for. */
async function stillLooksLike(...pictures: (Picture | Promise<Picture | undefined>)[]): Promise<boolean> {
  const [before, after] = await Promise.all(pictures);
  return before !== undefined && after !== undefined && looksSame(before, after);
}

function mayVary(root: Element): boolean {
  return allElements(root).some(({ name, attributes }) => {
    for (const key in attributes)
      if (key.startsWith("var:") || key === "systemLanguage" || attributes[key].includes("var(")) return true;
    return name === "style";
  });
}

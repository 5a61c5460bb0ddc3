import type { Config } from "svgo/browser";
import { messageOf, PolymerError } from "../../errors.js";
import type { Size } from "../../model.js";
import { hasRulesOrAnimation } from "../drawn.js";
import { adapt } from "../librsvg/adapt.js";
import type { Svg } from "../read.js";
import { allElements, copyOf, type Element, serialise } from "../tree.js";
import { dropUnused } from "../unused.js";
import { hasVariables } from "../variables.js";
import { drawAlike } from "./compare.js";
import { flattenGroups } from "./groups.js";
import { roundOutlines } from "./outlines.js";
import { roundNumbers } from "./rounding.js";
import { respell } from "./spelling.js";
import { failsOnAnyFile, runSvgo } from "./svgo.js";
import { tidy } from "./tidy.js";

/** What became of a source that was not optimised in full. */
export type Fallback = "gentler" | "failed";

/** Outlines are judged on a drawing of at least this many pixels a side, and at twice its own size. */
const MIN_JUDGED_SIDE = 256;
/** Tidying has to be checked by drawing, which takes longer than all the rest. It is kept if it saves this share. */
const MIN_SAVING = 0.02;

/** Shrinks the drawing as far as its looks allow. `shown` is its size in the sprite, in CSS pixels. */
export async function optimise(svg: Svg, shown: Size, verify: boolean): Promise<Fallback | undefined> {
  // A rule, an animation or a variable can make any part of it larger, or give it a stroke.
  if (hasRulesOrAnimation(svg.root) || hasVariables(svg.root)) return undefined;
  dropUnused(svg.root);
  const isTidied = await tidyIfFaithful(svg, verify);

  const [, , width, height] = svg.viewBox.split(" ").map(Number);
  const across = Math.max(svg.width, shown.width) / width;
  const down = Math.max(svg.height, shown.height) / height;
  roundOutlines(svg.root, Math.max(MIN_JUDGED_SIDE / Math.max(width, height), 2 * across, 2 * down));
  respell(svg.root);
  return isTidied ? undefined : "gentler";
}

/** False if tidying had to be undone. */
async function tidyIfFaithful(svg: Svg, verify: boolean): Promise<boolean> {
  const tidied = copyOf(svg.root);
  tidy(tidied);
  // Text is drawn in the machine's fonts, if it has any, so the check cannot vouch for moving it.
  if (!allElements(tidied).some(({ name }) => name === "text")) flattenGroups(tidied);
  roundNumbers(tidied, svg.viewBox);
  const saving = 1 - serialise(tidied).length / serialise(svg.root).length;
  if (saving <= MIN_SAVING || !isCheckable(tidied, svg.viewBox)) return true;
  if (verify && !(await drawAlike(svg, tidied))) return false;
  svg.root = tidied;
  return true;
}

/** Whether librsvg draws all of it, and it looks the same for every reader. */
function isCheckable(root: Element, viewBox: string): boolean {
  const varies = ({ attributes }: Element): boolean =>
    "systemLanguage" in attributes || Object.values(attributes).some((value) => value.includes("var("));
  return !allElements(root).some(varies) && adapt(root, viewBox).unseen.length === 0;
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
  if (verify && (await drawAlike(svg, root, viewBox)) === false)
    svg.warnings.push(
      `${path} looks different after your SVGO config, alone or under a page's fill and stroke. Check \`svg.svgo\`, or set \`svg.verify: false\`.`,
    );
  Object.assign(svg, { root, viewBox });
  return undefined;
}

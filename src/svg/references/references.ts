// Through a <use> of another file, WebKit loses every `url(#id)` in a symbol. So a symbol does without where it can.
import { statedValue, takeDeclarations } from "../css/declarations.js";
import { hasRulesOrAnimation, referredTo } from "../drawn.js";
import { drawAlike, drawRoughlyAlike } from "../optimise/compare.js";
import type { Svg } from "../read.js";
import { shownElements } from "../shown.js";
import { allElements, copyOf, type Element, elementsById, serialise, textIn } from "../tree.js";
import { dropUnused } from "../unused.js";
import { clipShapeOf } from "./clip-shapes.js";
import { copyShapesIntoClips, dropIdleClips, expressClips, expressMasks, usesInClips } from "./clips.js";
import { flattenGradients } from "./flat-gradients.js";

/** Each with the properties whose references it can replace. */
const REWRITES: [RegExp, (root: Element) => void][] = [
  [/^clip-path$/, dropIdleClips],
  [/^clip-path$/, expressClips],
  [/^mask$/, expressMasks],
  [/^(fill|stroke)$/, flattenGradients],
  [/^clip-path$/, copyShapesIntoClips],
];
const REFERRING = [
  "fill",
  "stroke",
  "filter",
  "clip-path",
  "mask",
  "marker",
  "marker-start",
  "marker-mid",
  "marker-end",
];

/** With more references than this, it is so rare for none to show that drawing to find out is not worth its time. */
const MAX_DOUBTED = 3;

/** Applies each rewrite that leaves the drawing looking the same. `prunes` also drops what is then unused. */
export async function avoidReferences(svg: Svg, prunes: boolean): Promise<void> {
  const original = svg.root;
  let references = hasRulesOrAnimation(svg.root) ? [] : referencesIn(svg.root);
  for (const [properties, rewrite] of REWRITES) {
    if (!references.some(({ property }) => properties.test(property))) continue;
    const rewritten = copyOf(svg.root);
    rewrite(rewritten);
    if (serialise(rewritten) === serialise(svg.root) || !(await drawAlike(svg, rewritten))) continue;
    if (prunes) dropUnused(rewritten);
    svg.root = rewritten;
    references = referencesIn(rewritten);
  }
  if (references.length > 0 && mayDrawClipInResource(svg.root)) svg.root = original;
}

/** In a mask, a pattern or a marker, a browser measures a clip's shape by the sprite's viewport, and not the symbol's. */
function mayDrawClipInResource(root: Element): boolean {
  if (!allElements(root).some(clipShapeOf)) return false;
  return [...shownElements(root)]
    .filter(({ name }) => name === "mask" || name === "pattern" || name === "marker")
    .some((resource) => allElements(resource).some((node) => node.name === "use" || clipShapeOf(node)));
}

/** Whether the drawing looks different once its references are lost. */
export async function needsReferences(svg: Svg): Promise<boolean> {
  const { root } = svg;
  if (!allElements(root).some(({ attributes }) => "id" in attributes)) return false;
  if (hasRulesOrAnimation(root)) return allElements(root).some(mentionsReference);
  const { length } = referencesIn(root);
  if (length === 0) return false;
  if (length > MAX_DOUBTED || usesInClips(root).length > 0) return true;

  const lost = copyOf(root);
  for (const { node, property } of referencesIn(lost)) {
    const fallback = statedValue(node, property)?.replace(/^\s*url\(.*?\)\s*/i, "");
    takeDeclarations(node, new RegExp(`^${property}$`));
    node.attributes[property] = fallback || "none";
    // WebKit draws nothing of an element whose filter it cannot find.
    if (property === "filter") node.attributes.display = "none";
  }
  return !(await drawRoughlyAlike(svg, lost));
}

function mentionsReference(node: Element): boolean {
  const texts = node.name === "style" ? [textIn(node)] : Object.values(node.attributes);
  return texts.some((text) => /url\(\s*["']?#/i.test(text));
}

/** A reference to nothing is lost in every browser alike, and is not among these. */
function referencesIn(root: Element): { node: Element; property: string }[] {
  const byId = elementsById(root);
  if (byId.size === 0) return [];
  return allElements(root).flatMap((node) =>
    REFERRING.filter((property) => referredTo(statedValue(node, property), byId)).map((property) => ({
      node,
      property,
    })),
  );
}

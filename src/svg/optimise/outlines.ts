import { statedValue } from "../css/declarations.js";
import { type Instance, instancesIn, ownMatrix } from "../drawn.js";
import { numberText, shortestNear } from "../paths/decimals.js";
import { printPath } from "../paths/print.js";
import { type Appearance, PathRounder, TOLERANCES } from "../paths/round-path.js";
import { axesOf, GEOMETRY, outlineOf, plainLength, transformed } from "../paths/shapes.js";
import type { Stroke } from "../paths/stroke.js";
import type { Element } from "../tree.js";

/** Changes of length add up along a dashed line, so it is judged as if it were this much larger. */
const DASHED_ZOOM = 16;

/** Rounds each outline as coarsely as it can be when a unit of the viewBox is drawn `scale` pixels long. */
export function roundOutlines(root: Element, scale: number): void {
  const rounder = new PathRounder();
  for (const [node, instances] of instancesIn(root)) {
    const appearance = appearanceOf(node, instances, scale);
    if (!appearance) continue;
    const isRounded = node.name === "rect" && plainLength(node.attributes.rx ?? node.attributes.ry) !== 0;
    if (isRounded || node.name === "circle" || node.name === "ellipse") roundLengths(node, appearance);
    else roundPath(node, appearance, mayAbsorbTransform(node, instances), rounder);
  }
}

/** Undefined for a shape that is best left as it is: one with markers, or whose size or stroke is not known. */
function appearanceOf(node: Element, instances: Instance[], rootScale: number): Appearance | undefined {
  if (!GEOMETRY.has(node.name) || (statedValue(node, "vector-effect") ?? "none") !== "none") return undefined;
  const appearance: Appearance = { scale: 0, isFilled: false, strokes: [] };
  for (const { scale, paint, isMeasured } of instances) {
    const isSet = (name: string): boolean => (paint[name] ?? "none") !== "none";
    if (["marker", "marker-start", "marker-mid", "marker-end"].some(isSet)) return undefined;
    // A shape with no fill, or with a stroke's width, is waiting for the page to give it a stroke.
    const isStroked = paint.stroke ? isSet("stroke") : paint.fill === "none" || "stroke-width" in paint;
    const zoom = isStroked && isSet("stroke-dasharray") ? DASHED_ZOOM : 1;
    appearance.scale = Math.max(appearance.scale, rootScale * scale * zoom);
    appearance.isFilled ||= paint.fill !== "none" || !isSet("stroke");
    if (isStroked) appearance.strokes.push(strokeOf(paint, isMeasured));
  }
  const isKnown = appearance.strokes.every(({ width, mitreLimit }) => width >= 0 && mitreLimit >= 0);
  return isKnown && appearance.scale > 0 && Number.isFinite(appearance.scale) ? appearance : undefined;
}

function strokeOf(paint: Instance["paint"], isMeasured: boolean): Stroke {
  const join = paint["stroke-linejoin"];
  return {
    width: plainLength(paint["stroke-width"], 1),
    isRound: join === "round" && paint["stroke-linecap"] === "round",
    mitreLimit: join === "round" || join === "bevel" ? 0 : plainLength(paint["stroke-miterlimit"], 4),
    followsBox: isMeasured || /url\(/i.test(paint.stroke ?? ""),
  };
}

function roundPath(node: Element, appearance: Appearance, mayAbsorb: boolean, rounder: PathRounder): void {
  const outline = outlineOf(node);
  if (!outline) return;
  const matrix = mayAbsorb && ownMatrix(node);
  const rounded = matrix
    ? rounder.round(transformed(outline, matrix), { ...appearance, scale: appearance.scale / axesOf(matrix).rx })
    : rounder.round(outline, appearance);
  if (!rounded) return;
  for (const name of GEOMETRY.get(node.name) ?? []) if (name !== "d") delete node.attributes[name];
  if (matrix) delete node.attributes.transform;
  node.name = "path";
  node.attributes.d = printPath(rounded);
}

/** A transform also moves what a shape refers to, and scales its stroke, even one that the page gives it. */
function mayAbsorbTransform(node: Element, instances: Instance[]): boolean {
  const matrix = "transform" in node.attributes && ownMatrix(node);
  if (!matrix || ["style", "class", "clip-path", "mask", "filter"].some((name) => name in node.attributes))
    return false;
  // A group's box goes round the turned box of each child, which is larger than the box of the turned outline.
  const isTurned = matrix[1] !== 0 || matrix[2] !== 0;
  if (isTurned && instances.some(({ isMeasured }) => isMeasured)) return false;
  const { rx, ry } = axesOf(matrix);
  const keepsWidths = Math.abs(rx - 1) < 1e-4 && Math.abs(ry - 1) < 1e-4;
  return instances.every(
    ({ paint: { fill, stroke } }) => !`${fill} ${stroke}`.includes("url(") && (keepsWidths || stroke === "none"),
  );
}

/** For circles, ellipses and rounded rectangles, which are shorter than their paths. */
function roundLengths({ name, attributes }: Element, { scale }: Appearance): void {
  const sizes = ["r", "rx", "ry", "width", "height"]
    .map((key) => plainLength(attributes[key]))
    .filter((size) => size > 0);
  // An edge moves with both a position and a size, along both axes. A small shape keeps its proportions.
  const error = Math.min(TOLERANCES[0] / scale / 3, ...sizes.map((size) => size / 32));
  for (const key of GEOMETRY.get(name) ?? []) {
    const length = plainLength(attributes[key], NaN);
    if (Number.isNaN(length)) continue;
    const rounded = shortestNear(length, error);
    if (rounded === 0 && /^c?[xy]$/.test(key)) delete attributes[key];
    else attributes[key] = numberText(rounded);
  }
}

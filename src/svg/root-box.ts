import type { Size } from "../model.js";
import { alphaOf } from "./css/colours.js";
import {
  declaration,
  declarationsOf,
  inCascadeOrder,
  setDeclarations,
  statedValue,
  takeDeclarations,
} from "./css/declarations.js";
import { lengthOf, type Matrix, matrixText, wholeTransform } from "./css/transforms.js";
import type { Viewport } from "./size.js";
import { allElements, type Element, element, elementsById, type Node, textIn } from "./tree.js";

const MOVES = /^((-webkit-)?transform|translate|rotate|scale)$/;
const UNDRAWN = /^(background(-image)?|border[\w-]*|padding[\w-]*|box-shadow|outline)$/;
const NOTHING = /^(none|0[a-z]*|initial|unset)$/i;

/**
 * A root's background, round corners, effects and transform belong to its CSS box, which a `<symbol>` does not have.
 * This draws them instead, as a browser does for an image, and returns the properties that it could not draw.
 * `ruled` are the properties that the file's rules would set on the root again.
 */
export function drawRootBox(svg: Viewport & { root: Element }, ruled: string[]): string[] {
  const { root } = svg;
  if (!["style", "transform", "filter", "clip-path", "mask"].some((name) => name in root.attributes)) return [];
  const undrawn: string[] = [];
  const about = root.children.filter((node) => node.type === "element" && /^(title|desc)$/.test(node.name));
  let drawing = root.children.filter((node) => !about.includes(node));

  const background = takeBackground(svg);
  const moves = takeDeclarations(root, /^((-webkit-)?transform(-origin)?|translate|rotate|scale)$/);
  const fromAttributes = ["transform", "transform-origin"].flatMap((name) => takeAttribute(root, name));
  const matrix = wholeTransform(new Map([...fromAttributes, ...moves]), { x: 0, y: 0, ...svg }, "center");
  if (!matrix) undrawn.push("transform");
  const transform = matrix && matrixText(matrix) !== "matrix(1 0 0 1 0 0)" ? matrixText(matrix) : undefined;
  const radius = takeDeclarations(root, /^border-radius$/).get("border-radius");
  const corners = radius === undefined || NOTHING.test(radius) ? undefined : cornersOf(radius, svg);
  if (corners === null) undrawn.push("border-radius");
  // The background is outside the root's opacity and effects.
  const referring = ["clip-path", "mask"].filter((name) => statedValue(root, name)?.startsWith("url("));
  const grouped = ["filter", ...referring, ...(background ? ["opacity"] : [])];
  const effects = [
    ...grouped.flatMap((name) => takeAttribute(root, name)),
    ...takeDeclarations(root, new RegExp(`^(${grouped.join("|")})$`)),
  ];

  if (transform || corners || effects.length > 0) {
    // The groups come between the root and its children.
    if (allElements(root).some((node) => node.name === "style" && /(svg|:root)[^{}, ]* ?>/.test(textIn(node))))
      undrawn.push("rule for the children");
    const [toPixels, toUser] = viewportMatrices(svg);
    const id = freeId(root);
    const clip = element("clipPath", { id }, [
      element("rect", { width: String(svg.width), height: String(svg.height), ...corners }),
    ]);
    const clipped = element("g", { "clip-path": `url(#${id})` }, [
      element("g", { transform: matrixText(toPixels) }, drawing),
    ]);
    const box = element("g", transform ? { transform } : {}, [clipped]);
    setDeclarations(
      box,
      effects.map(([property, value]) => declaration(property, value)),
    );
    drawing = [clip, element("g", { transform: matrixText(toUser) }, [box])];
  }
  if (background || !root.children.includes(drawing[0]))
    root.children = [...about, ...(background ? [background] : []), ...drawing];

  const left = declarationsOf(root);
  const undone = ruled
    .filter((property) => MOVES.test(property))
    .map((property) => ({ property, value: "none", important: true }));
  if (undone.length > 0) setDeclarations(root, [...left, ...undone]);
  return [
    ...new Set([
      ...undrawn,
      ...left.flatMap(({ property, value }) => (UNDRAWN.test(property) && !NOTHING.test(value) ? property : [])),
    ]),
  ];
}

function takeAttribute({ attributes }: Element, name: string): [string, string][] {
  const value = attributes[name];
  delete attributes[name];
  return value === undefined ? [] : [[name, value]];
}

/** A rectangle for the background colour. Earlier colours stay, as the fallbacks that they are. */
function takeBackground({ root, viewBox }: Viewport & { root: Element }): Node | undefined {
  const all = declarationsOf(root);
  const isColour = (value: string): boolean =>
    value === "none" || value.startsWith("var(") || alphaOf(value) !== undefined;
  const colours = inCascadeOrder(all).filter(
    ({ property, value }) => /^background(-color)?$/.test(property) && isColour(value),
  );
  if (colours.length === 0) return undefined;
  setDeclarations(
    root,
    all.filter((one) => !colours.includes(one)),
  );
  const { value: last } = colours[colours.length - 1];
  if (last === "none" || alphaOf(last) === 0) return undefined;

  // Larger than the viewBox, to fill a box of other proportions too.
  const [left, top, across, down] = viewBox.split(" ").map(Number);
  const reach = Math.max(across, down) * 10;
  const [x, y, size] = [left - reach, top - reach, reach * 3].map(String);
  const rectangle = element("rect", { x, y, width: size, height: size, stroke: "none", "fill-opacity": "1" });
  setDeclarations(
    rectangle,
    colours.map(({ value }) => declaration("fill", value)),
  );
  return rectangle;
}

/** `null` unless the four corners are alike. Radii that are too large shrink together, as CSS has it. */
function cornersOf(radius: string, { width, height }: Size): { rx: string; ry: string } | null {
  const [across, down = across] = radius.split("/").map((side) => side.trim());
  const [x, y] = [lengthOf(across, width), lengthOf(down, height)];
  const scale = Math.min(1, width / 2 / x, height / 2 / y);
  return Number.isFinite(x + y) ? { rx: String(x * scale), ry: String(y * scale) } : null;
}

/** From the viewBox to CSS pixels, and back. */
export function viewportMatrices({ root, viewBox, width, height }: Viewport & { root: Element }): [Matrix, Matrix] {
  const [left, top, across, down] = viewBox.split(" ").map(Number);
  const fit = root.attributes.preserveAspectRatio ?? "";
  const even = (fit.includes("slice") ? Math.max : Math.min)(width / across, height / down);
  const [a, d] = fit.includes("none") ? [width / across, height / down] : [even, even];
  const share = (axis: string): number => (fit.includes(`${axis}Min`) ? 0 : fit.includes(`${axis}Max`) ? 1 : 0.5);
  const [e, f] = [(width - across * a) * share("x") - left * a, (height - down * d) * share("Y") - top * d];
  return [
    [a, 0, 0, d, e, f],
    [1 / a, 0, 0, 1 / d, -e / a, -f / d],
  ];
}

function freeId(root: Element): string {
  const taken = elementsById(root);
  let id = "box";
  while (taken.has(id)) id += "x";
  return id;
}

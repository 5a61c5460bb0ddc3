import type { Size } from "../model.js";
import { takeBackground } from "./background.js";
import {
  type Declaration,
  declaration,
  declarationsOf,
  setDeclarations,
  statedValue,
  takeDeclarations,
} from "./css/declarations.js";
import type { RootRules } from "./css/root-rules.js";
import { lengthOf, type Matrix, matrixText, wholeTransform } from "./css/transforms.js";
import { isInvalidMove } from "./css/validity.js";
import { boxShape, freeId, inBoxUnits } from "./root-effects.js";
import type { Viewport } from "./size.js";
import { allElements, type Element, element, textIn } from "./tree.js";

const OF_THE_BOX = ["style", "transform", "filter", "clip-path", "mask", "display"];
const MOVES = /^((-webkit-)?transform|translate|rotate|scale)$/;
const NOTHING = /^(none|initial|unset|(0[a-z%]*\s*)+)$/i;
const LINE_STYLE = /\b(solid|dotted|dashed|double|groove|ridge|inset|outset|auto|var)\b/i;

/**
 * A root's background, round corners, effects and transform belong to its CSS box, which a `<symbol>` does not have.
 * This draws them instead, as a browser does for an image, and returns the properties that it could not draw.
 * A file that `staysAnImage` keeps its box.
 */
export function drawRootBox(
  svg: Viewport & { root: Element },
  { ruled, kept }: RootRules,
  staysAnImage: boolean,
): string[] {
  const { root } = svg;
  if (ruled.length === 0 && !OF_THE_BOX.some((name) => name in root.attributes)) return [];
  const undrawn: string[] = [];
  setDeclarations(
    root,
    declarationsOf(root).filter((one) => !isInvalidMove(one)),
  );
  // Chromium draws an image whatever its root's `display`.
  if (/none|contents/i.test(statedValue(root, "display") ?? "")) {
    delete root.attributes.display;
    takeDeclarations(root, /^display$/);
  }

  const background = takeBackground(svg);
  const moves = takeDeclarations(root, /^((-webkit-)?transform(-origin)?|translate|rotate|scale)$/);
  const fromAttributes = ["transform", "transform-origin"].flatMap((name) => takeAttribute(root, name));
  const matrix = wholeTransform(new Map([...fromAttributes, ...moves]), { x: 0, y: 0, ...svg }, "center");
  if (!matrix) undrawn.push("transform");
  const transform = matrix && matrixText(matrix) !== "matrix(1 0 0 1 0 0)" ? matrixText(matrix) : undefined;
  const radius = takeDeclarations(root, /^border-radius$/).get("border-radius");
  const corners = radius === undefined || NOTHING.test(radius) ? undefined : cornersOf(radius, svg);
  if (corners === null) undrawn.push("border-radius");
  const measured = ["clip-path", "mask"].filter((name) =>
    (staysAnImage ? /^url\(/ : /\(/).test(statedValue(root, name) ?? ""),
  );
  // The background is outside the root's opacity and effects.
  const grouped = ["filter", ...measured, ...(background ? ["opacity"] : [])].filter((name) => !kept.includes(name));
  const effects = [
    ...grouped.flatMap((name) => takeAttribute(root, name)),
    ...takeDeclarations(root, new RegExp(`^(${grouped.join("|")})$`)),
  ].map(([property, value]) => declaration(property, inBoxUnits(value, root, svg)));

  const about = root.children.filter((node) => node.type === "element" && /^(title|desc)$/.test(node.name));
  let drawing = root.children.filter((node) => !about.includes(node));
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
    const needsBounds = effects.some(({ property, value }) => property !== "opacity" && value.includes("("));
    const box = element("g", transform ? { transform } : {}, needsBounds ? [boxShape(svg), clipped] : [clipped]);
    setDeclarations(box, effects);
    drawing = [clip, element("g", { transform: matrixText(toUser) }, [box])];
  }
  if (background || !root.children.includes(drawing[0]))
    root.children = [...about, ...(background ? [background] : []), ...drawing];

  // The file's rules would set these on the root again.
  const left = declarationsOf(root);
  const undone = [...new Set(ruled)]
    .filter((property) => MOVES.test(property) || grouped.includes(property) || property === "display")
    .map((property) => ({ property, value: property === "display" ? "inline" : "none", important: true }));
  if (undone.length > 0) setDeclarations(root, [...left, ...undone]);
  return [...new Set([...undrawn, ...undrawnIn(left)])];
}

/** A border or an outline shows only once it has a style. */
function undrawnIn(declarations: Declaration[]): string[] {
  const hasLine = (kind: string): boolean =>
    declarations.some(
      ({ property, value }) => property.startsWith(kind) && LINE_STYLE.test(value) && !/^0[a-z]*\s/i.test(value),
    );
  const shows = ({ property, value }: Declaration): boolean => {
    if (NOTHING.test(value)) return false;
    if (/^(background(-image)?|padding[\w-]*|box-shadow|border-(image.*|.*radius))$/.test(property)) return true;
    return ["border", "outline"].some((kind) => property.startsWith(kind) && hasLine(kind));
  };
  return declarations.filter(shows).map(({ property }) => property);
}

function takeAttribute({ attributes }: Element, name: string): [string, string][] {
  const value = attributes[name];
  delete attributes[name];
  return value === undefined ? [] : [[name, value]];
}

/** `null` unless the four corners are alike. Radii that are too large shrink together, as CSS has it. */
function cornersOf(radius: string, { width, height }: Size): { rx: string; ry: string } | null {
  const [across, down = across] = radius.split("/").map((side) => side.trim());
  const x = lengthOf(across, width);
  const y = lengthOf(down, height);
  const scale = Math.min(1, width / 2 / x, height / 2 / y);
  return Number.isFinite(x + y) ? { rx: String(x * scale), ry: String(y * scale) } : null;
}

/** From the viewBox to CSS pixels, and back. */
export function viewportMatrices({ root, viewBox, width, height }: Viewport & { root: Element }): [Matrix, Matrix] {
  const [left, top, across, down] = viewBox.split(" ").map(Number);
  const fit = root.attributes.preserveAspectRatio ?? "";
  const even = (fit.includes("slice") ? Math.max : Math.min)(width / across, height / down);
  const isStretched = fit.includes("none");
  const a = isStretched ? width / across : even;
  const d = isStretched ? height / down : even;
  const share = (axis: string): number => (fit.includes(`${axis}Min`) ? 0 : fit.includes(`${axis}Max`) ? 1 : 0.5);
  const e = (width - across * a) * share("x") - left * a;
  const f = (height - down * d) * share("Y") - top * d;
  return [
    [a, 0, 0, d, e, f],
    [1 / a, 0, 0, 1 / d, -e / a, -f / d],
  ];
}

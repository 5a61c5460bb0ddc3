import { PolymerError } from "../errors.js";
import type { Range, Size, Stretching } from "../model.js";
import { type Matrix, matrixOf, multiply, numbersIn } from "./css/transforms.js";
import { boundsOf } from "./librsvg/bounds.js";
import type { Svg } from "./read.js";
import { viewportMatrices } from "./root-box.js";
import { childElements, type Element } from "./tree.js";

type Point = [x: number, y: number];

/** Where a place in the drawing, in its own pixels, is in the icon. */
type Placing = (side: keyof Size, place: number) => number;

const MARKER = /^mapbox-(content|stretch(-[xy](-.*)?)?)$/;

/** Takes the `mapbox-*` elements out of the drawing, and gives what they mark for an icon of any size. */
export function takeMarkers(svg: Svg, path: string): (size: Size, inIcon: Placing) => Stretching {
  const markers: { id: string; points: Point[] }[] = [];
  const visit = (node: Element, outer: Matrix): void => {
    const matrix = multiply(outer, ownMatrix(node));
    node.children = node.children.filter((child) => {
      if (child.type !== "element") return true;
      const { id = "" } = child.attributes;
      if (MARKER.test(id)) markers.push({ id, points: pointsOf(child, matrix, `${path}: the marker ${id}`) });
      else visit(child, matrix);
      return !MARKER.test(id);
    });
  };
  visit(svg.root, viewportMatrices(svg)[0]);

  return (size, inIcon) => {
    const rangesOf = (pattern: RegExp, axis: 0 | 1): Range[] | undefined => {
      const side = axis === 0 ? "width" : "height";
      const ranges = markers
        .filter(({ id }) => pattern.test(id))
        .map(({ points }) => {
          const sorted = points
            .map((point) => Math.min(size[side], Number(inIcon(side, point[axis]).toFixed(3))))
            .toSorted((a, b) => a - b);
          return [sorted[0], sorted[sorted.length - 1]] as Range;
        });
      return ranges.length > 0 ? ranges.toSorted((a, b) => a[0] - b[0]) : undefined;
    };
    const across = rangesOf(/content$/, 0)?.[0];
    const down = rangesOf(/content$/, 1)?.[0];
    return {
      content: across && down && [across[0], down[0], across[1], down[1]],
      stretchX: rangesOf(/^mapbox-stretch-x/, 0) ?? rangesOf(/^mapbox-stretch$/, 0),
      stretchY: rangesOf(/^mapbox-stretch-y/, 1) ?? rangesOf(/^mapbox-stretch$/, 1),
    };
  };
}

function ownMatrix({ attributes }: Element): Matrix {
  return matrixOf(attributes.transform ?? "", { width: 0, height: 0 }) ?? multiply();
}

/** Points whose bounds are those of the element, without its stroke. */
function pointsOf(node: Element, outer: Matrix, what: string): Point[] {
  const matrix = multiply(outer, ownMatrix(node));
  const shapes = childElements(node).filter(({ name }) => name !== "title" && name !== "desc");
  if (node.name === "g" && shapes.length > 0) return shapes.flatMap((child) => pointsOf(child, matrix, what));
  const box = boundsOf(node);
  const corners = box && [0, box.width].flatMap((x) => [0, box.height].map((y): Point => [box.x + x, box.y + y]));
  const points = corners ?? (node.name === "path" ? cornersOf(node.attributes.d ?? "") : []);
  if (points.length === 0)
    throw new PolymerError("source", `${what} cannot be measured. Make it a <rect>, or a path of straight lines.`);
  const [a, b, c, d, e, f] = matrix;
  return points.map(([x, y]) => [a * x + c * y + e, b * x + d * y + f]);
}

/** None for a path with a curve in it. */
function cornersOf(path: string): Point[] {
  if (/[csqta]/i.test(path)) return [];
  const points: Point[] = [];
  let [here, start]: Point[] = [
    [0, 0],
    [0, 0],
  ];
  for (const [, command, list] of path.matchAll(/([mlhvz])([^mlhvz]*)/gi)) {
    const numbers = numbersIn(list).map(Number);
    const kind = command.toUpperCase();
    if (kind === "Z") here = start;
    for (let at = 0; at < numbers.length; at += kind === "H" || kind === "V" ? 1 : 2) {
      const [x, y] = kind === command ? [0, 0] : here;
      here = [
        kind === "V" ? here[0] : x + numbers[at],
        kind === "H" ? here[1] : y + numbers[kind === "V" ? at : at + 1],
      ];
      if (kind === "M" && at === 0) start = here;
      points.push(here);
    }
  }
  return points.flat().every(Number.isFinite) ? points : [];
}

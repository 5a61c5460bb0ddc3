import type { Size } from "../../model.js";

export type Matrix = [a: number, b: number, c: number, d: number, e: number, f: number];

/** What percentages and `transform-origin` are measured against. */
export interface Box extends Size {
  x: number;
  y: number;
}

const RADIANS_PER_UNIT: Record<string, number> = {
  "": Math.PI / 180,
  deg: Math.PI / 180,
  grad: Math.PI / 200,
  rad: 1,
  turn: 2 * Math.PI,
};
const SIDES: Record<string, string> = { left: "0%", top: "0%", center: "50%", right: "100%", bottom: "100%" };

const NUMBER = String.raw`[+-]?(?:\d*\.\d+|\d+)(?:[eE][+-]?\d+)?`;
const NEXT = String.raw`(?:(?:\s*,\s*|\s+|(?=-)|(?<=\.\d+)(?=\.))${NUMBER})`;
/** Each function of the attribute, with the numbers that may follow its first. */
const STEP = Object.entries({
  matrix: `${NEXT}{5}`,
  "(?:translate|scale)": `${NEXT}?`,
  rotate: `(?:${NEXT}{2})?`,
  "skew[XY]": "",
})
  .map(([name, rest]) => String.raw`${name}\s*\(\s*${NUMBER}${rest}\s*\)`)
  .join("|");
const ATTRIBUTE_LIST = new RegExp(String.raw`^\s*(?:(?:${STEP})\s*(?:,\s*(?=\w))?)*$`);

/** Whether every browser obeys this `transform` attribute. With one fault, a unit or a name from CSS, none of it counts. */
export function isValidTransform(list: string): boolean {
  return ATTRIBUTE_LIST.test(list);
}

export function multiply(...matrices: Matrix[]): Matrix {
  return matrices.reduce(
    ([a, b, c, d, e, f], [A, B, C, D, E, F]) => [
      a * A + c * B,
      b * A + d * B,
      a * C + c * D,
      b * C + d * D,
      a * E + c * F + e,
      b * E + d * F + f,
    ],
    [1, 0, 0, 1, 0, 0],
  );
}

export function matrixText(matrix: Matrix): string {
  return `matrix(${matrix.map((value) => Number(Number(value.toPrecision(7)).toFixed(12))).join(" ")})`;
}

/** The numbers in a list of points or in path data, as they are written. */
export function numbersIn(text: string): string[] {
  return text.match(/[+-]?(\d*\.\d+|\d+\.?)(e[+-]?\d+)?/gi) ?? [];
}

/** In pixels; NaN for any unit but `px` and `%`. */
export function lengthOf(text: string, whole: number): number {
  return text.endsWith("%") ? (Number(text.slice(0, -1)) * whole) / 100 : Number(text.replace(/px$/i, ""));
}

/** A list of transforms, in the syntax of CSS or of the attribute. Undefined if one of them cannot be worked out. */
export function matrixOf(list: string, box: Size): Matrix | undefined {
  if (list.replace(/[a-z\d]+\s*\([^()]*\)|[\s,]|^none$/gi, "") !== "") return undefined;
  const steps = [...list.matchAll(/([a-z\d]+)\s*\(([^()]*)\)/gi)].map(([, name, values]) =>
    stepOf(name.toLowerCase(), values.match(/[+-]?[\d.]+(e[+-]?\d+)?[a-z%]*/gi) ?? [], box),
  );
  return steps.flat().every(Number.isFinite) ? multiply(...steps) : undefined;
}

/** All that `transform`, `translate`, `rotate`, `scale` and `transform-origin` do together. */
export function wholeTransform(values: Map<string, string>, box: Box, defaultOrigin: string): Matrix | undefined {
  const single = ["translate", "rotate", "scale"].flatMap((name) => {
    const value = values.get(name) ?? "none";
    return value === "none" ? [] : `${name}(${/[xyz] /i.test(value) && name === "rotate" ? "" : value})`;
  });
  const listed = [...values].findLast(([name]) => /^(-webkit-)?transform$/.test(name))?.[1] ?? "none";
  const matrix = matrixOf([...single, listed === "none" ? "" : listed].join(" "), box);

  const words = (values.get("transform-origin") ?? defaultOrigin).toLowerCase().split(/\s+/);
  const isSwapped = /top|bottom/.test(words[0]) || /left|right/.test(words[1] ?? "");
  const [across = "center", down = "center"] = isSwapped ? [words[1], words[0]] : words;
  const x = box.x + lengthOf(SIDES[across] ?? across, box.width);
  const y = box.y + lengthOf(SIDES[down] ?? down, box.height);
  return matrix && Number.isFinite(x + y) ? multiply([1, 0, 0, 1, x, y], matrix, [1, 0, 0, 1, -x, -y]) : undefined;
}

/** With no perspective, a turn about the x or y axis only squeezes. */
function stepOf(name: string, values: string[], { width, height }: Size): Matrix {
  const [first = "?", second] = values;
  const angle = (text: string): number =>
    Number.parseFloat(text) * RADIANS_PER_UNIT[/[a-z]*$/i.exec(text)?.[0].toLowerCase() ?? ""];
  const x = lengthOf(first, 1);
  const y = lengthOf(second ?? first, 1);
  const turn = angle(first);
  switch (name) {
    case "matrix":
      return values.length === 6 ? (values.map(Number) as Matrix) : [NaN, 0, 0, 0, 0, 0];
    case "translate":
    case "translate3d":
    case "translatex":
      return [1, 0, 0, 1, lengthOf(first, width), lengthOf(second ?? "0", height)];
    case "translatey":
      return [1, 0, 0, 1, 0, lengthOf(first, height)];
    case "translatez":
      return multiply();
    case "scale":
    case "scale3d":
      return [x, 0, 0, y, 0, 0];
    case "scalex":
    case "rotatey":
      return [name === "scalex" ? x : Math.cos(turn), 0, 0, 1, 0, 0];
    case "scaley":
    case "rotatex":
      return [1, 0, 0, name === "scaley" ? x : Math.cos(turn), 0, 0];
    case "rotate":
    case "rotatez": {
      const left = Number(second ?? 0);
      const top = Number(values[2] ?? 0);
      const cos = Math.cos(turn);
      const sin = Math.sin(turn);
      return multiply([cos, sin, -sin, cos, left, top], [1, 0, 0, 1, -left, -top]);
    }
    case "skew":
    case "skewx":
      return [1, Math.tan(angle(second ?? "0")), Math.tan(turn), 1, 0, 0];
    case "skewy":
      return [1, Math.tan(turn), 0, 1, 0, 0];
    default:
      return [NaN, 0, 0, 0, 0, 0];
  }
}

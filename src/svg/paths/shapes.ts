import { type Matrix, numbersIn } from "../css/transforms.js";
import type { Element } from "../tree.js";
import { parsePath } from "./parse.js";
import { ORIGIN, type Point, type Segment } from "./segment.js";

/** For each kind of shape, the attributes that give its outline. */
export const GEOMETRY: ReadonlyMap<string, string[]> = new Map([
  ["path", ["d"]],
  ["rect", ["x", "y", "width", "height", "rx", "ry"]],
  ["circle", ["cx", "cy", "r"]],
  ["ellipse", ["cx", "cy", "rx", "ry"]],
  ["line", ["x1", "y1", "x2", "y2"]],
  ["polyline", ["points"]],
  ["polygon", ["points"]],
]);

const PLAIN_LENGTH = /^\s*[+-]?(\d*\.\d+|\d+)(e[+-]?\d+)?(px)?\s*$/i;
/** A style can set a shape's geometry, over its attributes. */
const GEOMETRY_IN_STYLE = /(^|;)\s*(d|[cr]?[xy]|r|width|height)\s*:/i;

/** An attribute's length in user units: `absent` if there is none, and NaN if it has a unit or a fault. */
export function plainLength(text: string | undefined, absent: number = 0): number {
  if (text === undefined) return absent;
  return PLAIN_LENGTH.test(text) ? Number.parseFloat(text) : NaN;
}

/** A shape's outline as a path. Undefined for any other element, and for a shape that is faulty or draws nothing. */
export function outlineOf({ name, attributes }: Element): Segment[] | undefined {
  if (GEOMETRY_IN_STYLE.test(attributes.style ?? "")) return undefined;
  const lengths = (): number[] => (GEOMETRY.get(name) ?? []).map((key) => plainLength(attributes[key]));
  switch (name) {
    case "path":
      return parsePath(attributes.d ?? "");
    case "polyline":
    case "polygon":
      if (/[^\d\s.,e+-]/i.test(attributes.points) || numbersIn(attributes.points ?? "").length < 4) return undefined;
      return parsePath(`M${attributes.points}${name === "polygon" ? "z" : ""}`);
    case "line":
      return parsePath(`M${lengths().join(" ")}`);
    case "rect": {
      const [x, y, width, height] = lengths();
      const rx = plainLength(attributes.rx ?? attributes.ry);
      const ry = plainLength(attributes.ry ?? attributes.rx);
      if (!(width > 0 && height > 0 && rx >= 0 && ry >= 0)) return undefined;
      return parsePath(rectangleData(x, y, width, height, Math.min(rx, width / 2), Math.min(ry, height / 2)));
    }
    case "circle":
    case "ellipse": {
      const [x, y, rx, ry = rx] = lengths();
      const half = (end: number): string => `A${rx} ${ry} 0 0 1 ${end} ${y}`;
      return rx > 0 && ry > 0 ? parsePath(`M${x + rx} ${y}${half(x - rx)}${half(x + rx)}z`) : undefined;
    }
    default:
      return undefined;
  }
}

function rectangleData(x: number, y: number, width: number, height: number, rx: number, ry: number): string {
  if (rx === 0 || ry === 0) return `M${x} ${y}H${x + width}V${y + height}H${x}z`;
  const corner = (across: number, down: number): string => `a${rx} ${ry} 0 0 1 ${across * rx} ${down * ry}`;
  const top = `M${x + rx} ${y}H${x + width - rx}${corner(1, 1)}V${y + height - ry}${corner(-1, 1)}`;
  return `${top}H${x + rx}${corner(-1, -1)}V${y + ry}${corner(1, -1)}z`;
}

/** The path as the matrix moves it. */
export function transformed(segments: Segment[], [a, b, c, d, e, f]: Matrix): Segment[] {
  const move = ({ x, y }: Point): Point => ({ x: a * x + c * y + e, y: b * x + d * y + f });
  return segments.map((segment, at) => {
    // The first move is a step from the origin, wherever the path goes.
    const from = at === 0 ? ORIGIN : move(segment.from);
    const to = move(segment.to);
    switch (segment.command) {
      case "C":
        return { command: "C", from, to, first: move(segment.first), second: move(segment.second) };
      case "Q":
        return { command: "Q", from, to, control: move(segment.control) };
      case "A": {
        const cos = Math.cos((segment.rotation * Math.PI) / 180);
        const sin = Math.sin((segment.rotation * Math.PI) / 180);
        const { rx, ry } = segment;
        const axes = axesOf([
          rx * (a * cos + c * sin),
          rx * (b * cos + d * sin),
          ry * (c * cos - a * sin),
          ry * (d * cos - b * sin),
          0,
          0,
        ]);
        return { ...segment, from, to, ...axes, isClockwise: segment.isClockwise === a * d > b * c };
      }
      default:
        return { command: segment.command, from, to };
    }
  });
}

/** The ellipse that a matrix makes of the unit circle. `rx` is the larger radius, and so the most that it enlarges. */
export function axesOf([a, b, c, d]: Matrix): { rx: number; ry: number; rotation: number } {
  const turning = Math.hypot(a + d, b - c) / 2;
  const mirroring = Math.hypot(a - d, b + c) / 2;
  const rx = turning + mirroring;
  const isCircle = Math.min(turning, mirroring) < rx * 1e-9;
  const rotation = ((Math.atan2(b - c, a + d) + Math.atan2(b + c, a - d)) * 90) / Math.PI;
  return isCircle ? { rx, ry: rx, rotation: 0 } : { rx, ry: Math.abs(turning - mirroring), rotation };
}

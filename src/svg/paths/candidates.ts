import { MAX_DECIMALS, roundTo } from "./decimals.js";
import { type Arc, type Cubic, distance, impliedControl, type Point, type Quadratic, type Segment } from "./segment.js";
import type { Target } from "./target.js";

/** The place of one segment in the rounded path. */
export interface Slot {
  from: Point;
  to: Point;
  previous: Segment | undefined;
  target: Target;
  /** What rounding to the tolerance keeps. A control point or a radius can often do with fewer. */
  decimals: number;
}

/** A flatter arc than this, by its radius over its chord, is at the mercy of a browser's floats. */
const MAX_FLATNESS = 100;

/** The segment with the fewest and shortest numbers that its target accepts. */
export function shortestFor(source: Segment, slot: Slot): Segment | undefined {
  const line: Segment = { command: "L", from: slot.from, to: slot.to };
  if (slot.target.accepts(line)) return line;
  if (source.command === "A") return arcFor(source, slot);
  if (source.command === "Q") return quadraticFor(source, slot);
  if (source.command !== "C") return undefined;
  return (
    smoothCubicFor(source, slot) ??
    circleFor(slot) ??
    quadraticFor(nearestQuadratic(source), slot) ??
    cubicFor(source, slot)
  );
}

/** Tries ever more decimals, from `fewer` below the slot's own to `more` above. */
function firstAccepted(
  slot: Slot,
  fewer: number,
  more: number,
  at: (decimals: number) => Segment,
): Segment | undefined {
  const last = Math.min(MAX_DECIMALS, slot.decimals + more);
  for (let decimals = Math.max(0, slot.decimals - fewer); decimals <= last; decimals++) {
    const candidate = at(decimals);
    if (slot.target.accepts(candidate)) return candidate;
  }
  return undefined;
}

/** An arc is given by its ends, and near a half circle a small change of its radius bends it far more. */
export function arcFor(source: Arc, slot: Slot): Segment | undefined {
  const { from, to } = slot;
  const { isLarge, isClockwise } = source;
  const isCircle = source.rx === source.ry;
  const withRadii = (rx: number, ry: number, decimals: number): Arc => {
    const rotation = isCircle ? 0 : roundTo(source.rotation, decimals);
    return {
      command: "A",
      from,
      to,
      rx: roundTo(rx, decimals),
      ry: roundTo(ry, decimals),
      rotation,
      isLarge,
      isClockwise,
    };
  };
  const rounded = firstAccepted(slot, 3, 1, (decimals) => withRadii(source.rx, source.ry, decimals));
  // The ends have moved, so the radius may have to change with them.
  return rounded ?? (isCircle ? circleFor(slot, 3) : undefined);
}

/** The arc of a circle through both ends and the target's middle. */
function circleFor(slot: Slot, more: number = 0): Segment | undefined {
  const { from, to } = slot;
  const { middle } = slot.target;
  const cross = (middle.x - from.x) * (to.y - middle.y) - (middle.y - from.y) * (to.x - middle.x);
  const dot = (middle.x - from.x) * (to.x - middle.x) + (middle.y - from.y) * (to.y - middle.y);
  const chord = distance(from, to);
  const radius = (distance(from, middle) * distance(middle, to) * chord) / Math.abs(2 * cross);
  if (!(radius < chord * MAX_FLATNESS)) return undefined;
  const withRadius = (rx: number): Arc => {
    return { command: "A", from, to, rx, ry: rx, rotation: 0, isLarge: dot < 0, isClockwise: cross > 0 };
  };
  if (!slot.target.accepts(withRadius(radius))) return undefined;
  return firstAccepted(slot, 3, more, (decimals) => withRadius(roundTo(radius, decimals)));
}

function nearestQuadratic({ from, to, first, second }: Cubic): Quadratic {
  const x = (3 * (first.x + second.x) - from.x - to.x) / 4;
  const y = (3 * (first.y + second.y) - from.y - to.y) / 4;
  return { command: "Q", from, to, control: { x, y } };
}

function quadraticFor(source: Quadratic, slot: Slot): Segment | undefined {
  const { from, to } = slot;
  const smooth: Segment = { command: "Q", from, to, control: impliedControl("Q", from, slot.previous) };
  if (slot.previous?.command === "Q" && slot.target.accepts(smooth)) return smooth;
  return firstAccepted(slot, 1, 0, (decimals) => {
    return { command: "Q", from, to, control: roundControl(source.control, source, slot, decimals) };
  });
}

function smoothCubicFor(source: Cubic, slot: Slot): Segment | undefined {
  const { from, to } = slot;
  const first = impliedControl("C", from, slot.previous);
  return firstAccepted(slot, 1, 0, (decimals) => {
    return { command: "C", from, to, first, second: roundControl(source.second, source, slot, decimals) };
  });
}

function cubicFor(source: Cubic, slot: Slot): Segment | undefined {
  const { from, to } = slot;
  const cubic = (firstDecimals: number, secondDecimals: number): Cubic => {
    const first = roundControl(source.first, source, slot, firstDecimals);
    return { command: "C", from, to, first, second: roundControl(source.second, source, slot, secondDecimals) };
  };
  const fewer = Math.max(0, slot.decimals - 1);
  return (
    firstAccepted(slot, 1, -1, (decimals) => cubic(decimals, decimals)) ??
    firstAccepted(slot, 0, 0, (decimals) => cubic(fewer, decimals)) ??
    firstAccepted(slot, 0, 0, (decimals) => cubic(decimals, fewer)) ??
    firstAccepted(slot, 0, 2, (decimals) => cubic(decimals, decimals))
  );
}

/** Rounded as a step from the start. Where it is level with the end it stays so, and the curve ends as straight. */
function roundControl({ x, y }: Point, source: Segment, { from, to }: Slot, decimals: number): Point {
  return {
    x: Math.abs(x - source.to.x) < 1e-9 ? to.x : from.x + roundTo(x - source.from.x, decimals),
    y: Math.abs(y - source.to.y) < 1e-9 ? to.y : from.y + roundTo(y - source.from.y, decimals),
  };
}

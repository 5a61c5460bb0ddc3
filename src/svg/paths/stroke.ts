import { type Bounds, directionAt } from "./geometry.js";
import { distance, lengthOf, type Point, type Segment } from "./segment.js";

export interface Stroke {
  width: number;
  /** Its caps and joins are all round, so it looks the same whichever way a segment ends. */
  isRound: boolean;
  /** 0 where its joins are not mitred. */
  mitreLimit: number;
  /** Its paint, or an effect on it, may be measured by the outline's bounding box. */
  followsBox: boolean;
}

/** A stroke that is wider than its outline's box magnifies any change of that box, and so of what is measured by it. */
export function boxesAlike(before: Bounds, after: Bounds, { width, followsBox }: Stroke, tolerance: number): boolean {
  const isAlike = (start: keyof Bounds, end: keyof Bounds): boolean => {
    const side = before[end] - before[start];
    const change = Math.abs(after[end] - after[start] - side);
    return change < 1e-9 || side >= width || change * width <= side * tolerance;
  };
  return !followsBox || (isAlike("left", "right") && isAlike("top", "bottom"));
}

/**
 * Whether each mitre's tip stays within `tolerance`. A sharp one swings far with a small turn of its sides, and
 * vanishes past the limit. The two paths have a segment for a segment.
 */
export function mitresAlike(before: Segment[], after: Segment[], stroke: Stroke, tolerance: number): boolean {
  if (stroke.mitreLimit === 0) return true;
  const others = mitresOf(after, stroke);
  const own = mitresOf(before, stroke);
  return own.length === others.length && own.every((tip, at) => distance(tip, others[at]) <= tolerance);
}

/** Each tip as seen from its corner. */
function mitresOf(segments: Segment[], stroke: Stroke): Point[] {
  const tips: Point[] = [];
  let first: Segment | undefined;
  let last: Segment | undefined;
  for (const segment of segments) {
    if (segment.command === "M") first = last = undefined;
    else if (segment.command !== "Z" || distance(segment.from, segment.to) > 1e-9) {
      if (last) tips.push(mitre(last, segment, stroke));
      first ??= segment;
      last = segment;
    }
    if (segment.command === "Z" && first && last) tips.push(mitre(last, first, stroke));
  }
  return tips;
}

function mitre(incoming: Segment, outgoing: Segment, { width, mitreLimit }: Stroke): Point {
  const a = directionAt(incoming, "to");
  const b = directionAt(outgoing, "from");
  const ratio = 2 / lengthOf(a.x + b.x, a.y + b.y);
  const length = ratio <= mitreLimit ? (ratio * ratio * width) / 4 : 0;
  // The tip on the left of the path, which goes on smoothly as a corner turns from left to right.
  return { x: (a.y + b.y) * length, y: -(a.x + b.x) * length };
}

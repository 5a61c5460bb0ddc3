import { arcFor, shortestFor, type Slot } from "./candidates.js";
import { decimalsFor } from "./decimals.js";
import { ellipseOf } from "./geometry.js";
import { distance, ORIGIN, type Segment } from "./segment.js";
import { type Limits, Target } from "./target.js";
import type { Vertices } from "./vertices.js";

/** Each try at merging compares all of them again, so a longer run would take quadratic time. */
const MAX_MERGED = 16;

/**
 * A shorter path that stays within the limits of the source, or undefined if none is found. With a `reach` it has a
 * segment for each of the source's, since even one of no length shapes a stroke's join.
 */
export function fitPath(source: Segment[], limits: Limits, vertices: Vertices): Segment[] | undefined {
  const decimals = decimalsFor(limits.tolerance * Math.SQRT1_2);
  const mayMerge = limits.reach === 0;
  const fitted: Segment[] = [];
  /** The segments of the source that the last fitted one stands for. */
  let merged: Segment[] = [];
  let start = ORIGIN;

  for (const [at, segment] of source.entries()) {
    const previous = fitted.at(-1);
    const from = previous?.to ?? ORIGIN;
    if (segment.command === "M" || segment.command === "Z") {
      if (segment.command === "M") start = vertices.endOf(segment, from);
      // Closing draws the last line by itself.
      const isImplied = mayMerge && segment.command === "Z" && previous?.command === "L" && distance(from, start) === 0;
      if (isImplied) fitted.pop();
      fitted.push({ command: segment.command, from: isImplied ? previous.from : from, to: start });
      continue;
    }
    const isHome = source[at + 1]?.command === "Z" && distance(segment.to, start) <= limits.tolerance;
    const to = isHome ? start : vertices.endOf(segment, from);
    const next = shortestFor(segment, { from, to, previous, decimals, target: new Target([segment], limits) });
    if (!next) return undefined;

    const both = mayMerge &&
      merged.length < MAX_MERGED &&
      previous &&
      mayContinue(previous, next) && [...merged, segment];
    const joined =
      both &&
      join(previous, next, {
        from: previous.from,
        to,
        previous: fitted.at(-2),
        decimals,
        target: new Target(both, limits),
      });
    if (joined) fitted.pop();
    fitted.push(joined || next);
    merged = joined ? both : [segment];
  }
  return fitted;
}

/** A quick test, which spares most segments the comparison. */
function mayContinue(previous: Segment, next: Segment): boolean {
  if (previous.command === "L") return next.command === "L";
  if (previous.command !== "A" || next.command !== "A") return false;
  const areCircles = previous.rx === previous.ry && next.rx === next.ry;
  return areCircles && previous.isClockwise === next.isClockwise && Math.abs(previous.rx - next.rx) < next.rx / 8;
}

/** One line or arc in place of two. */
function join(previous: Segment, next: Segment, slot: Slot): Segment | undefined {
  if (previous.command !== "A" || next.command !== "A") {
    const line: Segment = { command: "L", from: slot.from, to: slot.to };
    return slot.target.accepts(line) ? line : undefined;
  }
  const sweep = Math.abs((ellipseOf(previous)?.sweep ?? NaN) + (ellipseOf(next)?.sweep ?? NaN));
  // The ends of nearly a whole circle are too close to say where its centre is.
  return sweep < 1.2 * Math.PI ? arcFor({ ...previous, isLarge: sweep > Math.PI * 1.01 }, slot) : undefined;
}

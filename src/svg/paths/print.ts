import { numberText } from "./decimals.js";
import { distance, impliedControl, type Point, type Segment } from "./segment.js";

/** Points this close are the same, but for the noise of binary fractions. */
const NOISE = 1e-10;

/** Path data in relative commands. Absolute ones are often shorter, but steps repeat, and so gzip to 2–7% less. */
export function printPath(segments: Segment[]): string {
  let data = "";
  let repeated = "";
  let lastNumber = "";
  segments.forEach((segment, at) => {
    const previous = segments[at - 1];
    const letter = letterFor(segment, previous);
    const written = at === 0 ? letter : letter.toLowerCase();
    if (written !== repeated) {
      data += written;
      lastNumber = "";
    }
    for (const step of stepsOf(segment, letter)) {
      const number = numberText(step);
      data += needsSpace(lastNumber, number) ? ` ${number}` : number;
      lastNumber = number;
    }
    // Numbers after a move are read as lines.
    repeated = written === "M" ? "L" : written === "m" ? "l" : written === "z" ? "" : written;
  });
  return data;
}

function letterFor(segment: Segment, previous: Segment | undefined): string {
  const { from, to } = segment;
  const isImplied = (command: "C" | "Q", control: Point): boolean =>
    distance(control, impliedControl(command, from, previous)) < NOISE;
  switch (segment.command) {
    case "L":
      return Math.abs(to.y - from.y) < NOISE ? "H" : Math.abs(to.x - from.x) < NOISE ? "V" : "L";
    case "C":
      return isImplied("C", segment.first) ? "S" : "C";
    case "Q":
      return isImplied("Q", segment.control) ? "T" : "Q";
    default:
      return segment.command;
  }
}

function stepsOf(segment: Segment, letter: string): number[] {
  const base = segment.from;
  const x = segment.to.x - base.x;
  const y = segment.to.y - base.y;
  switch (segment.command) {
    case "Z":
      return [];
    case "A":
      return [segment.rx, segment.ry, segment.rotation, Number(segment.isLarge), Number(segment.isClockwise), x, y];
    case "Q":
      return letter === "T" ? [x, y] : [segment.control.x - base.x, segment.control.y - base.y, x, y];
    case "C": {
      const rest = [segment.second.x - base.x, segment.second.y - base.y, x, y];
      return letter === "S" ? rest : [segment.first.x - base.x, segment.first.y - base.y, ...rest];
    }
    default:
      return letter === "H" ? [x] : letter === "V" ? [y] : [x, y];
  }
}

/** A sign starts a new number, and so does a second point. */
function needsSpace(last: string, next: string): boolean {
  return last !== "" && next[0] !== "-" && !(next[0] === "." && last.includes("."));
}

import { impliedControl, ORIGIN, type Point, type Segment } from "./segment.js";

const COMMAND = /[ \t\r\n]*([mlhvcsqtaz])[ \t\r\n]*/iy;
/** Browsers disagree on a number that ends in a point, so that is taken for a fault. */
const NUMBER = /[+-]?(?:\d*\.\d+|\d+)(?:[eE][+-]?\d+)?/y;
const SPACE = " ".charCodeAt(0);
const COMMA = ",".charCodeAt(0);
const ZERO = "0".charCodeAt(0);
const ONE = "1".charCodeAt(0);
const NINE = "9".charCodeAt(0);

/** The segments of path data. Undefined if it has a fault, since each renderer then draws a different part of it. */
export function parsePath(data: string): Segment[] | undefined {
  const reader = new Reader(data);
  const segments: Segment[] = [];
  let start = ORIGIN;
  let letter = "";
  while (!reader.isDone) {
    // More numbers repeat the command, except that those after a move are lines.
    const repeated = letter === "M" ? "L" : letter === "m" ? "l" : /z/i.test(letter) ? "" : letter;
    letter = reader.command() ?? repeated;
    const segment = readSegment(reader, letter, segments[segments.length - 1], start);
    if (!segment || reader.hasFailed) return undefined;
    if (segment.command === "M") start = segment.to;
    segments.push(segment);
  }
  return segments[0]?.command === "M" && !reader.followsComma ? segments : undefined;
}

function readSegment(reader: Reader, letter: string, previous: Segment | undefined, start: Point): Segment | undefined {
  const from = previous?.to ?? ORIGIN;
  const command = letter.toUpperCase();
  const base = command === letter ? ORIGIN : from;
  switch (command) {
    case "M":
    case "L":
      return { command, from, to: reader.point(base) };
    case "H":
      return { command: "L", from, to: { x: base.x + reader.number(), y: from.y } };
    case "V":
      return { command: "L", from, to: { x: from.x, y: base.y + reader.number() } };
    case "Z":
      return { command, from, to: start };
    case "C":
    case "S": {
      const first = command === "C" ? reader.point(base) : impliedControl("C", from, previous);
      const second = reader.point(base);
      return { command: "C", from, to: reader.point(base), first, second };
    }
    case "Q":
    case "T": {
      const control = command === "Q" ? reader.point(base) : impliedControl("Q", from, previous);
      return { command: "Q", from, to: reader.point(base), control };
    }
    case "A": {
      const rx = Math.abs(reader.number());
      const ry = Math.abs(reader.number());
      const rotation = reader.number();
      const isLarge = reader.flag();
      const isClockwise = reader.flag();
      return { command, from, to: reader.point(base), rx, ry, rotation, isLarge, isClockwise };
    }
    default:
      return undefined;
  }
}

class Reader {
  hasFailed = false;
  /** A comma may only stand between numbers. */
  followsComma = false;
  readonly #data: string;
  #at = 0;

  constructor(data: string) {
    this.#data = data;
  }

  get isDone(): boolean {
    return this.#at >= this.#data.length;
  }

  command(): string | undefined {
    if (this.#at > 0 && this.#next() <= NINE) return undefined;
    COMMAND.lastIndex = this.#at;
    const letter = COMMAND.exec(this.#data)?.[1];
    if (letter) this.#at = COMMAND.lastIndex;
    this.hasFailed ||= this.followsComma;
    return letter;
  }

  number(): number {
    NUMBER.lastIndex = this.#at;
    const value = NUMBER.test(this.#data) ? Number(this.#data.slice(this.#at, NUMBER.lastIndex)) : NaN;
    this.hasFailed ||= !Number.isFinite(value);
    this.#moveTo(NUMBER.lastIndex);
    return value;
  }

  point(base: Point): Point {
    return { x: base.x + this.number(), y: base.y + this.number() };
  }

  /** An arc's flag is one digit, and needs no separator after it. */
  flag(): boolean {
    const code = this.#next();
    this.hasFailed ||= code !== ZERO && code !== ONE;
    this.#moveTo(this.#at + 1);
    return code === ONE;
  }

  #next(): number {
    return this.#data.charCodeAt(this.#at);
  }

  /** Goes on past the separator that may stand there. */
  #moveTo(at: number): void {
    this.#at = at;
    while (this.#next() <= SPACE) this.#at++;
    this.followsComma = this.#next() === COMMA;
    if (this.followsComma) this.#at++;
    while (this.#next() <= SPACE) this.#at++;
  }
}

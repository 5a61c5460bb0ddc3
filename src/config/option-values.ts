import type { Axis, CrossPosition, Layout, Override, Size } from "../model.js";
import { LIMITS } from "../support/limits.js";
import { isText, isWhole } from "./validate.js";

// The words that options may be given in, and what they come to.

export const LAYOUTS = {
  vertical: "vertical",
  horizontal: "horizontal",
  diagonal: "diagonal",
  "alt-diagonal": "alt-diagonal",
  grid: "grid",
  packed: "packed",
  "top-down": "vertical",
  "left-right": "horizontal",
  "binary-tree": "packed",
  smart: "packed",
} as const satisfies Record<string, Layout>;

/** 0 is the start of the cross axis and 1 its end. */
export const ALIGNMENTS = { start: 0, left: 0, top: 0, center: 0.5, centre: 0.5, end: 1, right: 1, bottom: 1 };
export type Alignment = keyof typeof ALIGNMENTS;

/** One side of a square, or a width and a height. */
export type GivenSize = number | [width: number, height: number];

export interface SourceOverride {
  /** Tile the source across its sheet, for a background that repeats. `true` repeats across the stack. */
  repeat?: boolean | "x" | "y" | "repeat-x" | "repeat-y" | "no-repeat";
  /** Where it sits across a `vertical` or `horizontal` sheet: a side, `"center"`, `"25%"`, or pixels. */
  position?: Alignment | `${number}%` | `${number}px` | number;
  /** The gap to its neighbours, in place of `padding`. */
  spacing?: number;
  /** The box that it is scaled to fit, in place of the sprite's `size`. */
  size?: GivenSize;
  /** `false` keeps every pixel of this source as it is. */
  quantise?: boolean;
  /** Another spelling of `quantise`. */
  quantize?: boolean;
}

export interface SvgOptions {
  /** `"sheet"` also lays the symbols out, with a `<view>` for each. Default `"symbols"`. */
  as: "symbols" | "sheet";
  /** `true` for Polymer's own optimiser, `false` for none, or an SVGO config. Default `true`. */
  svgo: boolean | object;
  /** Draw each source before and after it is tidied, or given to SVGO, and compare. Default `true`. */
  verify: boolean;
  /** Give each symbol that has no `<title>` its source's name as one. Default `false`. */
  title: boolean;
  /** Replace plain colours with `currentColor`. `"auto"` does so only in a drawing that has one colour. Default `false`. */
  currentColor: boolean | "auto";
  /** Let `--polymer-fill`, `--polymer-stroke` and `--polymer-stroke-width` restyle a symbol. Default: on with `components`. */
  customProperties: boolean;
  /** Write a symbol that needs `url(#…)` as an embedded image, which an external `<use>` shows in every browser. Default `false`. */
  embed: boolean;
  /** Also write each such symbol as a file of its own, beside the sprite. Default: on with `components`. */
  files: boolean;
  /** `false` says that no page has an external `<use>` of its own for this sprite, and quiets the warnings about that. Default `true`. */
  external: boolean;
}

export function isPatterns(value: unknown): value is string | string[] {
  return isText(value) || (Array.isArray(value) && value.length > 0 && value.every(isText));
}

export function isPosition(value: unknown): boolean {
  if (typeof value !== "string") return isWhole(value, 0, LIMITS.maxSize);
  if (/^\d+(\.\d+)?%$/.test(value)) return Number.parseFloat(value) <= 100;
  return /^\d{1,5}px$/.test(value) || Object.hasOwn(ALIGNMENTS, value);
}

export function isSize(value: unknown): boolean {
  const sides = Array.isArray(value) && value.length === 2 ? value : [value];
  return sides.every((side) => isWhole(side, 1, LIMITS.maxSize));
}

export function sizeOf(given: GivenSize | undefined): Size | undefined {
  if (given === undefined) return undefined;
  return typeof given === "number" ? { width: given, height: given } : { width: given[0], height: given[1] };
}

export function isColour(value: unknown): boolean {
  if (Array.isArray(value)) return [3, 4].includes(value.length) && value.every((part) => isWhole(part, 0, 255));
  return typeof value === "string" && /^(#[\da-f]{3}|#[\da-f]{6}|white|black)$/i.test(value);
}

export function colourOf(colour: string | number[]): [red: number, green: number, blue: number] {
  if (Array.isArray(colour)) return [colour[0], colour[1], colour[2]];
  const hex = { white: "fff", black: "000" }[colour.toLowerCase()] ?? colour.slice(1);
  const [red, green, blue] = Buffer.from(hex.length === 3 ? hex.replace(/./g, "$&$&") : hex, "hex");
  return [red, green, blue];
}

/** Turns an override as it was written into lengths and axes. The keys of other kinds of sprite pass through. */
export function overrideOf(given: SourceOverride, layout: Layout): Override {
  const { repeat, position, spacing, size, quantise, quantize, ...rest } = given;
  const across = position === undefined ? undefined : positionOf(position);
  const isExact = (quantise ?? quantize) === false || undefined;
  return { repeat: axisOf(repeat, layout), position: across, spacing, size: sizeOf(size), isExact, ...rest };
}

function axisOf(repeat: SourceOverride["repeat"], layout: Layout): Axis | undefined {
  if (!repeat || repeat === "no-repeat") return undefined;
  if (repeat === true) return layout === "horizontal" ? "y" : "x";
  return repeat.endsWith("x") ? "x" : "y";
}

function positionOf(position: NonNullable<SourceOverride["position"]>): CrossPosition {
  if (typeof position === "number") return { pixels: position };
  if (position.endsWith("%")) return { share: Number.parseFloat(position) / 100 };
  return position.endsWith("px") ? { pixels: Number.parseInt(position) } : { share: ALIGNMENTS[position as Alignment] };
}

import type { Override, SheetOptions, Size } from "../model.js";
import { maxOf } from "../support/order.js";

export interface Box extends Size {
  override?: Override;
}

export interface Placed<B extends Box> {
  box: B;
  x: number;
  y: number;
}

export interface LaidPage<B extends Box> extends Size {
  placed: Placed<B>[];
}

/** `maxSize` is in the boxes' own units here, and no box is larger. */
export interface LayoutOptions extends Pick<SheetOptions, "layout" | "padding" | "align" | "columns" | "maxSize"> {
  /** For `packed`: fill to this width instead of choosing one. */
  width?: number;
}

/** The smallest page that holds the boxes where they are. */
export function pageAround<B extends Box>(placed: Placed<B>[]): LaidPage<B> {
  return {
    width: maxOf(placed, ({ box, x }) => x + box.width),
    height: maxOf(placed, ({ box, y }) => y + box.height),
    placed,
  };
}

export function leastCommonMultiple(a: number, b: number): number {
  let [divisor, rest] = [a, b];
  while (rest > 0) [divisor, rest] = [rest, divisor % rest];
  return (a / divisor) * b;
}

export function roundUp(value: number, step: number): number {
  return Math.ceil(value / step) * step;
}

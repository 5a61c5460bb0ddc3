import type { Frame, Layout, Override, Size, Trim } from "../model.js";
import { maxOf } from "../support/order.js";

export interface Box extends Size {
  override?: Override;
  trim?: Trim;
}

export interface Placed<B extends Box> {
  box: B;
  x: number;
  y: number;
  /** By a quarter turn clockwise. */
  rotated?: true;
}

export interface LaidPage<B extends Box> extends Size {
  placed: Placed<B>[];
}

/** `maxSize` is in the boxes' own units here, and no box is larger. */
export interface LayoutOptions {
  layout: Layout;
  padding: number;
  /** 0 is the start of the cross axis and 1 its end. */
  align: number;
  columns?: number;
  maxSize: number;
  /** For `packed`: fill to this width instead of choosing one. */
  width?: number;
}

export function frameOf({ box, x, y, rotated }: Placed<Box>, page: number): Frame {
  const frame: Frame = { page, x, y, width: box.width, height: box.height };
  if (box.trim) Object.assign(frame, box.trim);
  if (rotated) frame.turned = true;
  return frame;
}

export function framesOf<B extends Box>(pages: LaidPage<B>[]): Map<B, Frame> {
  return new Map(
    pages.flatMap(({ placed }, page) => placed.map((place) => [place.box, frameOf(place, page)] as const)),
  );
}

/** The smallest page that holds the boxes where they are. */
export function pageAround<B extends Box>(placed: Placed<B>[]): LaidPage<B> {
  return {
    width: maxOf(placed, ({ box, x, rotated }) => x + (rotated ? box.height : box.width)),
    height: maxOf(placed, ({ box, y, rotated }) => y + (rotated ? box.width : box.height)),
    placed,
  };
}

export function leastCommonMultiple(a: number, b: number): number {
  return (a / greatestCommonDivisor(a, b)) * b;
}

function greatestCommonDivisor(a: number, b: number): number {
  return b > 0 ? greatestCommonDivisor(b, a % b) : a;
}

export function roundUp(value: number, step: number): number {
  return Math.ceil(value / step) * step;
}

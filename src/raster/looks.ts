import type { SheetOptions } from "../config/options.js";
import { DEFAULT_MAX_SHIFT, type Worst } from "../model.js";
import { leastBy } from "../support/order.js";
import { areaOf, type Bitmap } from "./bitmap.js";
import { kernels } from "./kernels.js";

/** How a source's frame differs from it. docs/quality.md defines the measures. */
export interface Looks {
  /** PSNR in dB, over black and over white. Infinity when the frame is exact. */
  quality: number;
  /** The largest CIEDE2000 by which a flat fill moves. */
  fillShift: number;
  /** The same for the mean of a 4×4 block. */
  blockShift: number;
  /** Pairs of equal opaque neighbours that now differ visibly. */
  parted: number;
  /** Pixels that are no longer opaque, or no longer clear. */
  alphaChanged: number;
  /** The first pixel of each block that moves too far. */
  shiftedBlocks: number[];
}

/** What every single source keeps. */
export interface Guarantee {
  minQuality: number;
  /** Infinity for no limit. */
  maxShift: number;
  /** Trimming and turning shift the grid of blocks, so for an atlas the limit holds on every grid. */
  isOnAnyGrid?: boolean;
}

export const BLOCK_SIDE = 4;
/** A block may move this many times as far as a fill. */
const BLOCK_ALLOWANCE = 3;
/** This many parted pairs make a streak. */
const STREAK = 6;
/** Shifts are worked out in single precision, from tables. Staying this far inside the limit covers that. */
const ROUNDING = 0.005;
/** Three channels over two backgrounds. */
const SAMPLES_PER_PIXEL = 6;

export const EXACT: Looks = {
  quality: Infinity,
  fillShift: 0,
  blockShift: 0,
  parted: 0,
  alphaChanged: 0,
  shiftedBlocks: [],
};

export function guaranteeOf({ minQuality, maxShift = DEFAULT_MAX_SHIFT, atlas }: SheetOptions): Guarantee {
  return {
    minQuality,
    maxShift: maxShift === false ? Infinity : Math.max(0, maxShift - ROUNDING),
    isOnAnyGrid: atlas && true,
  };
}

const knownFills = new WeakMap<Uint8Array, Int32Array>();

/** A source's opaque colours that cover at least 16 pixels, and a tenth of its visible ones. */
export function fillsOf({ data }: Bitmap): Int32Array {
  if (!knownFills.has(data)) knownFills.set(data, kernels.fillsOf(data));
  return knownFills.get(data) as Int32Array;
}

/** For each pixel, how much an error in it shows, and whether it is part of a flat area. */
export function weightsOf(source: Bitmap): Uint8Array {
  return kernels.weightsOf(source.data, source.width, fillsOf(source));
}

export function measureLooks(source: Bitmap, frame: Bitmap, { maxShift, isOnAnyGrid }: Guarantee): Looks {
  const figures = kernels.measureLooks(
    source.data,
    frame.data,
    source.width,
    fillsOf(source),
    BLOCK_ALLOWANCE * maxShift,
    isOnAnyGrid ? 4 : 1,
  );
  return {
    quality: 10 * Math.log10((255 * 255 * SAMPLES_PER_PIXEL * areaOf(source)) / figures[0]),
    fillShift: figures[1],
    blockShift: figures[2],
    parted: figures[3],
    alphaChanged: figures[4],
    shiftedBlocks: figures.length > 5 ? [...figures.subarray(5)] : [],
  };
}

export function keeps(looks: Looks, { minQuality, maxShift }: Guarantee): boolean {
  return looks.quality >= minQuality && shiftOf(looks) <= maxShift && looks.parted < STREAK && looks.alphaChanged === 0;
}

/** The least `maxShift` that allows these looks. */
function shiftOf({ fillShift, blockShift }: Looks): number {
  return Math.max(fillShift, blockShift / BLOCK_ALLOWANCE);
}

/** Undefined if every frame is exact. The figures are rounded against the sheet, so that they always hold. */
export function worstOf(sources: { name: string; looks: Looks }[]): Worst | undefined {
  const { quality } = leastBy(sources, ({ looks }) => looks.quality).looks;
  if (quality === Infinity) return undefined;
  // PSNR decides only between sources too small to have a fill or a block.
  const { name, looks } = leastBy(sources, (one) => -shiftOf(one.looks) - 1e-3 / (1 + one.looks.quality));
  return {
    source: name,
    shift: Math.ceil(shiftOf(looks) * 100) / 100,
    sourceQuality: Math.floor(looks.quality * 100) / 100,
    quality: Math.floor(quality * 100) / 100,
  };
}

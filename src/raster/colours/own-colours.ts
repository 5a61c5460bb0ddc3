import { areaOf, type Bitmap, pixelsOf } from "../bitmap.js";
import { kernels } from "../kernels.js";
import { EXACT, fillsOf, type Guarantee, keeps, type Looks, measureLooks, weightsOf } from "../looks.js";
import type { Recoloured } from "./colouring.js";
import { matchLossily } from "./lossy-matching.js";

/** All that decides a family's colours, besides its pixels. */
export interface OwnSettings extends Guarantee {
  /** The squared error that a lone pixel of full weight may take, in units near those of CIEDE2000. */
  tolerance: number;
  /** About how wide the sheet will be, which is what a copy from the row above costs. */
  sheetWidth: number;
  effort: number;
}

/** A source that falls short is fitted again, more closely by at least this factor, and at last left exact. */
const TIGHTENING = 0.6;
const MOST_FITS = 14;
/** In dB. */
const LEAST_GAIN = 0.3;
/** The kernel gives a source no more than this. */
const MOST_COLOURS = 1024;
/** A larger source is left exact: fitting it would take more memory than WebAssembly has. */
const MOST_PIXELS = 1 << 24;
/** What an error of the tolerance's size has to save in lossy matching. */
const BITS_PER_TOLERANCE = 9;

/** Gives each source a few colours of its own, taking its neighbour's where they serve. Every one keeps the guarantee. */
export function recolourFamily(sources: Bitmap[], settings: OwnSettings): Recoloured[] {
  const { tolerance, sheetWidth, effort } = settings;
  if (areaOf(sources[0]) > MOST_PIXELS) return sources.map((bitmap) => ({ bitmap, looks: EXACT }));
  const weights = sources.map(weightsOf);
  const frames: Recoloured[] = [];
  sources.forEach((source, at) => frames.push(recolour(source, weights[at], frames.at(-1)?.bitmap, settings)));
  if (effort === 0) return frames;

  const { width, height } = sources[0];
  const tiles = sources.map((bitmap, at) => ({ name: "", bitmap, x: at * width, y: 0 }));
  const matching = { bitsPerError: BITS_PER_TOLERANCE / tolerance, depth: 4, sheetWidth, effort, weights } as const;
  return matchLossily({ width: width * sources.length, height, tiles }, frames, matching, settings);
}

function recolour(
  source: Bitmap,
  weights: Uint8Array,
  neighbour: Bitmap | undefined,
  settings: OwnSettings,
): Recoloured {
  const inherited = neighbour?.data ?? new Uint8Array();
  const rounds = Math.max(1, settings.effort - 1);
  let last: Looks | undefined;
  for (let fits = 0, { tolerance } = settings; fits < MOST_FITS; fits++) {
    const data = kernels.ownPalette(source.data, weights, fillsOf(source), inherited, tolerance, rounds);
    const bitmap = { width: source.width, height: source.height, data };
    const looks = measureLooks(source, bitmap, settings);
    if (keeps(looks, settings)) return { bitmap, looks };
    // Once its palette is full, a closer fit gains nothing.
    const isFull = last && looks.quality < last.quality + LEAST_GAIN && areaOf(source) > MOST_COLOURS;
    if (isFull && new Set(pixelsOf(bitmap)).size > MOST_COLOURS / 2) break;
    tolerance *= Math.min(TIGHTENING, 10 ** ((looks.quality - settings.minQuality) / 10));
    last = looks;
  }
  return { bitmap: source, looks: EXACT };
}

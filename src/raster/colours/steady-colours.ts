import type { SheetOptions } from "../../config/options.js";
import type { Memo } from "../../model.js";
import { sumOf } from "../../support/order.js";
import { areaOf, type Bitmap, paletteOf } from "../bitmap.js";
import { EXACT, guaranteeOf, keeps } from "../looks.js";
import { type Choice, chooseColours, LOSSLESS } from "./choose.js";
import type { Colouring, Recoloured } from "./colouring.js";
import { fitPalette, type Fit, isOverfull, remapAndRepair } from "./shared-palette.js";

export interface Constraints {
  /** Distance fields, whose alpha is data. */
  exact: Bitmap[];
  /** In each of these sets a colour has to become the same colour wherever it is, or its animation would flicker. */
  steady: Bitmap[][];
}

/** Below this many pixels, the lossless sheet is finished too. */
const SMALL_PIXELS = 1 << 17;

/** Steady frames cannot be changed to suit deflate, as other sources are. They are made smaller by having fewer colours. */
const FEWER_ENTRIES = [128, 96, 64];
/** The mean squared error, in units near those of CIEDE2000, that they may take so. */
const MOST_ERROR = 4;

/** `chooseColours`, for sources of which some must stay exact or steady. */
export async function chooseSteadyColours(
  sources: Bitmap[],
  { exact, steady }: Constraints,
  options: SheetOptions,
  memo?: Memo,
): Promise<Choice> {
  if (paletteOf(sources, true)) return LOSSLESS;
  const lossless = sumOf(sources, areaOf) < SMALL_PIXELS ? [undefined] : [];
  const bound = new Set([...exact, ...steady.flat()]);

  const shared = exact.length === 0 ? await onePalette(sources, steady.flat(), options) : undefined;
  if (shared) {
    for (const source of bound) (shared.frames.get(source) as Recoloured).isFinal = true;
    return { candidates: [shared, ...lossless] };
  }

  const frames = new Map(sources.map((bitmap): [Bitmap, Recoloured] => [bitmap, { bitmap, looks: EXACT }]));
  const loose = sources.filter((source) => !bound.has(source));
  const parts =
    loose.length > 0
      ? [(await chooseColours(loose, () => loose.map((one) => [one]), options, memo)).candidates[0]]
      : [];
  for (const members of steady) parts.push(await onePalette(members, members, options));
  for (const part of parts) for (const [source, frame] of part?.frames ?? []) frames.set(source, frame);
  return parts.some(Boolean) ? { candidates: [{ frames }, ...lossless] } : LOSSLESS;
}

/** Undefined if one palette cannot keep the guarantee for them all. */
async function onePalette(sources: Bitmap[], steady: Bitmap[], options: SheetOptions): Promise<Colouring | undefined> {
  const [guarantee, effort] = [guaranteeOf(options), options.optimise || 0];
  const full = await fitPalette(sources, effort, guarantee);
  let least: Fit | undefined;
  for (const entries of effort > 0 && sumOf(steady, areaOf) > sumOf(sources, areaOf) / 2 ? FEWER_ENTRIES : []) {
    const fit = await fitPalette(sources, effort, guarantee, entries);
    if (fit.error > MOST_ERROR || isOverfull(fit)) break;
    least = fit;
  }
  for (const fit of [least ?? [], isOverfull(full) ? [] : full].flat()) {
    const colouring = remapAndRepair(sources, fit, guarantee, steady);
    if ([...colouring.frames.values()].every(({ looks }) => keeps(looks, guarantee))) return colouring;
  }
  return undefined;
}

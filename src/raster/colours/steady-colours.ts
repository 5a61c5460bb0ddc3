import type { SheetOptions } from "../../config/options.js";
import type { Memo } from "../../model.js";
import { sumOf } from "../../support/order.js";
import { areaOf, type Bitmap, paletteOf } from "../bitmap.js";
import { EXACT, guaranteeOf, keeps } from "../looks.js";
import { type Choice, chooseColours, LOSSLESS } from "./choose.js";
import type { Colouring, Recoloured } from "./colouring.js";
import { fitPalette, isOverfull, remapAndRepair } from "./shared-palette.js";

export interface Constraints {
  /** Distance fields, whose alpha is data. */
  exact: Bitmap[];
  /** In each of these sets a colour has to become the same colour wherever it is, or its animation would flicker. */
  steady: Bitmap[][];
}

/** Below this many pixels, the lossless sheet is finished too. */
const SMALL_PIXELS = 1 << 17;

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

  const shared = exact.length === 0 ? await onePalette(sources, options) : undefined;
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
  for (const members of steady) parts.push(await onePalette(members, options));
  for (const part of parts) for (const [source, frame] of part?.frames ?? []) frames.set(source, frame);
  return parts.some(Boolean) ? { candidates: [{ frames }, ...lossless] } : LOSSLESS;
}

/** Undefined if one palette cannot keep the guarantee for them all. */
async function onePalette(sources: Bitmap[], options: SheetOptions): Promise<Colouring | undefined> {
  const guarantee = guaranteeOf(options);
  const fit = await fitPalette(sources, options.optimise || 0, guarantee);
  const colouring = isOverfull(fit) ? undefined : remapAndRepair(sources, fit, guarantee, true);
  return colouring && [...colouring.frames.values()].every(({ looks }) => keeps(looks, guarantee))
    ? colouring
    : undefined;
}

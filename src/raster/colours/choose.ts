import type { SheetOptions } from "../../config/options.js";
import type { Forgone, Memo } from "../../model.js";
import { maxOf, sumOf } from "../../support/order.js";
import { areaOf, type Bitmap, paletteOf } from "../bitmap.js";
import { guaranteeOf, keeps } from "../looks.js";
import type { Colouring } from "./colouring.js";
import { ownColours } from "./own-colours-cache.js";
import { fitPalette, isOverfull, remapAndRepair } from "./shared-palette.js";
import { type Estimate, losslessEstimate, ownEstimate, sharedEstimate, trialOf } from "./trial.js";

/** The kinds of sheet that may turn out smallest, the likeliest first. Undefined stands for the lossless one. */
export interface Choice {
  candidates: (Colouring | undefined)[];
  /** Roughly the bytes of a lossless sheet, for each pixel of its sources. */
  losslessRate?: number;
  /** An 8-bit sheet that would have been smaller, but did not keep the guarantee. */
  refused?: { share: number; by: Forgone["by"] };
}

export const LOSSLESS: Choice = { candidates: [undefined] };

/** A kind is finished if its estimate is within this factor of the best. */
const MAY_WIN = 1.1;
/** Estimates go by deflate. WebP, which remembers recent colours, takes own colours down by this much more. */
const OWN_IN_WEBP = 0.85;
/** Below this many pixels, finishing every kind costs less than doubting the estimates. */
const TINY_PIXELS = 8192;
/** Own colours do not displace a palette that keeps the guarantee if they have more than this times its error. */
const MAY_BE_ROUGHER = 1.25;
/** Own colours are fitted about as closely as a shared palette would be, and never less closely than this. */
const WIDEST_TOLERANCE = 72;
const TOLERANCE_PER_ERROR = 7;

/** Judges from a trial which kinds of sheet can win, and recolours the sources in those. */
export async function chooseColours(
  sources: Bitmap[],
  families: () => Bitmap[][],
  options: SheetOptions,
  memo?: Memo,
): Promise<Choice> {
  if (paletteOf(sources, true)) return LOSSLESS;
  const guarantee = guaranteeOf(options);
  const effort = options.optimise || 0;
  const fit = await fitPalette(sources, effort, guarantee);
  const sheetWidth = likelyWidth(sources, options);
  const settings = { ...guarantee, tolerance: toleranceFor(fit.error), sheetWidth, effort };

  const trial = trialOf(sources, sheetWidth);
  const [shared, own, lossless] = [
    sharedEstimate(trial, fit),
    ownEstimate(trial, settings, options.layout),
    losslessEstimate(trial),
  ];
  if (options.format === "webp") own.bytes *= OWN_IN_WEBP;
  const margin = sumOf(sources, areaOf) < TINY_PIXELS ? Infinity : MAY_WIN;
  const contenders = (kinds: Estimate[]): Estimate[] =>
    kinds.toSorted((a, b) => a.bytes - b.bytes).filter(({ bytes }, _at, [best]) => bytes <= best.bytes * margin);

  const withShared = contenders(
    own.error > shared.error * MAY_BE_ROUGHER ? [shared, lossless] : [shared, own, lossless],
  );
  const repaired =
    withShared.includes(shared) && !isOverfull(fit) ? remapAndRepair(sources, fit, guarantee) : undefined;
  const looks = [...(repaired?.frames.values() ?? [])].map((frame) => frame.looks);
  const isRefused = withShared.includes(shared) && !(repaired && looks.every((one) => keeps(one, guarantee)));
  const kinds = isRefused ? contenders([own, lossless]) : withShared;
  const candidates: Choice["candidates"] = [];
  for (const kind of kinds)
    candidates.push(
      kind === own ? await ownColours(families(), settings, memo) : kind === shared ? repaired : undefined,
    );

  const losslessRate = lossless.bytes / sumOf(sources, areaOf);
  if (!isRefused || shared.bytes >= kinds[0].bytes) return { candidates, losslessRate };
  const breaks = {
    maxShift: !repaired || looks.some((one) => !keeps(one, { ...guarantee, minQuality: 0 })),
    minQuality: (repaired ? looks : [shared]).some(({ quality }) => quality < guarantee.minQuality),
  };
  const by = (["maxShift", "minQuality"] as const).filter((option) => breaks[option]);
  return { candidates, losslessRate, refused: { share: 1 - shared.bytes / kinds[0].bytes, by } };
}

/** In halving steps, so that an edit seldom changes it and the cached colours stay good. */
function toleranceFor(error: number): number {
  const halvings = Math.round(Math.log2(WIDEST_TOLERANCE / (TOLERANCE_PER_ERROR * error)));
  return WIDEST_TOLERANCE / 2 ** Math.min(6, Math.max(0, halvings));
}

/** A true-colour sheet is packed as narrow as it can be. It is rounded to a power of two, for the same reason. */
function likelyWidth(sources: Bitmap[], { layout, maxSize }: SheetOptions): number {
  const area = sumOf(sources, areaOf);
  const narrowest = Math.max(
    maxOf(sources, ({ width }) => width),
    area / maxSize,
  );
  return 2 ** Math.ceil(Math.log2(layout === "packed" || layout === "vertical" ? narrowest : Math.sqrt(area)));
}

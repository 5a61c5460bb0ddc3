// `alternates: "auto"`: each further format at the lowest quality that keeps the limits, if that is worth a file.
import { limitsOf, meetsLossyLimits } from "../../colours/limits.js";
import type { SheetFile } from "../../colours/smallest-sheet.js";
import type { SheetOptions } from "../../config/options.js";
import type { LossyMode } from "../../formats/sheet/sheet-format.js";
import type { Canvas } from "../../pixels/canvas.js";
import { lossyTrier } from "./lossy-codecs.js";

/** An alternate is offered if it has at most this share of the bytes of the target's own format. */
export const WORTH_OFFERING = 0.9;
/** The qualities that are searched. Below the first, fine texture blurs away with no limit broken. */
const QUALITIES = [50, 55, 60, 65, 70, 75, 80, 85, 90, 95];

/**
 * The sheet at the lowest quality at which every source meets the limits, found by bisection. The `quality` option is
 * the least that is tried. Undefined if no file of at most `maxBytes` meets them.
 */
export async function atLowestQuality(
  canvas: Canvas,
  lossy: LossyMode,
  options: SheetOptions,
  maxBytes: number,
): Promise<SheetFile | undefined> {
  if (!options.quantise || canvas.tiles.some(({ isExact }) => isExact)) return undefined;
  const limits = limitsOf(options);
  const tryAt = lossyTrier(canvas, lossy, options, limits);
  const { quality: least = QUALITIES[0] } = options;

  let left = [least, ...QUALITIES.filter((quality) => quality > least)];
  let best: SheetFile | undefined;
  while (left.length > 0) {
    const middle = (left.length - 1) >> 1;
    const { file, sources } = await tryAt(left[middle]);
    const isGood = sources.every(({ metrics }) => meetsLossyLimits(metrics, limits));
    const isSmall = file.data.length <= maxBytes;
    if (isGood && isSmall) best = file;
    // A higher quality would only be larger.
    if (!isGood && !isSmall) break;
    left = isGood ? left.slice(0, middle) : left.slice(middle + 1);
  }
  return best;
}

// A note for a large PNG that an alternate would halve. It is judged from a sample, so that it costs little time.
import { typicalSide } from "../../colours/features.js";
import type { SheetOptions } from "../../config/options.js";
import { AVIF } from "../../formats/sheet/avif.js";
import type { LossyMode } from "../../formats/sheet/sheet-format.js";
import type { Memo } from "../../model.js";
import { crop } from "../../pixels/bitmap.js";
import { bitmapOf, type Canvas, type Tile } from "../../pixels/canvas.js";
import { spread, sumOf } from "../../support/order.js";
import { formatBytes } from "../../support/words.js";
import { memoisedLater } from "../../support/memo.js";

interface Written {
  canvas: Canvas;
  bytes: number;
}

/** Halving a smaller sprite saves too little to be worth a note. */
const LARGE_BYTES = 100_000;
/** AVIF loses to PNG on sources that are typically smaller than this, in pixels a side. */
const MIN_SIDE = 80;
/** The sample is a square of patches, this many a side. More costs time, and estimates better. */
const PATCHES_ACROSS = 6;
const PATCH = { width: 64, height: 64 };
/** About what `"auto"` settles on for shaded art. */
const QUALITY = 65;
/** At 0 the estimate is half as large again, and more changes little. */
const EFFORT = 1;
/** The seams between patches add about a fifth, and a share a little over a half counts. */
const HALVED = 0.7;

export async function alternateAdvice(
  name: string,
  sheets: Written[],
  options: SheetOptions,
  memo?: Memo,
): Promise<string[]> {
  const bytes = sumOf(sheets, (sheet) => sheet.bytes);
  const tiles = sheets.flatMap(({ canvas }) => canvas.tiles);
  if (!couldAskForAlternates(options) || bytes < LARGE_BYTES || tiles.some(({ isExact }) => isExact)) return [];
  if (typicalSide(tiles.map(({ bitmap }) => bitmap)) < MIN_SIDE) return [];

  // An edit that leaves the sprite about as large leaves the answer as it was.
  const key = `AVIF share ${Math.round(4 * Math.log2(bytes))}`;
  const share = await memoisedLater(memo, key, async () => (await estimateAvif(tiles)) / bytes);
  if (share > HALVED) return [];
  return [
    `Sprite "${name}" is ${formatBytes(bytes)} as PNG. Judging by a sample, AVIF could halve that. ` +
      'Add `alternates: "auto"` to offer it beside the PNG.',
  ];
}

function couldAskForAlternates({ format, alternates, quantise, kind }: SheetOptions): boolean {
  const takesThem = !kind.rule.options || "alternates" in kind.rule.options;
  return takesThem && format === "png" && quantise && alternates !== "auto" && !alternates.includes("avif");
}

async function estimateAvif(tiles: Tile[]): Promise<number> {
  const cells = tiles.flatMap(({ bitmap }) => {
    const across = Math.ceil(bitmap.width / PATCH.width);
    return Array.from({ length: across * Math.ceil(bitmap.height / PATCH.height) }, (_, at) => {
      return { bitmap, x: (at % across) * PATCH.width, y: Math.floor(at / across) * PATCH.height };
    });
  });
  const patches = spread(cells, PATCHES_ACROSS ** 2).map(({ bitmap, x, y }, at): Tile => {
    const place = { x: (at % PATCHES_ACROSS) * PATCH.width, y: Math.floor(at / PATCHES_ACROSS) * PATCH.height };
    return { name: "", bitmap: crop(bitmap, x, y, PATCH), ...place };
  });
  const side = PATCHES_ACROSS * PATCH.width;
  const sample = await (AVIF.lossy as LossyMode).encode(
    bitmapOf({ width: side, height: side, tiles: patches }),
    QUALITY,
    EFFORT,
  );
  return (sample.length * cells.length) / patches.length;
}

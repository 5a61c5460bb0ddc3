// Cuts a ready-made sheet or strip into its cells.
import { PolymerError } from "../../errors.js";
import { bitmapAsFile } from "../../formats/source/frame-file.js";
import { openImage } from "../../formats/source/open.js";
import type { Grid, Size, Source, TimedFile } from "../../model.js";
import { type Bitmap, crop, pixelsOf } from "../../pixels/bitmap.js";
import { bitmapAt, cssSize } from "../../raster/decode/densities.js";
import { checkLimit, LIMITS } from "../../support/limits.js";
import type { AtlasSettings } from "./atlas-options.js";
import { withClearColours } from "./clear-colours.js";

export interface Cells {
  /** For each density, the cells row by row. */
  byDensity: TimedFile[][];
  columns: number;
  warnings: string[];
}

interface Cutting extends Pick<AtlasSettings, "layout" | "bleed"> {
  densities: number[];
  /** What each cell will be scaled to fit. */
  box: Size | undefined;
}

/** An SVG is cut at each size that it will have, so that it stays sharp. */
export async function cellsOf(source: Source, grid: Grid, { densities, box, layout, bleed }: Cutting): Promise<Cells> {
  const { cell, margin = 0, spacing = 0, animations = {} } = Array.isArray(grid) ? { cell: grid } : grid;
  const files = await Promise.all(
    source.files.map(async ({ path, density, read }) => ({ path, density, image: await openImage(read(), path) })),
  );
  const [{ path }] = files;
  const size = cssSize(files);
  const isVector = files.some(({ image }) => image.vector);
  const scale = isVector && box ? Math.min(box.width / cell[0], box.height / cell[1]) : 1;
  const area = Math.round(size.width * size.height * scale ** 2);
  checkLimit(path, area, "pixels", LIMITS.sourcePixels, "Scale it down, or leave it out.");
  const [columns, rows] = [size.width, size.height].map((side, axis) =>
    countAlong(side, cell[axis], margin, spacing, path),
  );
  checkLimit(path, columns * rows, "cells", LIMITS.sources, "Give its `grid` a larger cell.");

  const cutAt = isVector ? densities : files.map(({ density }) => density);
  const cut: Bitmap[][] = [];
  for (const density of cutAt.map((one) => one * scale)) {
    const drawn = await bitmapAt(files, size, density, true);
    const whole = bleed === "keep" ? await withClearColours(drawn, source, density) : drawn;
    const [width, height] = cell.map((side) => Math.max(1, Math.round(side * density)));
    const startOf = (index: number, axis: number): number =>
      Math.round((margin + index * (cell[axis] + spacing)) * density);
    cut.push(
      Array.from({ length: columns * rows }, (_, at) =>
        crop(whole, startOf(at % columns, 0), startOf(Math.floor(at / columns), 1), { width, height }),
      ),
    );
  }

  const ranges = Object.entries(animations);
  for (const [name, range] of ranges) {
    if (Math.max(...range) < columns * rows) continue;
    const cells = `its last cell is ${columns * rows - 1}`;
    throw new PolymerError(
      "config",
      `The \`grid\` of ${path} has the animation "${name}" with [${range.join(", ")}], but ${cells}. Cells count from 0.`,
    );
  }
  const lastShown = cut.map((cells) => cells.findLastIndex((one) => pixelsOf(one).some((pixel) => pixel !== 0)));
  // A tileset keeps the blank cells at the end, since the tiles of the next sheet are counted on from them.
  const length =
    layout === "grid" ? columns * rows : 1 + Math.max(0, ...lastShown, ...ranges.flatMap(([, range]) => range));

  const byDensity: TimedFile[][] = [];
  for (const [index, density] of cutAt.entries()) {
    const timed = cut[index].slice(0, length).map(async (bitmap, at): Promise<TimedFile> => {
      const file = await bitmapAsFile({ ...source.files[0], density }, bitmap);
      const within = ranges.filter(([, range]) => at >= Math.min(...range) && at <= Math.max(...range));
      return {
        file,
        marks: { tags: Object.fromEntries(within.map(([name, [from]]) => [name, [Math.abs(at - from)]])) },
      };
    });
    byDensity.push(await Promise.all(timed));
  }
  return { byDensity, columns, warnings: files.flatMap(({ image }) => image.warnings) };
}

/** Tools differ on whether the margin, or one more gap, follows the last cell. Anything else left over is a wrong grid. */
function countAlong(side: number, cell: number, margin: number, spacing: number, path: string): number {
  const count = Math.floor((side - margin + spacing) / (cell + spacing));
  const left = side - margin - count * (cell + spacing) + spacing;
  if (count > 0 && left <= margin + spacing) return count;
  throw new PolymerError(
    "config",
    `The \`grid\` of ${path} does not fit it: along a side of ${side} px, cells of ${cell} px leave ${count > 0 ? left : side} px over. ` +
      "Correct its `cell`, `margin` or `spacing`.",
  );
}

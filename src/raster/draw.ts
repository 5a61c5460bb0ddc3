import type { Drawing, EncodedSheet, Input, SheetOptions } from "../model.js";
import { createGate } from "../support/gate.js";
import { THREADS } from "../support/threads.js";
import { type ArrangedPage, type Arrangement, arrange } from "./arrange.js";
import { type Canvas, canvasOf } from "./canvas.js";
import { type Decoded, type DecodeContext, decodePictures } from "./decode/pictures.js";
import { encodeFormats, paletteShortfall, usesPalette } from "./encode/sheet.js";
import { type Palettised, palettise } from "./palette/palettise.js";

export interface DrawContext extends DecodeContext {
  /** Whether other sprites are being built too, so that threads pay off. */
  isBusy?(): boolean;
  onStep?(step: "decoding" | "laying out" | "encoding", done?: number): void;
}

/** A sprite whose frames are known. Nothing is encoded until `encode` is called. */
export interface Draft extends Arrangement {
  encode(): Promise<Drawing>;
}

/** Bounds the sheets held in memory, and leaves one to prepare while the threads compress the others. */
const sheetGate = createGate(THREADS + 1);

export async function draftRaster(
  name: string,
  inputs: Input[],
  options: SheetOptions,
  context: DrawContext = {},
): Promise<Draft> {
  const decoded = await decodePictures(name, inputs, options, context);
  context.onStep?.("laying out");
  const arrangement = await arrange(name, decoded, options);
  return {
    ...arrangement,
    encode() {
      context.onStep?.("encoding");
      return encodePages(name, decoded, arrangement, options, Boolean(context.isBusy?.()));
    },
  };
}

async function encodePages(
  name: string,
  { densities, warnings }: Decoded,
  { pages, frames }: Arrangement,
  options: SheetOptions,
  busy: boolean,
): Promise<Drawing> {
  const alone = !busy && pages.length * densities.length === 1;
  const encodeAt = async (page: ArrangedPage, at: number): Promise<{ sheets: EncodedSheet[]; shortfall?: string }> => {
    const canvas = canvasOf(page, densities, at);
    const { palette, shortfall } = await paletteFor(canvas, page, at, options);
    return { sheets: await encodeFormats({ canvas, options, palette, alone }, densities[at]), shortfall };
  };
  const encoded = await Promise.all(
    pages.map((page) => Promise.all(densities.map((_, at) => sheetGate(() => encodeAt(page, at))))),
  );

  const shortfalls = encoded.flat().flatMap(({ sheets: [{ density }], shortfall }) => {
    if (!shortfall) return [];
    return (
      `Sprite "${name}" stays lossless${densities.length > 1 ? ` at ${density}×` : ""}: ${shortfall}. For smaller files, ` +
      "raise `palettes`, lower `minQuality`, or move those sources to a sprite of their own."
    );
  });
  return {
    pages: pages.map(({ width, height }, at) => ({
      width,
      height,
      sheets: encoded[at].flatMap(({ sheets }) => sheets),
    })),
    placements: frames.map((frame) => ({ frame })),
    warnings: [...warnings, ...shortfalls],
  };
}

/** The group's palette. A page that holds only a part of its group, or an alternate of a lossy target, may fit its own. */
async function paletteFor(
  canvas: Canvas,
  { group, placed }: ArrangedPage,
  at: number,
  options: SheetOptions,
): Promise<{ palette?: Palettised; shortfall?: string }> {
  const { minQuality } = options;
  let palette = group.palettes?.[at];
  const needsOwn = palette
    ? placed.length < group.pictures.length && paletteShortfall(canvas, palette, minQuality)
    : !usesPalette(options.format, options) && options.alternates.some((format) => usesPalette(format, options));
  if (needsOwn)
    palette = await palettise(
      canvas.spots.map(({ bitmap }) => bitmap),
      options.optimise || 0,
      minQuality,
    );
  const shortfall = palette && paletteShortfall(canvas, palette, minQuality);
  return shortfall ? { shortfall: group.palettes && shortfall } : { palette };
}

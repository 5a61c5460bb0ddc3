import type { Encoded, Engine, EngineContext, EnginePlan, LaidOut } from "../engine.js";
import type { EncodedSheet, Forgone } from "../model.js";
import { createLimiter } from "../support/limiter.js";
import { groupBy, sumOf } from "../support/order.js";
import { THREADS } from "../support/threads.js";
import { formatBytes } from "../support/words.js";
import { type ArrangedPage, arrange } from "./arrange.js";
import { canvasOf } from "./canvas.js";
import type { Choice } from "./colours/choose.js";
import { decodePictures, type Pictures } from "./decode/pictures.js";
import { encodeFormats, isRecoloured } from "./encode/sheet.js";

export interface RasterLayout extends LaidOut {
  pages: ArrangedPage[];
  densities: number[];
}

/** One page at one density, in every format that was tried. The target's own comes first. */
interface Tried {
  sheets: EncodedSheet[];
  choice: Choice;
}

/** Bounds the sheets held in memory, and leaves one to prepare while the threads compress the others. */
const limitSheets = createLimiter(THREADS + 1);

export const RASTER_ENGINE: Engine<Pictures, RasterLayout> = {
  decode: decodePictures,
  async layOut(decoded, { name, options }, { memo }) {
    const { pages, frames } = await arrange(name, decoded, options, memo);
    return { pages, densities: decoded.densities, placements: frames.map((frame) => ({ frame })) };
  },
  encode: encodePages,
};

async function encodePages(
  { pages, densities }: RasterLayout,
  { name, options }: EnginePlan,
  { isBusy, memo }: EngineContext,
): Promise<Encoded> {
  const alone = !isBusy?.() && pages.length * densities.length === 1;
  const encodeAt = async (page: ArrangedPage, at: number): Promise<Tried> => {
    const choice = page.group.choices[at];
    const canvas = canvasOf(page, densities, at);
    return { choice, sheets: await encodeFormats({ canvas, options, choice, alone, memo }, densities[at]) };
  };
  const tried = await Promise.all(
    pages.map((page) => Promise.all(densities.map((_, at) => limitSheets(() => encodeAt(page, at))))),
  );
  return {
    pages: pages.map(({ width, height }, at) => ({
      width,
      height,
      sheets: tried[at].flatMap(({ sheets }) => sheets.filter((sheet) => isOffered(sheet, sheets[0]))),
    })),
    notes: droppedAlternates(name, tried.flat()),
    forgone: isRecoloured(options.format, options) ? forgoneBy(tried.flat()) : undefined,
  };
}

function isOffered(sheet: EncodedSheet, main: EncodedSheet): boolean {
  return sheet === main || sheet.data.length < main.data.length;
}

function droppedAlternates(name: string, tried: Tried[]): string[] {
  const dropped = tried.flatMap(({ sheets }) =>
    sheets.filter((sheet) => !isOffered(sheet, sheets[0])).map((sheet) => ({ sheet, main: sheets[0] })),
  );
  return [...groupBy(dropped, ({ sheet }) => sheet.format)].map(([format, some]) => {
    const [own, main] = (["sheet", "main"] as const).map((key) =>
      formatBytes(sumOf(some, (one) => one[key].data.length)),
    );
    const which = some.length < tried.length ? ` for ${some.length} of its ${tried.length} sheets` : "";
    return `Sprite "${name}" has no ${format} alternate${which}: at ${own} it is not smaller than the ${some[0].main.format} (${main}).`;
  });
}

function forgoneBy(tried: Tried[]): Forgone | undefined {
  const refusals = tried.flatMap(({ choice: { refused }, sheets: [{ data, encoding }] }) =>
    refused && encoding !== "8-bit" ? { by: refused.by, bytes: refused.share * data.length } : [],
  );
  if (refusals.length === 0) return undefined;
  return {
    bytes: Math.round(sumOf(refusals, ({ bytes }) => bytes)),
    of: sumOf(tried, ({ sheets }) => sheets[0].data.length),
    by: [...new Set(refusals.flatMap(({ by }) => by))].toSorted(),
  };
}

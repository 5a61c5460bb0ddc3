import { hasReducedColours } from "../../colours/reduce.js";
import type { Shortlist } from "../../colours/reduction.js";
import { alternatesOf } from "../../config/sheet-options.js";
import type { EncodedSheet, RasterFormat, RejectedSaving } from "../../model.js";
import type { Encoded, PipelineContext, PipelinePlan } from "../../pipeline.js";
import { areaOf } from "../../pixels/bitmap.js";
import { type Canvas, canvasOf } from "../../pixels/canvas.js";
import { createLimiter } from "../../support/limiter.js";
import { groupBy, sumOf } from "../../support/order.js";
import { THREADS } from "../../support/threads.js";
import { formatBytes } from "../../support/words.js";
import type { RasterLayout, RasterPage } from "../arrange.js";
import { alternateAdvice } from "./alternate-advice.js";
import { encodeFormats } from "./sheet.js";

/** One page at one density, in every format that was tried. The target's own comes first. */
interface Tried {
  sheets: EncodedSheet[];
  shortlist: Shortlist;
  canvas: Canvas;
}

/** Bounds the sheets held in memory, and leaves one to prepare while the threads compress the others. */
const limitSheets = createLimiter(THREADS + 1);

/** Encodes every page at every density, and keeps the alternates that are smaller than the target's own format. */
export async function encodePages(
  { pages, densities }: RasterLayout,
  { name, options }: PipelinePlan,
  { advises, isBusy, memo, onStep }: PipelineContext,
): Promise<Encoded> {
  const alone = !isBusy?.() && pages.length * densities.length === 1;
  const total = pages.length * densities.length * (1 + alternatesOf(options).length);
  let done = 0;
  const onEncoded = (): void => onStep?.("encoding", ++done, total);
  onStep?.("encoding", done, total);
  const encodeAt = async (page: RasterPage, at: number): Promise<Tried> => {
    const shortlist = page.group.shortlists[at];
    const canvas = canvasOf(page, densities, at);
    return {
      shortlist,
      canvas,
      sheets: await encodeFormats({ canvas, options, shortlist, alone, memo, onEncoded }, densities[at]),
    };
  };
  const tried = await Promise.all(
    pages.map((page) => Promise.all(densities.map((_, at) => limitSheets(() => encodeAt(page, at))))),
  );
  const isReduced = hasReducedColours(options.format as RasterFormat, options);
  const mains = tried.flat().map(({ canvas, sheets: [main] }) => ({ canvas, bytes: main.data.length }));
  const advice = advises ? await alternateAdvice(name, mains, options, memo) : [];
  return {
    pages: pages.map(({ width, height }, at) => ({
      width,
      height,
      sheets: tried[at].flatMap(({ sheets }) => sheets.filter((sheet) => isOffered(sheet, sheets[0]))),
    })),
    notes: [...advice, ...droppedAlternates(name, tried.flat())],
    rejectedSaving: isReduced ? rejectedSavingOf(tried.flat()) : undefined,
  };
}

function isOffered(sheet: EncodedSheet, main: EncodedSheet): boolean {
  return sheet === main || sheet.data.length < main.data.length;
}

/** A note for each alternate format that was not smaller. */
function droppedAlternates(name: string, tried: Tried[]): string[] {
  const dropped = tried.flatMap(({ sheets }) =>
    sheets.filter((sheet) => !isOffered(sheet, sheets[0])).map((sheet) => ({ sheet, main: sheets[0] })),
  );
  return [...groupBy(dropped, ({ sheet }) => sheet.format)].map(([format, some]) => {
    const ownBytes = formatBytes(sumOf(some, ({ sheet }) => sheet.data.length));
    const mainBytes = formatBytes(sumOf(some, ({ main }) => main.data.length));
    const which = some.length < tried.length ? ` for ${some.length} of its ${tried.length} sheets` : "";
    return `Sprite "${name}" has no ${format} alternate${which}: at ${ownBytes} it is not smaller than the ${some[0].main.format} (${mainBytes}).`;
  });
}

function rejectedSavingOf(tried: Tried[]): RejectedSaving | undefined {
  const savings = tried.flatMap(({ shortlist: { rejectedBy, sharedRate = Infinity }, canvas, sheets: [main] }) => {
    const bytes = main.data.length - sharedRate * sumOf(canvas.tiles, ({ bitmap }) => areaOf(bitmap));
    return rejectedBy && main.encoding !== "8-bit" && bytes > 0 ? { by: rejectedBy, bytes } : [];
  });
  if (savings.length === 0) return undefined;
  return {
    bytes: Math.round(sumOf(savings, ({ bytes }) => bytes)),
    of: sumOf(tried, ({ sheets }) => sheets[0].data.length),
    by: [...new Set(savings.flatMap(({ by }) => by))].toSorted(),
  };
}

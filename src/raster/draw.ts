import type { Drawing, EncodedSheet, Forgone, Input, Memo, SheetOptions } from "../model.js";
import { createGate } from "../support/gate.js";
import { groupBy, sumOf } from "../support/order.js";
import { THREADS } from "../support/threads.js";
import { formatBytes } from "../support/words.js";
import { type ArrangedPage, type Arrangement, arrange } from "./arrange.js";
import { canvasOf } from "./canvas.js";
import type { Choice } from "./colours/choose.js";
import { type Decoded, type DecodeContext, decodePictures } from "./decode/pictures.js";
import { encodeFormats, isRecoloured } from "./encode/sheet.js";

export interface DrawContext extends DecodeContext {
  memo?: Memo;
  /** Whether other sprites are being built too, so that threads pay off. */
  isBusy?(): boolean;
  onStep?(step: "decoding" | "laying out" | "encoding", done?: number): void;
}

/** A sprite whose frames are known. Nothing is encoded until `encode` is called. */
export interface Draft extends Arrangement {
  encode(): Promise<Drawing>;
}

/** One page at one density, in every format that was tried. The target's own comes first. */
interface Tried {
  sheets: EncodedSheet[];
  choice: Choice;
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
  const arrangement = await arrange(name, decoded, options, context.memo);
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
  const encodeAt = async (page: ArrangedPage, at: number): Promise<Tried> => {
    const choice = page.group.choices[at];
    const canvas = canvasOf(page, densities, at);
    return { choice, sheets: await encodeFormats({ canvas, options, choice, alone }, densities[at]) };
  };
  const tried = await Promise.all(
    pages.map((page) => Promise.all(densities.map((_, at) => sheetGate(() => encodeAt(page, at))))),
  );
  return {
    pages: pages.map(({ width, height }, at) => ({
      width,
      height,
      sheets: tried[at].flatMap(({ sheets }) => sheets.filter((sheet) => isOffered(sheet, sheets[0]))),
    })),
    placements: frames.map((frame) => ({ frame })),
    warnings,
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

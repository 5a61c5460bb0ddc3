import type { Decoded, Pipeline, LaidOut } from "../pipeline.js";
import { mapOrEveryError, PolymerError } from "../errors.js";
import { type Box, framesOf, type LaidPage } from "../layout/boxes.js";
import { layOut } from "../layout/lay-out.js";
import { sortBoxes } from "../layout/sort.js";
import type { EncodedSheet, Frame, Page, Size, Source, SymbolFile } from "../model.js";
import { className } from "../support/class-name.js";
import { fragmentFor, xmlText } from "../support/escape.js";
import { externalUseRemarks } from "./external-use.js";
import { licenceComments } from "./licences.js";
import { fallbackNotes, prepareAll } from "./prepare-all.js";
import type { Prepared } from "./prepare.js";
import { separatorAmong } from "./scope.js";
import { SVG_NAMESPACE } from "./tree.js";

interface SymbolBox extends Prepared, Box, Source {
  id: string;
}

interface Drawings<T> extends Decoded {
  drawings: T[];
}

/** Each source as a file of its own, on a page of its own: the form for data URIs. */
export const SVG_FILES_PIPELINE: Pipeline<Drawings<Prepared>, Omit<LaidOut, "pages"> & { pages: Prepared[] }> = {
  async decode({ name, sources, options }, context) {
    return withRemarks(name, sources, await prepareAll(sources, { options: options.svg, box: options.size }, context));
  },
  layOut: ({ drawings }) => ({
    pages: drawings,
    placements: drawings.map(({ width, height, template }, page) => ({
      frame: { page, x: 0, y: 0, width, height },
      template,
    })),
  }),
  encode: ({ pages }) => ({ pages: pages.map((file) => pageOf(file, file.markup)) }),
};

/** A sprite of `<symbol>` elements. As a sheet it is also laid out, with a `<view>` for each source. */
export const SVG_SYMBOLS_PIPELINE: Pipeline<
  Drawings<SymbolBox>,
  Omit<LaidOut, "pages"> & { pages: LaidPage<SymbolBox>[] }
> = {
  async decode({ name: sprite, sources, options }, context) {
    const ids = sources.map(({ name }) => className(options.prefix, name));
    const separator = separatorAmong(ids);
    const isClipped = options.svg.as === "sheet";
    const symbols = sources.map(({ name, files, override }, at) => ({
      name,
      files,
      override,
      symbol: { id: ids[at], separator, isClipped },
    }));
    const prepared = await prepareAll(symbols, { options: options.svg, box: options.size }, context);
    const drawings = prepared.map((one, at) => Object.assign({ id: ids[at] }, sources[at], one));
    const own = withRemarks(sprite, sources, drawings);
    const external = externalUseRemarks(sprite, drawings, options.svg);
    return { drawings, warnings: [...own.warnings, ...external.warnings], notes: [...own.notes, ...external.notes] };
  },

  layOut({ drawings }, { options }) {
    const sorted = sortBoxes(drawings, options.sort);
    if (options.svg.as === "sheet") checkSheet(drawings, options.maxSize);
    const pages =
      options.svg.as === "sheet"
        ? layOut(sorted, options)
        : [{ width: 0, height: 0, placed: sorted.map((box) => ({ box, x: 0, y: 0 })) }];
    const frames = framesOf(pages);
    const placements = drawings.map((one) => {
      return { frame: frames.get(one) as Frame, template: one.template, needsInlining: one.needsInlining };
    });
    return { pages, placements };
  },

  encode: ({ pages }, { options }) => ({
    pages: pages.map((page) => pageOf(page, options.svg.as === "sheet" ? sheetMarkup(page) : symbolsMarkup(page))),
    symbolFiles: symbolFilesOn(pages),
  }),
};

function withRemarks<T extends Prepared>(sprite: string, sources: Source[], drawings: T[]): Required<Drawings<T>> {
  return {
    drawings,
    warnings: drawings.flatMap(({ warnings }) => warnings),
    notes: fallbackNotes(sprite, sources, drawings),
  };
}

function symbolFilesOn(pages: LaidPage<SymbolBox>[]): SymbolFile<EncodedSheet>[] | undefined {
  const files = pages.flatMap(({ placed }) =>
    placed.flatMap(({ box: { name, width, height, file } }) =>
      file ? { source: name, width, height, ...sheetOf(file) } : [],
    ),
  );
  return files.length > 0 ? files : undefined;
}

function licencesOn({ placed }: LaidPage<SymbolBox>): string {
  return licenceComments(placed.flatMap(({ box }) => box.licences ?? []));
}

/** Inlined in a page it takes no room. `display: none` would stop its gradients and clips from painting. */
function symbolsMarkup(page: LaidPage<SymbolBox>): string {
  const start = `<svg xmlns="${SVG_NAMESPACE}" width="0" height="0" style="position:absolute" aria-hidden="true">`;
  return inLines([start + licencesOn(page), ...page.placed.map(({ box }) => box.markup), "</svg>"]);
}

/** With no width and height, an image of one view takes that view's proportions. */
function sheetMarkup(page: LaidPage<SymbolBox>): string {
  const parts = page.placed.map(({ box, x, y }) => {
    const view = `<view id="${xmlText(box.id)}-view" viewBox="${x} ${y} ${box.width} ${box.height}"/>`;
    return box.markup + view + usesOf(box, x, y, page);
  });
  const start = `<svg xmlns="${SVG_NAMESPACE}" viewBox="0 0 ${page.width} ${page.height}">`;
  return inLines([start + licencesOn(page), ...parts, "</svg>"]);
}

/** A line for each symbol, so that a diff shows which of them changed. */
function inLines(parts: string[]): string {
  return `${parts.join("\n")}\n`;
}

function usesOf({ id, width, height, override }: SymbolBox, x: number, y: number, page: Size): string {
  const along = (start: number, step: number, end: number): number[] => {
    const first = start - Math.ceil(start / step) * step;
    return Array.from({ length: Math.ceil((end - first) / step) }, (_, tile) => first + tile * step);
  };
  const xs = override?.repeat === "x" ? along(x, width, page.width) : [x];
  const ys = override?.repeat === "y" ? along(y, height, page.height) : [y];
  const use = (left: number, top: number): string =>
    `<use href="#${xmlText(fragmentFor(id))}" x="${left}" y="${top}" width="${width}" height="${height}"/>`;
  return xs.flatMap((left) => ys.map((top) => use(left, top))).join("");
}

function checkSheet(symbols: SymbolBox[], maxSize: number): void {
  const ids = new Set(symbols.map(({ id }) => id));
  mapOrEveryError(symbols, ({ id, width, height, files: [{ path }] }) => {
    if (Math.max(width, height) > maxSize) {
      throw new PolymerError(
        "source",
        `${path} is ${width}×${height}, and does not fit a sheet of maxSize ${maxSize}. Scale it down, or raise maxSize.`,
      );
    }
    if (ids.has(`${id}-view`)) {
      throw new PolymerError(
        "source",
        `The view of ${path} and another source would both have the id "${id}-view". Rename one, or use \`rename\`.`,
      );
    }
  });
}

function pageOf({ width, height }: Size, markup: string): Page<EncodedSheet> {
  return { width, height, sheets: [sheetOf(markup)] };
}

function sheetOf(markup: string): EncodedSheet {
  return { format: "svg", density: 1, encoding: "vector", data: Buffer.from(markup) };
}

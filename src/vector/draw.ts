import { xmlText } from "../emit/escape.js";
import { className } from "../emit/names.js";
import { mapOrEveryError, PolymerError } from "../errors.js";
import { layOut } from "../layout/lay-out.js";
import { sortBoxes } from "../layout/sort.js";
import type { Drawing, EncodedSheet, Frame, Input, Page, SheetOptions, Size } from "../model.js";
import { contentHash } from "../support/hash.js";
import { prepareAll, type VectorContext } from "./prepare-all.js";
import type { Prepared } from "./prepare.js";
import { SCOPE } from "./scope.js";
import { SVG_NAMESPACE } from "./tree.js";

interface SymbolBox extends Size, Pick<Input, "name" | "override"> {
  id: string;
  markup: string;
}

/** Each source as a file of its own, on a page of its own: the form for data URIs. */
export async function drawSvgFiles(inputs: Input[], options: SheetOptions, context: VectorContext): Promise<Drawing> {
  const prepared = await prepareAll(inputs, { options: options.svg, form: "file" }, context);
  const frames = prepared.map(({ width, height }, page) => ({ page, x: 0, y: 0, width, height }));
  return drawingOf(
    prepared,
    frames,
    prepared.map((one) => pageOf(one, one.markup)),
  );
}

/** A sprite of `<symbol>` elements. As a sheet it is also laid out, with a `<view>` for each source. */
export async function drawSymbols(
  inputs: Input[],
  prefix: string,
  options: SheetOptions,
  context: VectorContext,
): Promise<Drawing> {
  const prepared = await prepareAll(inputs, { options: options.svg, form: "symbol" }, context);
  const ids = inputs.map(({ name }) => className(prefix, name));
  const scopeOf = scopesAmong(ids);
  const symbols = inputs.map(({ name, override }, at): SymbolBox => {
    const { width, height, markup } = prepared[at];
    const scoped = markup.includes(SCOPE) ? markup.replaceAll(SCOPE, scopeOf(ids[at], markup)) : markup;
    return { name, override, width, height, id: ids[at], markup: `<symbol id="${xmlText(ids[at])}"${scoped}` };
  });
  const sorted = sortBoxes(symbols, options.sort);

  if (options.svg.as === "symbols") {
    // Inlined in a page it takes no room. `display: none` would stop its gradients and clips from painting.
    const start = `<svg xmlns="${SVG_NAMESPACE}" width="0" height="0" style="position:absolute" aria-hidden="true">`;
    const frames = prepared.map(({ width, height }) => ({ page: 0, x: 0, y: 0, width, height }));
    return drawingOf(prepared, frames, [
      pageOf({ width: 0, height: 0 }, `${start}${sorted.map(({ markup }) => markup).join("")}</svg>\n`),
    ]);
  }

  checkSheet(symbols, inputs, options.maxSize);
  const frames = new Map<SymbolBox, Frame>();
  const pages = layOut(sorted, options).map((laid, page) => {
    const parts = laid.placed.map(({ box, x, y }) => {
      frames.set(box, { page, x, y, width: box.width, height: box.height });
      const view = `<view id="${xmlText(box.id)}-view" viewBox="${x} ${y} ${box.width} ${box.height}"/>`;
      return box.markup + view + usesOf(box, x, y, laid);
    });
    // With no width and height, an image of one view takes that view's proportions.
    return pageOf(
      laid,
      `<svg xmlns="${SVG_NAMESPACE}" viewBox="0 0 ${laid.width} ${laid.height}">${parts.join("")}</svg>\n`,
    );
  });
  return drawingOf(
    prepared,
    symbols.map((symbol) => frames.get(symbol) as Frame),
    pages,
  );
}

function usesOf({ id, width, height, override }: SymbolBox, x: number, y: number, page: Size): string {
  const along = (start: number, step: number, end: number): number[] => {
    const first = start - Math.ceil(start / step) * step;
    return Array.from({ length: Math.ceil((end - first) / step) }, (_, tile) => first + tile * step);
  };
  const [xs, ys] = [
    override?.repeat === "x" ? along(x, width, page.width) : [x],
    override?.repeat === "y" ? along(y, height, page.height) : [y],
  ];
  const use = (left: number, top: number): string =>
    `<use href="#${encodeURIComponent(id)}" x="${left}" y="${top}" width="${width}" height="${height}"/>`;
  return xs.flatMap((left) => ys.map((top) => use(left, top))).join("");
}

function checkSheet(symbols: SymbolBox[], inputs: Input[], maxSize: number): void {
  const ids = new Set(symbols.map(({ id }) => id));
  mapOrEveryError(symbols, ({ id, width, height }, at) => {
    const { path } = inputs[at].files[0];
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

/**
 * What the ids inside a symbol start with: its own id, which costs almost nothing once gzipped, and a run of
 * underscores that no symbol's id holds. An id that would need escaping gives way to its hash, as does one in a
 * file with animation timing, where a dash reads as a minus.
 */
function scopesAmong(ids: string[]): (id: string, markup: string) => string {
  let separator = "_";
  while (ids.some((id) => id.includes(separator))) separator += "_";
  return (id, markup) =>
    (/^[a-z][\w-]*(?<!_)$/i.test(id) && !/ (begin|end)=/.test(markup) ? id : `s${contentHash(id).slice(0, 8)}`) +
    separator;
}

function pageOf({ width, height }: Size, markup: string): Page<EncodedSheet> {
  return { width, height, sheets: [{ format: "svg", density: 1, encoding: "vector", data: Buffer.from(markup) }] };
}

function drawingOf(prepared: Prepared[], frames: Frame[], pages: Page<EncodedSheet>[]): Drawing {
  return {
    pages,
    placements: prepared.map(({ template }, at) => ({ frame: frames[at], template })),
    warnings: prepared.flatMap(({ warnings }) => warnings),
  };
}

import type { Sprite } from "../../compile/compile.js";
import { type Encoding, type Page, type PlacedSource, type Sheet, type SourceFile, type Worst } from "../../model.js";
import { xmlText } from "../../support/escape.js";
import { withLineFeeds } from "../../support/line-ends.js";
import { minBy, sumOf } from "../../support/order.js";
import { formatByExtension, sourceFormatOf } from "../../formats/source/sniff.js";
import { asBuffer } from "../../support/text.js";
import { count, formatBytes } from "../../support/words.js";
import { changeInWords, figuresOf } from "../worst-words.js";
import { frameMarkup, type SheetAttribute } from "./frame-tiles.js";

/** About how wide an enlarged source is drawn. */
const CLOSE_UP = 160;

const KINDS: Record<Encoding, string> = {
  "8-bit": "one palette of up to 256 colours (8-bit)",
  lossy: "some pixels differ from the sources (lossy)",
  lossless: "every pixel as it was (lossless)",
  vector: "vector",
};

/** The bytes before and after, and in a word how the sheets look. */
export function summaryOf(sprite: Sprite): string {
  const { sources, pages, options } = sprite;
  const before = sumOf([...new Set(sources.flatMap((source) => source.files))], (file) =>
    file.isVector ? contentOf(file).length : file.size(),
  );
  const own = pages.flatMap(({ sheets }) => sheets.filter(({ format }) => format === sheets[0].format));
  const after = sumOf(own, ({ bytes }) => bytes);
  // Sheets that were drawn from SVG, or at more densities, are no measure of their sources.
  const bytes =
    after < before
      ? `${formatBytes(before)} → <b>${formatBytes(after)}</b> (${Math.floor(100 - (100 * after) / before)}% smaller)`
      : `<b>${formatBytes(after)}</b>`;
  const looks = options.format === "svg" ? "" : ` · ${verdictOn(worstSheetOf(sprite)?.worst)}`;
  return `${count(sources.length, "source")} · ${bytes}${looks}`;
}

/** The worst source beside its original, and each sheet with its frames outlined. */
export function sheetFigures(sprite: Sprite, attributeOf: SheetAttribute): string {
  const worstSheet = worstSheetOf(sprite);
  const worst = sprite.sources.find(({ name }) => name === worstSheet?.worst?.source);
  const figures = sprite.pages.flatMap((page, at) => {
    const outlines = sprite.sources
      .filter(({ frame }) => frame.page === at)
      .map(({ frame: { x, y, width, height, turned } }) => {
        const [across, down] = turned ? [height, width] : [width, height];
        return `M${x} ${y}h${across}v${down}h-${across}z`;
      });
    return page.sheets.map((sheet) => {
      const size = `width="${page.width}" height="${page.height}"`;
      const drawing = `<svg ${attributeOf(sheet)} ${size}><path data-frames d="${outlines.join("")}"/></svg>`;
      return figure(captionOf(page, sheet), `<div data-scroll><div>${drawing}</div></div>`);
    });
  });
  // The file of an animation would play beside a frame that stands still. Tags mark a file that is no picture of the frame.
  const isComparable = worstSheet && worst && worst.duration === undefined && !worst.tags && isForBrowsers(worst);
  return (
    (isComparable ? comparison(worst, sprite.pages[worst.frame.page], worstSheet, attributeOf) : "") + figures.join("")
  );
}

function isForBrowsers({ files }: PlacedSource): boolean {
  return files.every(({ path }) => !formatByExtension(path)?.isWorkingFile);
}

function worstSheetOf({ pages }: Sprite): Sheet | undefined {
  const inexact = pages.flatMap(({ sheets }) => sheets.filter(({ worst }) => worst));
  return inexact.length > 0 ? minBy(inexact, ({ worst }) => -(worst?.shift ?? 0)) : undefined;
}

function verdictOn(worst: Worst | undefined): string {
  return worst ? `at worst, ${changeInWords(worst)}` : "every pixel is exact";
}

function captionOf({ width, height }: Page, { path, density, bytes, encoding }: Sheet): string {
  const size = `${Math.round(width * density)}×${Math.round(height * density)}`;
  return `<b>${xmlText(path ?? "data URI")}</b><br>${size} · ${formatBytes(bytes)} · ${KINDS[encoding]}`;
}

function comparison(source: PlacedSource, page: Page, sheet: Sheet, attributeOf: SheetAttribute): string {
  const box = source.frame.sourceSize ?? source.frame;
  const file = source.files.find(({ density }) => density === sheet.density) ?? source.files[source.files.length - 1];
  const data = contentOf(file);
  const format = sourceFormatOf(data, file.path);
  const original = `data:${format.mediaType};base64,${asBuffer(data).toString("base64")}`;
  const zoom = Math.max(1, Math.floor(CLOSE_UP / Math.max(box.width, box.height) / sheet.density)) * sheet.density;
  const [width, height] = [box.width * zoom, box.height * zoom];
  const pixels = format.name === "svg" ? ` data-shrink="${zoom / sheet.density}"` : "";
  const worst = sheet.worst as Worst;
  const framed = frameMarkup(source.frame, box, page, attributeOf(sheet));
  const sides = [
    `<img width="${width}" height="${height}"${pixels} alt="" src="${original}">original`,
    `<span data-source style="aspect-ratio:${width}/${height}">${framed}</span>in the sheet`,
  ];
  return figure(
    `<b>Worst source: ${xmlText(source.name)}, with ${changeInWords(worst)}</b><br>${figuresOf(worst)}. No other source changes as much.`,
    `<div data-compare>${sides.map((side) => `<div style="width:${width}px">${side}</div>`).join("")}</div>
<p><b>Shift</b> is how far its colours, shading or edges moved. Above 1 it can just be seen, side by side; <code>maxShift</code> limits it.
<b>dB</b> is how near all the pixels are. From about 30, a loss is hard to find; <code>minQuality</code> sets the least.
<code>quantise: false</code> keeps a PNG exact.</p>`,
  );
}

/** The page must be the same in a clone whose SVG files have other line ends. */
function contentOf(file: SourceFile): Uint8Array {
  return file.isVector ? withLineFeeds(file.path, file.read()) : file.read();
}

function figure(caption: string, body: string): string {
  return `<figure><figcaption>${caption}</figcaption>${body}</figure>\n`;
}

import type { Sprite } from "../../compile/compile.js";
import { MEDIA_TYPES, type Page, type PlacedSource, type Sheet, type SourceFile, type Worst } from "../../model.js";
import { leastBy, sumOf } from "../../support/order.js";
import { isSvgPath } from "../../support/paths.js";
import { imageKind } from "../../support/sniff.js";
import { asBuffer } from "../../support/text.js";
import { count, formatBytes, formatLooks } from "../../support/words.js";
import { isForStylesheets, isSymbolSprite } from "../css/background.js";
import { emitCss } from "../css/css.js";
import { xmlText } from "../../support/escape.js";
import { className } from "../../support/class-name.js";
import { dataUri } from "../../support/data-uri.js";
import { withLineFeeds } from "../../support/line-ends.js";
import { frameMarkup, frameTiles, sheetImages } from "./frame-tiles.js";
import { previewPage, previewSection, type Tile } from "./preview-page.js";

/** About how wide an enlarged source is drawn. */
const CLOSE_UP = 160;

/** One page that needs no other file: every icon through the generated CSS, and every sheet with its frames. */
export function emitPreview(sprites: Sprite[], readSheet: (sheet: Sheet) => Buffer): string {
  const uriOf = (sheet: Sheet): string => sheet.dataUri ?? dataUri({ format: sheet.format, data: readSheet(sheet) });
  // A custom selector needs the user's own markup, so the page shows those sprites through the plain classes.
  const shown = sprites.map((sprite) => ({
    ...sprite,
    options: { ...sprite.options, selector: undefined, dimensions: true },
  }));
  const sections = shown.map((sprite, key) => {
    const after = isSymbolSprite(sprite)
      ? readSheet(sprite.pages[0].sheets[0]).toString()
      : sheetFigures(sprite, uriOf);
    if (!isForStylesheets(sprite))
      return previewSection(
        sprite.name,
        summaryOf(sprite),
        frameTiles(sprite, key),
        sheetImages(sprite, key, uriOf) + after,
      );
    const tiles = sprite.sources.map((source) => tileOf(sprite, source));
    return previewSection(sprite.name, summaryOf(sprite), tiles, after);
  });
  const css = emitCss(shown, (_sprite, sheet) => uriOf(sheet));
  return previewPage({ title: "Sprites", head: `<style>\n${css}</style>`, sections });
}

function tileOf(sprite: Sprite, { name }: PlacedSource): Tile {
  const own = className(sprite.options.prefix, name);
  const icon = isSymbolSprite(sprite)
    ? `<svg class="${xmlText(own)}"><use href="#${encodeURIComponent(own)}"/></svg>`
    : `<span class="${xmlText(own)}"></span>`;
  return { label: name, copy: own, icon };
}

function summaryOf({ sources, pages }: Sprite): string {
  const before = sumOf([...new Set(sources.flatMap((source) => source.files))], (file) =>
    isSvgPath(file.path) ? contentOf(file).length : file.size(),
  );
  const own = pages.flatMap(({ sheets }) => sheets.filter(({ format }) => format === sheets[0].format));
  const after = sumOf(own, ({ bytes }) => bytes);
  const saving = after < before ? ` (${Math.floor(100 - (100 * after) / before)}% smaller)` : "";
  return `${count(sources.length, "source")} · ${formatBytes(before)} → <b>${formatBytes(after)}</b>${saving}`;
}

function sheetFigures(sprite: Sprite, uriOf: (sheet: Sheet) => string): string {
  // Each SVG data URI is one icon, which the tiles show already.
  if (sprite.options.format === "svg" && sprite.pages[0].sheets[0].path === null) return "";
  const lossy = sprite.pages.flatMap(({ sheets }) => sheets.filter(({ worst }) => worst));
  const worstSheet = lossy.length > 0 && leastBy(lossy, ({ worst }) => -(worst?.shift ?? 0));
  const figures = sprite.pages.flatMap((page, at) => {
    const frames = sprite.sources.filter(({ frame }) => frame.page === at);
    const outlines = frames
      .map(({ frame: { x, y, width, height, turned } }) => {
        const [across, down] = turned ? [height, width] : [width, height];
        return `M${x} ${y}h${across}v${down}h-${across}z`;
      })
      .join("");
    return page.sheets.map((sheet) => {
      const image = `<image href="${xmlText(uriOf(sheet))}" width="${page.width}" height="${page.height}"/>`;
      const drawing = `<svg width="${page.width}" height="${page.height}">${image}<path data-frames d="${outlines}"/></svg>`;
      const worst = sheet === worstSheet && frames.find(({ name }) => name === sheet.worst?.source);
      return (
        figure(captionOf(page, sheet), `<div data-scroll>${drawing}</div>`) +
        // The file of an animation would play beside a frame that stands still.
        (worst && worst.duration === undefined ? comparison(worst, sheet, image) : "")
      );
    });
  });
  return `<details open><summary>Sheets</summary><div>\n${figures.join("")}</div></details>\n`;
}

function captionOf({ width, height }: Page, { path, density, bytes, encoding }: Sheet): string {
  return `${path ?? "data URI"} · ${Math.round(width * density)}×${Math.round(height * density)} · ${formatBytes(bytes)} · ${encoding}`;
}

function comparison(source: PlacedSource, sheet: Sheet, image: string): string {
  const { name, files: own } = source;
  const frame = source.frame.sourceSize ?? source.frame;
  const file = own.find(({ density }) => density === sheet.density) ?? own[own.length - 1];
  const data = contentOf(file);
  const kind = imageKind(data, file.path);
  const original = `data:${kind === "svg" ? MEDIA_TYPES.svg : `image/${kind}`};base64,${asBuffer(data).toString("base64")}`;
  const zoom = Math.max(1, Math.floor(CLOSE_UP / frame.width / sheet.density)) * sheet.density;
  const size = `width="${frame.width * zoom}" height="${frame.height * zoom}"`;
  const pixels = kind === "svg" ? ` data-shrink="${zoom / sheet.density}"` : "";
  const viewBox = `0 0 ${frame.width} ${frame.height}`;
  return figure(
    `Worst source: ${name}, ${formatLooks(sheet.worst as Worst)}`,
    `<div data-compare><div><img ${size}${pixels} alt="" src="${original}"><small>original</small></div>` +
      `<div><svg ${size} viewBox="${viewBox}">${frameMarkup(source, image)}</svg><small>in the sheet</small></div></div>`,
  );
}

/** The page must be the same in a clone whose SVG files have other line ends. */
function contentOf(file: SourceFile): Uint8Array {
  return isSvgPath(file.path) ? withLineFeeds(file.path, file.read()) : file.read();
}

function figure(caption: string, body: string): string {
  return `<figure><figcaption>${xmlText(caption)}</figcaption>${body}</figure>\n`;
}

import type { Sprite } from "../../compile/compile.js";
import type { PlacedSource, Sheet } from "../../model.js";
import { className } from "../../support/class-name.js";
import { dataUri } from "../../formats/data-uri.js";
import { cssUrl, fragmentFor, xmlText } from "../../support/escape.js";
import { emitCss } from "../css/css.js";
import { isForStylesheets, isSymbolSprite } from "../shown-by.js";
import type { UrlOf } from "../urls.js";
import { frameTiles, type SheetAttribute } from "./frame-tiles.js";
import { previewPage, type Section, type Tile } from "./preview-page.js";
import { sheetFigures, summaryOf } from "./sheet-figures.js";
import { snippetOf, type Ways } from "./snippets.js";

/** One page that needs no other file: every icon through the generated CSS, and every sheet with its frames. */
export function emitPreview(sprites: Sprite[], readSheet: (sheet: Sheet) => Buffer, ways: Ways, urlOf: UrlOf): string {
  const uriOf = (sheet: Sheet): string => sheet.dataUri ?? dataUri({ format: sheet.format, data: readSheet(sheet) });
  // A sheet is a background, since a browser reads an <image>'s data anew for each <use> of it.
  const numbers = new Map<Sheet, number>();
  const attributeOf: SheetAttribute = (sheet) => {
    if (!numbers.has(sheet)) numbers.set(sheet, numbers.size);
    return `data-sheet="${numbers.get(sheet)}"`;
  };

  const sections = sprites.map((sprite): Section => {
    const [first] = sprite.pages[0].sheets;
    const tiles = isForStylesheets(sprite)
      ? sprite.sources.map((source) => tileOf(sprite, source, snippetOf(sprite, source, ways, urlOf)))
      : frameTiles(sprite, attributeOf);
    const section = { name: sprite.name, summary: summaryOf(sprite), tiles };
    if (isSymbolSprite(sprite)) return { ...section, definitions: readSheet(first).toString() };
    // Each SVG data URI is one icon, which the tiles show already.
    return first.format === "svg" && first.path === null
      ? section
      : { ...section, sheets: sheetFigures(sprite, attributeOf) };
  });

  // A custom selector needs the user's own markup, so the page shows those sprites through the plain classes.
  const plain = sprites.map((sprite) => ({
    ...sprite,
    options: { ...sprite.options, selector: undefined, dimensions: true },
  }));
  const backgrounds = [...numbers].map(
    ([sheet, number]) => `[data-sheet="${number}"] { background-image: ${cssUrl(uriOf(sheet))}; }\n`,
  );
  const css = emitCss(plain, (_sprite, sheet) => uriOf(sheet)) + backgrounds.join("");
  return previewPage({ title: "Sprites", head: `<style>\n${css}</style>`, sections });
}

function tileOf(sprite: Sprite, { name, frame }: PlacedSource, copy: string): Tile {
  const own = className(sprite.options.prefix, name);
  const icon = isSymbolSprite(sprite)
    ? `<svg class="${xmlText(own)}"><use href="#${xmlText(fragmentFor(own))}"/></svg>`
    : `<span class="${xmlText(own)}"></span>`;
  return {
    label: name,
    about: `${Number(frame.width.toFixed(1))}×${Number(frame.height.toFixed(1))}`,
    copy,
    icon,
    size: frame,
  };
}

import type { Sprite } from "../../compile/compile.js";
import type { Page, Sheet, SymbolFile } from "../../model.js";
import type { Unused } from "../../sources/plan-rules.js";
import { className } from "../../support/class-name.js";
import { fragmentFor, scriptString } from "../../support/escape.js";
import { assetExpression } from "../../support/asset-code.js";
import { backgroundSizeOf, imageSet, positionOf } from "../css/background.js";
import { isSvgFile } from "../shown-by.js";
import type { UrlOf } from "../urls.js";

/** Picks the text for TypeScript, or the one for JavaScript. */
export type Typed = (typeScript: string, javaScript?: string) => string;

/** Constants for the sheets, and `icons`, which says where each icon is in them. */
export function iconTable(sprites: Sprite[], urlOf: UrlOf, typed: Typed): string {
  const constants: string[] = [];
  const declare = (stem: string, value: string): string => {
    const name = `${stem}${constants.length + 1}`;
    constants.push(`const ${name} = ${value};\n`);
    return name;
  };
  const urlFor = (sprite: Sprite, sheet: Sheet | SymbolFile): string => {
    const url = urlOf(sprite, sheet);
    // A page cannot use a path from this file. A bundler can, and then hashes the sheet.
    // The query keeps Vite from making a small sheet a data URI, from which no symbol can be used.
    const isAsset = sprite.options.url === "relative" && !/^(\/|[a-z-]+:)/i.test(url);
    return declare("sheet", isAsset ? assetExpression(`${url}?no-inline`) : scriptString(url));
  };
  const imageFor = (sprite: Sprite, { sheets }: Page): string => {
    const url = (sheet: Sheet): string => `url("\${${urlFor(sprite, sheet)}}")`;
    const image = sheets.length > 1 ? imageSet(sheets, url) : url(sheets[0]);
    return declare("image", `\`${image}\``);
  };

  const rows = sprites.flatMap((sprite) => {
    const { name, options, pages, sources } = sprite;
    const hasSymbols = isSvgFile(sprite);
    const images = pages.map((page) => (hasSymbols ? urlFor(sprite, page.sheets[0]) : imageFor(sprite, page)));
    const files = new Map(sprite.symbolFiles?.map((file) => [file.source, urlFor(sprite, file)]));
    return sources.map(({ name: source, frame, needsInlining }) => {
      const page = pages[frame.page];
      const fields = [
        `width: ${frame.width}, height: ${frame.height}, sheet: ${images[frame.page]}`,
        hasSymbols
          ? `id: ${scriptString(fragmentFor(className(options.prefix, source)))}`
          : `at: "${positionOf(frame, page, "%").join(" ")} / ${backgroundSizeOf(frame, page, "%")}"`,
        files.has(source) && `file: ${files.get(source)}`,
        needsInlining && "needsInlining: true",
      ];
      return `  ${scriptString(`${name}/${source}`)}: { ${fields.filter(Boolean).join(", ")} },\n`;
    });
  });
  return `${constants.join("")}\nconst icons${typed(": Record<string, Place>")} = {\n${rows.join("")}};\n`;
}

/** The type of every name that may be written, whether it is in use yet or not. It is in one order either way. */
export function nameType(sprites: Sprite[], unused: Unused[], typed: Typed): string {
  const names = [
    ...sprites.flatMap(({ name, sources }) => sources.map((source) => `${name}/${source.name}`)),
    ...unused.flatMap(({ sprite, names: own }) => own.map((name) => `${sprite}/${name}`)),
  ].toSorted();
  const union = names.map((name) => `\n  | ${scriptString(name)}`).join("") || " never";
  // In a comment, neither its end nor a tag may come from a name.
  return typed(
    `export type IconName =${union};\n`,
    `/** @typedef {${union.replace(/[*@]/g, (sign) => `\\x${sign.charCodeAt(0).toString(16)}`)}\n} IconName */\n`,
  );
}

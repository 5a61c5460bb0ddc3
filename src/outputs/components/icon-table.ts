import type { Sprite } from "../../compile/compile.js";
import { dataUri } from "../../formats/data-uri.js";
import { SHEET_FORMATS } from "../../formats/sheet/table.js";
import type { Bytes, Page, PlacedSource, Sheet, SymbolFile } from "../../model.js";
import type { Unused } from "../../sources/plan-rules.js";
import { className } from "../../support/class-name.js";
import { fragmentFor, percentDecoded, scriptString, xmlText } from "../../support/escape.js";
import { groupBy, minBy, sumOf } from "../../support/order.js";
import { isSvgFile } from "../shown-by.js";
import type { UrlOf } from "../urls.js";
import { drawingsIn, licencesIn } from "./drawings.js";

/** Picks the text for TypeScript, or the one for JavaScript. */
export type Typed = (typeScript: string, javaScript?: string) => string;

export interface TableSettings {
  typed: Typed;
  urlOf: UrlOf;
  /** The bytes of a sheet that is a file. */
  read(sheet: Sheet): Bytes;
  /** The component holds every icon, and names no file. */
  isSelfContained: boolean;
  /** It has the markup of each symbol, to draw those that would otherwise need a script. */
  hasDrawings: boolean;
}

/** Constants for the sheets, and `icons`, which says where each icon is in them. */
export class IconTable {
  readonly #settings: TableSettings;
  readonly #constants: string[] = [];
  readonly #rows: string[];
  /** Whether the text calls `locate`. */
  hasAssets = false;

  constructor(sprites: Sprite[], settings: TableSettings) {
    this.#settings = settings;
    this.#rows = sprites.flatMap((sprite) => {
      const fieldsOf = isSvgFile(sprite) ? this.#symbols(sprite) : this.#frames(sprite);
      return sprite.sources.map((source) => {
        const fields = [`width: ${source.frame.width}, height: ${source.frame.height}`, ...fieldsOf(source)];
        return `  ${scriptString(`${sprite.name}/${source.name}`)}: { ${fields.filter(Boolean).join(", ")} },\n`;
      });
    });
  }

  get text(): string {
    const type = this.#settings.typed(": Record<string, Place>");
    return `${this.#constants.join("")}\nconst icons${type} = {\n${this.#rows.join("")}};\n`;
  }

  #symbols(sprite: Sprite): FieldsOf {
    const { isSelfContained, hasDrawings, read } = this.#settings;
    const sheets = sprite.pages.map(({ sheets: [sheet] }) => sheet);
    const urls = sheets.map((sheet) => (isSelfContained ? '""' : this.#urlFor(sprite, sheet)));
    const files = new Map(sprite.symbolFiles?.map((file) => [file.source, this.#urlFor(sprite, file)]));
    const markup = hasDrawings ? sheets.map((sheet) => read(sheet).toString()).join("") : "";
    const drawings = drawingsIn(markup);
    // A bundler keeps a comment that starts with an exclamation mark.
    for (const licence of isSelfContained ? licencesIn(markup) : [])
      this.#constants.push(`/*! ${licence.replace(/\*\/|<\/|^---/gm, (signs) => [...signs].join(" "))} */\n`);
    return ({ name, frame, needsInlining }) => {
      const id = className(sprite.options.prefix, name);
      const drawing = (needsInlining || !files.has(name)) && drawings.get(xmlText(id));
      return [
        `sheet: ${urls[frame.page]}`,
        !isSelfContained && `id: ${scriptString(fragmentFor(id))}`,
        files.has(name) && `file: ${files.get(name)}`,
        needsInlining && "needsInlining: true",
        drawing &&
          `drawing: { markup: ${scriptString(drawing.markup)}, viewport: ${JSON.stringify(drawing.viewport)} }`,
      ];
    };
  }

  #frames(sprite: Sprite): FieldsOf {
    // Each such page is one drawing, as a data URI.
    if (sprite.options.format === "svg")
      return ({ frame }) => [`sheet: "", file: ${this.#urlFor(sprite, sprite.pages[frame.page].sheets[0])}`];
    const images = sprite.pages.map((page) => this.#imageFields(sprite, page));
    return ({ frame: { page, x, y } }) => {
      const { width, height } = sprite.pages[page];
      return [images[page], `at: [${x}, ${y}, ${width}, ${height}]`];
    };
  }

  #imageFields(sprite: Sprite, { sheets }: Page): string {
    // Every visitor gets all that a component holds, so it holds only the sharpest.
    const own = sheets.filter(({ format }) => format === sheets[0].format);
    const offered = this.#settings.isSelfContained ? [minBy(own, ({ density }) => -density)] : sheets;
    const urls = new Map(offered.map((sheet) => [sheet, this.#urlFor(sprite, sheet)]));
    if (offered.length === 1) return `sheet: ${urls.get(offered[0])}`;

    // A format is chosen before a density, so each needs a sheet for every density.
    const atEachDensity = (format: string): Sheet[] =>
      own.map((main) => sheets.find((one) => one.format === format && one.density === main.density) ?? main);
    const choices = [...groupBy(sheets, ({ format }) => format).keys()]
      .toSorted((a, b) => sumOf(atEachDensity(a), ({ bytes }) => bytes) - sumOf(atEachDensity(b), ({ bytes }) => bytes))
      .map((format) => {
        const srcset = atEachDensity(format).map((sheet) => `\${${urls.get(sheet)}} ${sheet.density}x`);
        return `  { type: "${SHEET_FORMATS[format].mediaType}", srcset: \`${srcset.join(", ")}\` },\n`;
      });
    return `sheet: ${urls.get(sheets[0])}, choices: ${this.#declare("choices", `[\n${choices.join("")}]`)}`;
  }

  #urlFor(sprite: Sprite, sheet: Sheet | SymbolFile): string {
    const { isSelfContained, read, urlOf, typed } = this.#settings;
    const url =
      isSelfContained && sheet.path !== null ? dataUri({ ...sheet, data: read(sheet) }) : urlOf(sprite, sheet);
    // A page cannot use a path from this file. A bundler can, and then hashes the sheet.
    const isAsset = sprite.options.url === "relative" && !/^(\/|[a-z-]+:)/i.test(url);
    this.hasAssets ||= isAsset;
    return this.#declare("sheet", isAsset ? assetCode(url, typed) : scriptString(url));
  }

  #declare(stem: string, value: string): string {
    const name = `${stem}${this.#constants.length + 1}`;
    this.#constants.push(`const ${name} = ${value};\n`);
    return name;
  }
}

type FieldsOf = (source: PlacedSource) => (string | false | undefined)[];

/**
 * The query keeps Vite from making a small sheet a data URI, from which no symbol can be used. webpack
 * has an `import.meta.glob` too, which would need a loader, and it skips a branch that it knows to be dead.
 */
function assetCode(relativeUrl: string, typed: Typed): string {
  const url = `${/^\.\.?\//.test(relativeUrl) ? "" : "./"}${relativeUrl}`;
  const glob = percentDecoded(url).replace(/[()[\]{}*?!|]/g, "\\$&");
  return `locate(new URL(${scriptString(`${url}?no-inline`)}, import.meta.url), () =>
  typeof __webpack_public_path__ === "string" ? {} : ${typed("(import.meta as any)", "import.meta")}.glob(${scriptString(glob)}, { eager: true, import: "default", query: "?url&no-inline" }),
)`;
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

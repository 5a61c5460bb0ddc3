import type { Sprite } from "../../compile/compile.js";
import { SHEET_FORMATS } from "../../formats/sheet/table.js";
import type { Frame, Page, Sheet, Size, Units } from "../../model.js";
import { cssUrl } from "../../support/escape.js";
import type { UrlOf } from "../urls.js";
import type { Declaration } from "./print-css.js";

/** The default font size of browsers. */
const PIXELS_PER_EM = 16;

function decimal(value: number): string {
  return String(Number(value.toFixed(5)) + 0);
}

/** A length that does not depend on the box. With `%`, that is the size an icon has until it is given another. */
export function length(pixels: number, units: Units): string {
  if (pixels === 0) return "0";
  return units === "rem" || units === "em" ? decimal(pixels / PIXELS_PER_EM) + units : `${pixels}px`;
}

/** The percentage that brings `start` to the edge of a box as large as the frame. */
function percentPosition(start: number, frame: number, page: number): number {
  return page === frame ? 0 : (100 * start) / (page - frame);
}

export function positionOf({ x, y, width, height }: Frame, page: Size, units: Units): [x: string, y: string] {
  if (units !== "%") return [length(-x, units), length(-y, units)];
  const percent = (value: number): string => (value === 0 ? "0" : `${decimal(value)}%`);
  return [percent(percentPosition(x, width, page.width)), percent(percentPosition(y, height, page.height))];
}

/** Undefined when the sheet's own size is right. */
export function backgroundSizeOf(frame: Size, page: Page, units: Units): string | undefined {
  if (units === "%")
    return `${decimal((100 * page.width) / frame.width)}% ${decimal((100 * page.height) / frame.height)}%`;
  const natural = units === "px" && page.sheets.every(({ density, format }) => density === 1 && format !== "svg");
  return natural ? undefined : `${length(page.width, units)} ${length(page.height, units)}`;
}

export interface PageImage {
  /** The first sheet, for every browser. Absent where it would write a data URI a second time. */
  plain?: string;
  /** All the sheets, when there are several. The browser fetches one: the first type it knows, at the next density up. */
  set?: string;
}

export function imageOf(sprite: Sprite, { sheets }: Page, urlOf: UrlOf): PageImage {
  const [first] = sheets;
  const plain = cssUrl(urlOf(sprite, first));
  if (sheets.length === 1) return { plain };
  const set = imageSet(sheets, (sheet) => cssUrl(urlOf(sprite, sheet)));
  return { plain: first.path === null ? undefined : plain, set };
}

/** `url` gives the `url()` of a sheet. */
export function imageSet(sheets: Sheet[], url: (sheet: Sheet) => string): string {
  const typed = sheets.some(({ format }) => format !== sheets[0].format);
  const choices = sheets
    .toSorted((a, b) => a.density - b.density || a.bytes - b.bytes)
    .map((sheet) => {
      const type = typed ? ` type("${SHEET_FORMATS[sheet.format].mediaType}")` : "";
      return `${url(sheet)} ${sheet.density}x${type}`;
    });
  return `image-set(${choices.join(", ")})`;
}

export function imageDeclarations({ plain, set }: PageImage): Declaration[] {
  return [plain, set].flatMap((image): Declaration[] => (image ? [["background-image", image]] : []));
}

export function repeatOf({ override }: Sprite["sources"][number]): string {
  return override?.repeat ? `repeat-${override.repeat}` : "no-repeat";
}

import { length } from "../emit/background.js";
import { fillUrl } from "../emit/url.js";
import { PolymerError } from "../errors.js";
import type { SheetOptions, Size } from "../model.js";
import { valueHash } from "../support/hash.js";
import { didYouMean } from "../support/words.js";
import type { MapRecord, Position } from "./records.js";

/** `width` and `height` are the sheet's. `JSON.stringify` gives all but `style`. */
export interface SpriteMap extends Size {
  fingerprint: string;
  url: string;
  /** `x` and `y` are never negative. */
  positions: Record<string, Position>;
  /** Declarations that show one source. They hold no quotes, so they can go straight into a `style` attribute. */
  style(identifier: string): string;
}

/**
 * The same for the same identifiers and options, in any order. The options are listed one by one, so that stored
 * maps keep their fingerprints when a later release gains another: that counts only where it is set.
 */
export function fingerprintOf(identifiers: string[], sheet: SheetOptions): string {
  const { format, layout, columns, padding, align, maxSize, optimise, quantise, minQuality, quality, background } =
    sheet;
  return valueHash([
    identifiers.toSorted(),
    [format, layout, columns, padding, align, maxSize, optimise, quantise, minQuality, quality, background],
    ...(sheet.maxShift === undefined ? [] : [{ maxShift: sheet.maxShift }]),
  ]);
}

/** For a map that has been through JSON. */
export function spriteStyle({ url, positions }: Pick<SpriteMap, "url" | "positions">, identifier: string): string {
  if (!Object.hasOwn(positions, identifier)) {
    throw new PolymerError(
      "usage",
      `The sprite map has no "${identifier}".${didYouMean(identifier, Object.keys(positions))}`,
    );
  }
  const { x, y, width, height } = positions[identifier];
  return `display:inline-block;width:${width}px;height:${height}px;background:url(${url}) ${length(-x, "px")} ${length(-y, "px")} no-repeat`;
}

export function spriteMapOf(
  fingerprint: string,
  { filename, width, height, positions }: MapRecord,
  urlPattern: string,
): SpriteMap {
  const url = fillUrl(urlPattern, { filename, name: fingerprint, hash: filename.slice(33, 43) });
  const map = { fingerprint, url, width, height, positions };
  return Object.defineProperty(map, "style", {
    value: (identifier: string) => spriteStyle(map, identifier),
  }) as SpriteMap;
}

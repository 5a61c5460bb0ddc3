import { isDeepStrictEqual } from "node:util";
import { takenBy } from "../config/option.js";
import { type SheetOptions, SPRITE_OPTIONS } from "../config/options.js";
import { shapingOptions } from "../config/sheet-options.js";
import { optionsFor } from "../kinds/plain.js";
import { length } from "../outputs/css/background.js";
import { fillUrl } from "../outputs/urls.js";
import { PolymerError } from "../errors.js";
import type { Size } from "../model.js";
import { valueHash } from "../support/hash.js";
import { didYouMean } from "../support/words.js";
import type { MapRecord, Position } from "./records.js";
import { withoutSecrets } from "./secrets.js";

/** `width` and `height` are the sheet's. `JSON.stringify` gives all but `style`. */
export interface SpriteMap extends Size {
  fingerprint: string;
  url: string;
  /** `x` and `y` are never negative. */
  positions: Record<string, Position>;
  /** Declarations that show one source. They hold no quotes, so they can go straight into a `style` attribute. */
  style(identifier: string): string;
}

/** The options of store version 1, in the order that its fingerprints have them. */
const FIRST_OPTIONS =
  "format layout columns padding align maxSize optimise quantise minQuality quality background".split(" ");

/**
 * A hash of the identifiers, in any order, and the options. An option that is newer than store version 1 counts only
 * where it is not at its default, so that stored runtime maps keep their fingerprints.
 */
export function fingerprintOf(identifiers: string[], options: SheetOptions): string {
  const values = shapingOptions(options);
  const defaults = shapingOptions(optionsFor(options.format));
  const later = Object.keys(takenBy(SPRITE_OPTIONS, "runtime"))
    .filter(
      (name) => name in values && !FIRST_OPTIONS.includes(name) && !isDeepStrictEqual(values[name], defaults[name]),
    )
    .toSorted();
  return valueHash([
    identifiers.toSorted(),
    FIRST_OPTIONS.map((name) => values[name]),
    ...later.map((name) => ({ [name]: values[name] })),
  ]);
}

/** Declarations that show one source, for a runtime map that has been through JSON and so has lost its `style`. */
export function spriteStyle({ url, positions }: Pick<SpriteMap, "url" | "positions">, identifier: string): string {
  if (!Object.hasOwn(positions, identifier)) {
    const names = Object.keys(positions);
    const message = `The sprite map has no "${identifier}".${didYouMean(identifier, names)}`;
    throw withoutSecrets(new PolymerError("usage", message), [String(identifier), ...names]);
  }
  const { x, y, width, height } = positions[identifier];
  const position = `${length(-x, "px")} ${length(-y, "px")}`;
  return `display:inline-block;width:${width}px;height:${height}px;background:url(${url}) ${position} no-repeat`;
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

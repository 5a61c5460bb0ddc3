import { resolve } from "node:path";
import type { ImageOptions } from "../config/options.js";
import { COMMON_KEYS, IMAGE_ENTRIES } from "../config/schemas.js";
import { sheetOptionsOf } from "../config/sheet-options.js";
import {
  errorAt,
  isRecord,
  isText,
  listOf,
  oneOf,
  options,
  pickEntries,
  TEXT,
  valid,
  validate,
  whole,
} from "../config/validate.js";
import type { RasterFormat, SheetOptions } from "../model.js";
import { LIMITS } from "../support/limits.js";
import { THREADS } from "../support/threads.js";
import { type ByteSize, bytesOf, type Duration, millisecondsOf } from "./amounts.js";
import type { SourceRules } from "./sources.js";
import { folderStore, type Storage, storageStore, type Store } from "./store.js";

export const DEFAULT_DIRECTORY = "var/sprites";

const SPRITE_KEYS = [...COMMON_KEYS, "columns", "quality", "background"] as const;

/** The sprite options have their usual defaults, but for `layout: "packed"`, `padding: 4` and, for WebP, `quality: 82`. */
export interface SpriteMapsOptions extends Pick<ImageOptions, (typeof SPRITE_KEYS)[number]> {
  /** The folder that holds the maps. Default `"var/sprites"`. */
  directory?: string;
  /** An unstorage instance, in place of a folder. */
  storage?: Storage;
  /** Where the sheets are served. Default `"/sprites/:filename"`. */
  url?: string;
  /** Default `"webp"`. */
  format?: RasterFormat;
  /** Origins that sources may be fetched from, such as `"https://cdn.example.com"`. Default: none. */
  origins?: string[];
  /** For each fetch, redirects and body included. Default `"10s"`. */
  timeout?: Duration;
  /** Default `"20MB"`. */
  maxSourceBytes?: ByteSize;
  /** Sources in one map. Default `1000`. */
  maxSources?: number;
  /** Pixels in all the sources of one map. Default `32_000_000`. */
  maxPixels?: number;
  /** Builds at a time. Default: the number of cores, up to 8. */
  concurrency?: number;
  /** A map's last use is written at most this often. Default `"10m"`. */
  touchEvery?: Duration;
}

const AMOUNT = valid("a number, or a number with a unit", (value) => typeof value === "number" || isText(value));

function isOrigin(value: unknown): boolean {
  return isText(value) && /^https?:\/\/[^/*?#@]+\/?$/i.test(value) && URL.canParse(value);
}

const SCHEMA = options<SpriteMapsOptions>({
  ...pickEntries(IMAGE_ENTRIES, SPRITE_KEYS),
  directory: TEXT,
  storage: valid("an unstorage instance", (value) => isRecord(value) && typeof value.getItemRaw === "function"),
  url: valid(
    'a URL with :filename, and no other placeholder, in its path, such as "/sprites/:filename"',
    (value) =>
      isText(value) &&
      /^[^?#]*:filename/.test(value) &&
      !/^[^?#]*:(name|hash)/.test(value) &&
      URL.canParse(value, "http://host/"),
  ),
  format: oneOf(["webp", "jpg", "avif", "png"]),
  origins: listOf(valid('an origin with no path, such as "https://cdn.example.com"', isOrigin), "a list of origins"),
  timeout: AMOUNT,
  maxSourceBytes: AMOUNT,
  maxSources: whole(1, LIMITS.sources),
  maxPixels: whole(1, LIMITS.spritePixels),
  concurrency: whole(1, 64),
  touchEvery: AMOUNT,
});

export interface Settings extends SourceRules {
  store: Store;
  url: string;
  sheet: SheetOptions;
  maxSources: number;
  maxPixels: number;
  concurrency: number;
  touchEvery: number;
}

export function settingsOf(unchecked: SpriteMapsOptions): Settings {
  const place = { origin: "createSpriteMaps()" };
  const given = validate(SCHEMA, unchecked, place);
  if (given.storage && given.directory) throw errorAt(place, "`directory` and `storage` are both set. Remove one.");
  const { format = "webp", layout = "packed", padding = 4 } = given;
  const isLossyWebp = format === "webp" && (given.quantise ?? given.quantize) !== false;
  return {
    store: given.storage ? storageStore(given.storage) : folderStore(resolve(given.directory ?? DEFAULT_DIRECTORY)),
    url: given.url ?? "/sprites/:filename",
    sheet: sheetOptionsOf(
      { ...given, layout, padding, densities: false, quality: given.quality ?? (isLossyWebp ? 82 : undefined) },
      format,
    ),
    origins: new Set(given.origins?.map((origin) => new URL(origin).origin)),
    timeout: Math.ceil(millisecondsOf(given.timeout ?? "10s", "`timeout`")),
    maxSourceBytes: bytesOf(given.maxSourceBytes ?? "20MB", "`maxSourceBytes`"),
    maxSources: given.maxSources ?? 1000,
    maxPixels: given.maxPixels ?? 32_000_000,
    concurrency: given.concurrency ?? THREADS,
    touchEvery: millisecondsOf(given.touchEvery ?? "10m", "`touchEvery`"),
  };
}

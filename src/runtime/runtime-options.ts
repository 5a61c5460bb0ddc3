import { resolve } from "node:path";
import { checksOf, type GivenOf, type TakenBy, takenBy } from "../config/option.js";
import { type Options, SPRITE_OPTIONS } from "../config/options.js";
import { optionsFor } from "../kinds/plain.js";
import { errorAt, isRecord, isText, listOf, oneOf, options, TEXT, valid, validate, whole } from "../config/validate.js";
import { RASTER_FORMAT_NAMES, type RasterFormat } from "../formats/sheet/table.js";
import { LIMITS } from "../support/limits.js";
import { THREADS } from "../support/threads.js";
import { type ByteSize, bytesOf, type Duration, millisecondsOf } from "./amounts.js";
import type { SourceRules } from "./read-sources.js";
import { withoutSecrets } from "./secrets.js";
import { folderStore, type Storage, storageStore, type Store } from "./store.js";

export const DEFAULT_DIRECTORY = "var/sprites";

/** The sprite options have their usual defaults, but for `layout: "packed"`, `padding: 4` and, for WebP, `quality: 82`. */
export interface SpriteMapsOptions extends GivenOf<TakenBy<typeof SPRITE_OPTIONS, "runtime">> {
  /** The folder that holds the runtime maps. Default `"var/sprites"`. */
  directory?: string;
  /** An unstorage instance, in place of a folder. */
  storage?: Storage;
  /** Where the sheets are served. Default `"/sprites/:filename"`. */
  url?: string;
  /** Default `"webp"`. */
  format?: RasterFormat;
  /** Origins that sources may be fetched from, such as `"https://cdn.example.com"`. Default: none. */
  origins?: string[];
  /** For each source that is a function, and each fetch with its redirects and body. Default `"10s"`. */
  timeout?: Duration;
  /** Default `"20MB"`. */
  maxSourceBytes?: ByteSize;
  /** Sources in one runtime map. Default `1000`. */
  maxSources?: number;
  /** Pixels in all the sources of one runtime map. Default `32_000_000`. */
  maxPixels?: number;
  /** Builds at a time. Default: the number of cores, up to 8. */
  concurrency?: number;
  /** A runtime map's last use is written at most this often. Default `"10m"`. */
  touchEvery?: Duration;
}

/** Node fires a longer one at once. */
const LONGEST_TIMER = 2 ** 31 - 1;

const AMOUNT = valid("a number, or a number with a unit", (value) => typeof value === "number" || isText(value));

function isOrigin(value: unknown): boolean {
  return isText(value) && /^https?:\/\/[^/*?#@]+\/?$/i.test(value) && URL.canParse(value);
}

const SCHEMA = options<SpriteMapsOptions>({
  ...checksOf(takenBy(SPRITE_OPTIONS, "runtime")),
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
  format: oneOf(RASTER_FORMAT_NAMES),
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
  sheet: Options;
  maxSources: number;
  maxPixels: number;
  concurrency: number;
  touchEvery: number;
}

export function settingsOf(unchecked: SpriteMapsOptions): Settings {
  const place = { origin: "createSpriteMaps()" };
  let given: SpriteMapsOptions;
  try {
    given = validate(SCHEMA, unchecked, place);
  } catch (error) {
    throw withoutSecrets(error);
  }
  if (given.storage && given.directory) throw errorAt(place, "`directory` and `storage` are both set. Remove one.");
  const { format = "webp" } = given;
  const isLossyWebp = format === "webp" && (given.quantise ?? given.quantize) !== false;
  return {
    store: given.storage ? storageStore(given.storage) : folderStore(resolve(given.directory ?? DEFAULT_DIRECTORY)),
    url: given.url ?? "/sprites/:filename",
    sheet: optionsFor(
      format,
      { layout: "packed", padding: 4, densities: false, states: false, quality: isLossyWebp ? 82 : undefined },
      given,
    ),
    origins: new Set(given.origins?.map((origin) => new URL(origin).origin)),
    timeout: Math.min(Math.ceil(millisecondsOf(given.timeout ?? "10s", "`timeout`")), LONGEST_TIMER),
    maxSourceBytes: bytesOf(given.maxSourceBytes ?? "20MB", "`maxSourceBytes`"),
    maxSources: given.maxSources ?? 1000,
    maxPixels: given.maxPixels ?? 32_000_000,
    concurrency: given.concurrency ?? THREADS,
    touchEvery: millisecondsOf(given.touchEvery ?? "10m", "`touchEvery`"),
  };
}

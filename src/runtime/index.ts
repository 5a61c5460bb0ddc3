import { COMPILE_TASK } from "./compile-task.js";
import { isRecord } from "../config/validate.js";
import { allOrEveryError, PolymerError } from "../errors.js";
import { createLimiter } from "../support/limiter.js";
import { checkLimit, LIMITS } from "../support/limits.js";
import { offload } from "../support/threads.js";
import { type ByteSize, bytesOf, type Duration, millisecondsOf } from "./amounts.js";
import { type Settings, settingsOf, type SpriteMapsOptions } from "./runtime-options.js";
import { prune, type Pruned } from "./prune.js";
import { type MapRecord, Records } from "./records.js";
import { withoutSecrets } from "./secrets.js";
import { type Server, serverFor } from "./serve.js";
import { loadSource, type MapSource } from "./read-sources.js";
import { fingerprintOf, type SpriteMap, spriteMapOf } from "./sprite-map.js";

export type { SpriteMapsOptions } from "./runtime-options.js";
export type { Pruned } from "./prune.js";
export type { Position } from "./records.js";
export type { MapSource } from "./read-sources.js";
export { type SpriteMap, spriteStyle } from "./sprite-map.js";

export interface PruneOptions {
  /** Remove the runtime maps that were last used longer ago than this. */
  olderThan?: Duration;
  /** Then remove the least recently used, until the sheets of the rest fit in this. */
  maxSize?: ByteSize;
}

export interface SpriteMaps extends Server {
  /**
   * The runtime map for these identifiers, built if there is none. A hit reads no source, so an identifier has to
   * change when its image does.
   */
  findOrCreate(sources: Record<string, MapSource> | Map<string, MapSource>): Promise<SpriteMap>;
  prune(options: PruneOptions): Promise<Pruned>;
}

/** Files or fetches that one build has open at a time. */
const READS_AT_ONCE = 8;

/** Sprites for sets of images that are known only at request time. */
export function createSpriteMaps(options: SpriteMapsOptions = {}): SpriteMaps {
  const settings = settingsOf(options);
  const records = new Records(settings.store, settings.touchEvery);
  const limitBuilds = createLimiter(settings.concurrency);
  const underWay = new Map<string, Promise<MapRecord>>();

  const findOrBuild = async (fingerprint: string, entries: [string, MapSource][]): Promise<MapRecord> => {
    const identifiers = entries.map(([identifier]) => identifier);
    const find = (): Promise<MapRecord | undefined> => records.find(fingerprint, identifiers);
    // Another process may have built it while this one waited its turn.
    const inTurn = async (): Promise<MapRecord | Built> => (await find()) ?? build(entries, settings);
    // An identifier is often its source's URL.
    const refuse = (error: unknown): Promise<never> => Promise.reject(withoutSecrets(error, identifiers));
    const map: MapRecord | Built = (await find()) ?? (await limitBuilds(inTurn).catch(refuse));
    // It is saved after its turn, so that a store that stalls holds up no other runtime map.
    return "sheet" in map ? records.save(fingerprint, map.sheet, settings.sheet.format, map.layout) : map;
  };

  return {
    ...serverFor(records, settings.url),

    async findOrCreate(sources) {
      const entries = sources instanceof Map ? [...sources] : Object.entries(isRecord(sources) ? sources : {});
      if (entries.length === 0)
        throw new PolymerError(
          "usage",
          "findOrCreate() takes an object or a Map of one or more sources, as in { identifier: source }.",
        );
      checkLimit("The sprite map", entries.length, "sources", settings.maxSources, "Split it, or raise `maxSources`.");
      const named = entries.map(([identifier, source]): [string, MapSource] => [String(identifier), source]);
      const fingerprint = fingerprintOf(
        named.map(([identifier]) => identifier),
        settings.sheet,
      );
      let pending = underWay.get(fingerprint);
      if (!pending) {
        pending = findOrBuild(fingerprint, named).finally(() => underWay.delete(fingerprint));
        underWay.set(fingerprint, pending);
      }
      return spriteMapOf(fingerprint, await pending, settings.url);
    },

    async prune({ olderThan, maxSize } = {}) {
      if (olderThan === undefined && maxSize === undefined)
        throw new PolymerError("usage", 'prune() needs `olderThan` or `maxSize`, as in { olderThan: "30d" }.');
      return prune(
        records,
        millisecondsOf(olderThan ?? Infinity, "`olderThan`"),
        bytesOf(maxSize ?? Infinity, "`maxSize`"),
      );
    },
  };
}

interface Built {
  sheet: Uint8Array;
  layout: Pick<MapRecord, "width" | "height" | "positions">;
}

async function build(entries: [string, MapSource][], settings: Settings): Promise<Built> {
  const { sheet, maxPixels } = settings;
  const limit = createLimiter(READS_AT_ONCE);
  let bytes = 0;
  let hasFailed = false;
  const load = async ([identifier, source]: [string, MapSource]): Promise<[string, Uint8Array]> => {
    // Once one source has failed, the rest are not worth their time-outs.
    if (hasFailed) return [identifier, new Uint8Array()];
    try {
      const data = await loadSource(identifier, source, settings);
      checkLimit("The sprite map", (bytes += data.length), "bytes of sources or more", LIMITS.spriteBytes, "Split it.");
      return [identifier, data];
    } catch (error) {
      hasFailed = true;
      throw error;
    }
  };
  const images = await allOrEveryError(
    entries.toSorted(([a], [b]) => (a < b ? -1 : 1)).map((entry) => limit(() => load(entry))),
  );

  const { kind: _kind, ...options } = sheet;
  const { pages, frames } = await offload(COMPILE_TASK, { name: "map", images, options, maxPixels });
  if (pages.length > 1) {
    throw new PolymerError(
      "limit",
      `The sprite map does not fit one sheet of ${sheet.maxSize} pixels a side. Use fewer or smaller sources, or \`layout: "packed"\`.`,
    );
  }
  const positions = frames.map(({ x, y, width, height }, at) => [images[at][0], { x, y, width, height }] as const);
  const [{ width, height, sheets }] = pages;
  return { sheet: sheets[0].data, layout: { width, height, positions: Object.fromEntries(positions) } };
}

import type { Size } from "../model.js";
import { contentHash } from "../support/hash.js";
import { groupBy, sumOf } from "../support/order.js";
import type { Store } from "./store.js";

export interface Position extends Size {
  x: number;
  y: number;
}

export interface MapRecord extends Size {
  version: 1;
  filename: string;
  bytes: number;
  positions: Record<string, Position>;
}

export interface Pruned {
  /** How many maps were removed, and their sheets' bytes. */
  removed: number;
  freed: number;
  /** How many are left, and their sheets' bytes. */
  kept: number;
  bytes: number;
}

/** A sheet is named for its map and its content, so a browser may keep it for ever. */
export const SHEET_NAME = /^([\da-f]{32})-([\da-f]{10})\.(png|webp|avif|jpg)$/;
const ANY_KEY = /^[\da-f]{32}(\.json|\.used|-[\da-f]{10}\.\w+)(\.[\da-f]+\.tmp)?$/;
/** After this long, parts with no record are from a build that died, not from one that is under way. */
const ABANDONED_MS = 3_600_000;

/** A map is three keys: `F.used`, the sheet, and `F.json`. They are written in that order, and removed in reverse. */
export class Records {
  readonly #store: Store;
  readonly #touchEvery: number;

  constructor(store: Store, touchEvery: number) {
    this.#store = store;
    this.#touchEvery = touchEvery;
  }

  /** The record, but only while its sheet is there too. */
  async find(fingerprint: string): Promise<MapRecord | undefined> {
    const record = await this.#read(fingerprint);
    if (!record) return undefined;
    const [hasSheet] = await Promise.all([this.#store.has(record.filename), this.#touch(fingerprint)]);
    return hasSheet ? record : undefined;
  }

  async save(
    fingerprint: string,
    sheet: Uint8Array,
    format: string,
    layout: Pick<MapRecord, "width" | "height" | "positions">,
  ): Promise<MapRecord> {
    const filename = `${fingerprint}-${contentHash(sheet).slice(0, 10)}.${format}`;
    const record: MapRecord = { version: 1, filename, bytes: sheet.length, ...layout };
    await this.#stamp(fingerprint);
    await this.#store.set(filename, sheet);
    await this.#store.set(`${fingerprint}.json`, Buffer.from(JSON.stringify(record)));
    return record;
  }

  /** A stored sheet. One that does not match its name is dropped, so that its map is built again. */
  async sheet(filename: string): Promise<Buffer | undefined> {
    const [, fingerprint, hash] = SHEET_NAME.exec(filename) ?? [];
    const data = fingerprint ? await this.#store.get(filename) : undefined;
    if (!data) return undefined;
    if (!contentHash(data).startsWith(hash)) {
      await this.#store.remove(filename);
      return undefined;
    }
    await this.#touch(fingerprint);
    return data;
  }

  /** Removes maps last used more than `age` ms ago, and then the least recently used until the rest fit in `size`. */
  async prune(age: number, size: number): Promise<Pruned> {
    const now = Date.now();
    const maps = [];
    for (const [fingerprint, keys] of groupBy(
      (await this.#store.keys()).filter((key) => ANY_KEY.test(key)),
      (key) => key.slice(0, 32),
    )) {
      const [record, used] = await Promise.all([this.#read(fingerprint), this.#lastUse(fingerprint)]);
      maps.push({ keys, used, bytes: record?.bytes ?? 0, isWhole: keys.includes(`${fingerprint}.json`) });
    }

    const pruned = {
      removed: 0,
      freed: 0,
      kept: maps.filter(({ isWhole }) => isWhole).length,
      bytes: sumOf(maps, ({ bytes }) => bytes),
    };
    for (const { keys, used, bytes, isWhole } of maps.toSorted((a, b) => a.used - b.used)) {
      if (isWhole ? now - used < age && pruned.bytes <= size : now - used < ABANDONED_MS) continue;
      const rank = (key: string): number => (key.endsWith(".json") ? 0 : key.endsWith(".used") ? 2 : 1);
      for (const key of keys.toSorted((a, b) => rank(a) - rank(b))) await this.#store.remove(key);
      if (isWhole)
        Object.assign(pruned, {
          removed: pruned.removed + 1,
          freed: pruned.freed + bytes,
          kept: pruned.kept - 1,
          bytes: pruned.bytes - bytes,
        });
    }
    return pruned;
  }

  async #read(fingerprint: string): Promise<MapRecord | undefined> {
    const text = (await this.#store.get(`${fingerprint}.json`))?.toString();
    try {
      const record = JSON.parse(text ?? "") as MapRecord;
      return record.version === 1 && SHEET_NAME.test(record.filename) && record.positions ? record : undefined;
    } catch {
      return undefined;
    }
  }

  async #lastUse(fingerprint: string): Promise<number> {
    return Number((await this.#store.get(`${fingerprint}.used`))?.toString()) || 0;
  }

  #stamp(fingerprint: string): Promise<void> {
    return this.#store.set(`${fingerprint}.used`, Buffer.from(String(Date.now())));
  }

  /** A store that cannot be written to can still serve, so a failure here is let go. */
  async #touch(fingerprint: string): Promise<void> {
    if (Date.now() - (await this.#lastUse(fingerprint)) >= this.#touchEvery)
      await this.#stamp(fingerprint).catch(() => undefined);
  }
}

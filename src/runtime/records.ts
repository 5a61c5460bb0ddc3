import { RASTER_FORMAT_NAMES } from "../formats/sheet/table.js";
import { setTimeout } from "node:timers/promises";
import { isRecord, isWhole } from "../config/validate.js";
import type { Bytes, Size } from "../model.js";
import { contentHash } from "../support/hash.js";
import { groupBy } from "../support/order.js";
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

/** What there is of a runtime map, whole or not. */
export interface StoredMap {
  /** In the order to remove them in. */
  keys: string[];
  used: number;
  bytes: number;
  isWhole: boolean;
}

/** A sheet is named for its runtime map and its content, so a browser may keep it for ever. */
export const SHEET_NAME = new RegExp(`^([\\da-f]{32})-([\\da-f]{10})\\.(${RASTER_FORMAT_NAMES.join("|")})$`);
const ANY_KEY = /^[\da-f]{32}(\.json|\.used|-[\da-f]{10}\.\w+)(\.[\da-f]+\.tmp)?$/;
/** Some stores write in place, so a reader may catch a value half written. It looks again after each of these. */
const PAUSES_MS = [10, 40, 150, 400];

/** A runtime map is three keys: `F.used`, the sheet, and `F.json`, written in that order and removed in reverse. */
export class Records {
  readonly #store: Store;
  readonly #touchEvery: number;

  constructor(store: Store, touchEvery: number) {
    this.#store = store;
    this.#touchEvery = touchEvery;
  }

  /** The record, but only if it places every source, and while its sheet is there too. */
  async find(fingerprint: string, identifiers: string[]): Promise<MapRecord | undefined> {
    const record = await this.#read(fingerprint);
    if (!record || !identifiers.every((identifier) => Object.hasOwn(record.positions, identifier))) return undefined;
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
    // Another server may have written the same sheet, and be serving it.
    if (!(await this.#store.get(filename))?.equals(sheet)) await this.#store.set(filename, sheet);
    await this.#store.set(`${fingerprint}.json`, Buffer.from(JSON.stringify(record)));
    return record;
  }

  /** A stored sheet. If it does not match its name, its record is dropped, so that the runtime map is built again. */
  async sheet(filename: string): Promise<Bytes | undefined> {
    const [, fingerprint, hash] = SHEET_NAME.exec(filename) ?? [];
    if (!fingerprint) return undefined;
    const isSound = (data: Buffer): boolean => contentHash(data).startsWith(hash);
    const data = await this.#settled(filename, isSound);
    if (data === "damaged") {
      if ((await this.#read(fingerprint))?.filename === filename) await this.#store.remove(`${fingerprint}.json`);
      return undefined;
    }
    if (data) await this.#touch(fingerprint);
    return data;
  }

  /** `isCut` says that the store has more than it would list. */
  async list(): Promise<{ maps: StoredMap[]; isCut: boolean }> {
    const { keys: listed, isCut } = await this.#store.list();
    const ours = listed.filter((key) => ANY_KEY.test(key));
    const maps: StoredMap[] = [];
    for (const [fingerprint, keys] of groupBy(ours, (key) => key.slice(0, 32))) {
      const json = `${fingerprint}.json`;
      const stamp = `${fingerprint}.used`;
      const [record, used] = await Promise.all([this.#read(fingerprint), this.#lastUse(fingerprint)]);
      // A list that is cut may end among the keys of one runtime map.
      const whole = record !== undefined || keys.includes(json);
      const others = keys.filter((key) => key !== json && key !== stamp);
      const all = whole ? [json, ...others] : others;
      if (used > 0 || keys.includes(stamp)) all.push(stamp);
      maps.push({ keys: all, used, bytes: record?.bytes ?? 0, isWhole: whole });
    }
    return { maps, isCut };
  }

  async remove({ keys }: StoredMap): Promise<void> {
    for (const key of keys) await this.#store.remove(key);
  }

  async #settled(key: string, isSound: (data: Buffer) => boolean): Promise<Buffer | "damaged" | undefined> {
    for (const pause of [0, ...PAUSES_MS]) {
      if (pause > 0) await setTimeout(pause);
      const data = await this.#store.get(key);
      if (!data || isSound(data)) return data;
    }
    return "damaged";
  }

  async #read(fingerprint: string): Promise<MapRecord | undefined> {
    const data = await this.#settled(`${fingerprint}.json`, isWritten);
    try {
      const record = JSON.parse(String(data)) as MapRecord;
      return isSoundRecord(record, fingerprint) ? record : undefined;
    } catch {
      return undefined;
    }
  }

  async #lastUse(fingerprint: string): Promise<number> {
    return Number(String(await this.#settled(`${fingerprint}.used`, isWritten))) || 0;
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

function isWritten({ length }: Buffer): boolean {
  return length > 0;
}

function isSoundRecord(
  { version, filename, bytes, width, height, positions }: MapRecord,
  fingerprint: string,
): boolean {
  const isInside = (at: Position): boolean =>
    isWhole(at.width, 1, width) &&
    isWhole(at.height, 1, height) &&
    isWhole(at.x, 0, width - at.width) &&
    isWhole(at.y, 0, height - at.height);
  return (
    version === 1 &&
    SHEET_NAME.exec(filename)?.[1] === fingerprint &&
    [bytes, width, height].every((size) => isWhole(size, 1, Infinity)) &&
    isRecord(positions) &&
    Object.values(positions).every(isInside)
  );
}

import { randomBytes } from "node:crypto";
import { access, mkdir, readdir, readFile, rename, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { fileError, systemCode } from "../errors.js";
import type { Bytes } from "../model.js";
import { retryDelay } from "../support/atomic-write.js";

/** Bytes by key. Every key starts with a runtime map's fingerprint. */
export interface Store {
  get(key: string): Promise<Bytes | undefined>;
  has(key: string): Promise<boolean>;
  set(key: string, data: Uint8Array): Promise<void>;
  remove(key: string): Promise<void>;
  /** `isCut` says that there are more. */
  list(): Promise<{ keys: string[]; isCut: boolean }>;
}

/** The part of an unstorage instance that is used. */
export interface Storage {
  getItemRaw(key: string): Promise<unknown>;
  // oxlint-disable-next-line no-explicit-any -- unstorage's own type for it is generic
  setItemRaw(key: string, value: any): Promise<void>;
  hasItem(key: string): Promise<boolean>;
  removeItem(key: string): Promise<void>;
  getKeys(base?: string): Promise<string[]>;
  getMount?(key?: string): { driver: { name?: string } };
}

export function folderStore(folder: string): Store {
  const unlessMissing =
    <T>(key: string, fallback: T) =>
    (error: unknown): T => {
      if (systemCode(error) === "ENOENT") return fallback;
      throw fileError("read", join(folder, key), error);
    };
  return {
    get: (key) => readFile(join(folder, key)).catch(unlessMissing(key, undefined)),
    has: (key) => access(join(folder, key)).then(() => true, unlessMissing(key, false)),
    remove: (key) => rm(join(folder, key), { force: true }),
    list: async () => ({ keys: await readdir(folder).catch(unlessMissing("", [])), isCut: false }),
    async set(key, data) {
      // It starts with the key, so that what a killed process leaves is pruned with its runtime map.
      const temporary = join(folder, `${key}.${randomBytes(6).toString("hex")}.tmp`);
      try {
        await mkdir(folder, { recursive: true });
        await writeFile(temporary, data);
        await renamePatiently(temporary, join(folder, key));
      } catch (error) {
        await rm(temporary, { force: true }).catch(() => undefined);
        throw fileError("write", join(folder, key), error);
      }
    },
  };
}

async function renamePatiently(from: string, to: string, waited: number = 0): Promise<void> {
  try {
    await rename(from, to);
  } catch (error) {
    const delay = retryDelay(error, waited);
    if (delay === undefined) throw error;
    await setTimeout(delay);
    await renamePatiently(from, to, waited + delay);
  }
}

const BASE = "polymer-sprites:";
/** unstorage's S3 driver lists this many keys of the whole bucket, and does not say if there are more. */
const PAGE = 1000;

export function storageStore(storage: Storage): Store {
  return {
    async get(key) {
      // Drivers differ in what raw bytes come back as.
      const value = await storage.getItemRaw(BASE + key);
      return value === null || value === undefined ? undefined : Buffer.from(value as ArrayBuffer);
    },
    has: (key) => storage.hasItem(BASE + key),
    set: (key, data) => storage.setItemRaw(BASE + key, Buffer.from(data)),
    remove: (key) => storage.removeItem(BASE + key),
    async list() {
      // It sorts after every runtime map's keys, so a list that has it has them all.
      const last = `${BASE}zz-${randomBytes(6).toString("hex")}`;
      // A store that is full takes no key, and is the one that most needs pruning.
      const isMarked = await storage.setItemRaw(last, Buffer.from("end")).then(
        () => true,
        () => false,
      );
      const keys = await storage.getKeys(BASE).finally(() => isMarked && storage.removeItem(last));
      // Other stores are only slow to list a new key.
      const isPaged = async (): Promise<boolean> =>
        storage.getMount?.(BASE).driver.name === "s3" || (await storage.getKeys()).length >= PAGE;
      return {
        keys: keys.map((key) => key.slice(BASE.length)),
        isCut: isMarked && !keys.includes(last) && (await isPaged()),
      };
    },
  };
}

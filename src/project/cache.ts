import type { Memo, OutputFile } from "../model.js";
import { valueHash } from "../support/hash.js";
import { toolVersions } from "../support/installation.js";
import type { CacheStore, Entry } from "./cache-store.js";
import type { Writer } from "./writer.js";

export interface CacheMode {
  force?: boolean;
  fast?: boolean;
  /** Take the result of a `--fast` build as it is, without making new ones that way. */
  acceptFast?: boolean;
}

export type Work<Value> = (memo: Memo) => Promise<{ value: Value; files: OutputFile[] }>;

/** The results of one build: each piece of work is either reused from the last build, or done afresh. */
export class Cache {
  readonly old: readonly Entry[];
  readonly entries = new Map<string, Entry>();
  readonly memos = new Map<string, Map<string, unknown>>();
  /** Pieces of work that are being done right now. */
  making = 0;
  readonly #store: CacheStore;
  readonly #writer: Writer;
  readonly #mode: CacheMode;

  constructor(store: CacheStore, old: Entry[], writer: Writer, mode: CacheMode) {
    this.#store = store;
    this.old = old;
    this.#writer = writer;
    this.#mode = mode;
  }

  get isAsBefore(): boolean {
    return this.old.length === this.entries.size && this.old.every((entry) => this.entries.get(entry.id) === entry);
  }

  /** Whether a full build would redo any of the results. */
  get hasFastResults(): boolean {
    return [...this.entries.values()].some((entry) => entry.fast);
  }

  /** Keeps an entry's result and files, if they are intact. With no `inputs`, even if it is out of date. */
  reuse<Value>(id: string, inputs?: unknown): Value | undefined {
    const entry = this.old.find((old) => old.id === id) as Entry<Value> | undefined;
    if (!entry) return undefined;
    const isWanted = inputs === undefined || (this.#satisfies(entry) && entry.key === keyOf(inputs));
    if (!isWanted || !entry.files.every((file) => this.#writer.isIntact(file))) return undefined;
    this.entries.set(id, entry);
    for (const file of entry.files) this.#writer.keep(file);
    return entry.value;
  }

  /** Makes an entry afresh. The memo holds what the last build of this entry put in it. */
  async make<Value>(
    id: string,
    inputs: unknown,
    work: Work<Value>,
    fast: boolean = Boolean(this.#mode.fast),
  ): Promise<Value> {
    let old: Map<string, unknown> | undefined;
    const kept = new Map<string, unknown>();
    const memo: Memo = {
      get: (key) => (this.#mode.force ? undefined : (old ??= this.#store.readMemo(id)).get(toolVersions() + key)),
      set: (key, value) => void kept.set(toolVersions() + key, value),
    };
    this.making++;
    try {
      const { value, files } = await work(memo);
      if (kept.size > 0) this.memos.set(id, kept);
      const records = files.map((file) => this.#writer.add(file));
      this.entries.set(id, { id, key: keyOf(inputs), fast, files: records, value });
      return value;
    } finally {
      this.making--;
    }
  }

  /** A hook may rework a sheet in place, as with pngquant. That is not an edit to undo. */
  adopt(path: string): void {
    const hash = this.#writer.adopt(path);
    const records = [...this.entries.values()].flatMap(({ files }) => files);
    for (const record of records) if (hash && record[0] === path) record[1] = hash;
  }

  /** Whether this build may reuse an entry: never when forced, and a `--fast` one only if it accepts those. */
  #satisfies(entry: Entry): boolean {
    const { force, fast, acceptFast } = this.#mode;
    return !force && Boolean(!entry.fast || fast || acceptFast);
  }
}

function keyOf(inputs: unknown): string {
  return valueHash([toolVersions(), inputs]);
}

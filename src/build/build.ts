import type { Memo, OutputFile } from "../model.js";
import type { KeptSources } from "../raster/decode/pictures.js";
import { valueHash } from "../support/hash.js";
import { toolVersions } from "../support/installation.js";
import { Cache, type CacheIndex, type Entry, type FileHash } from "./cache.js";
import { removeFile, writeAtomically } from "./commit.js";
import { Fingerprints } from "./fingerprints.js";
import { type Changes, Ledger } from "./ledger.js";

export interface Progress {
  sprite: string;
  step: "decoding" | "optimising" | "laying out" | "encoding";
  /** Sources done so far, in the steps that go source by source. */
  done?: number;
  total: number;
}

/** What a watcher carries from one build to the next. */
export interface Memory {
  decoded: Map<string, KeptSources>;
  cacheFiles: Map<string, string>;
}

export interface BuildMode {
  force?: boolean;
  fast?: boolean;
  /** Take the result of a `--fast` build as it is, without making new ones that way. */
  acceptFast?: boolean;
  memory?: Memory;
  onProgress?(progress: Progress): void;
}

/** One run: it gathers outputs in memory, reusing what the cache vouches for, and then commits them together. */
export class Build {
  readonly root: string;
  readonly mode: BuildMode;
  readonly sources: Fingerprints;
  readonly files: Ledger;
  /** Pieces of work that are being made right now. */
  making = 0;
  readonly #cache: Cache;
  readonly #old: CacheIndex;
  readonly #entries = new Map<string, Entry>();
  readonly #memos = new Map<string, Map<string, unknown>>();

  constructor(place: { root: string; cache: string | false; id: string }, mode: BuildMode) {
    this.root = place.root;
    this.mode = mode;
    this.#cache = new Cache(place.root, place.cache, place.id, mode.memory?.cacheFiles);
    this.#old = this.#cache.readIndex();
    this.files = new Ledger(place.root, this.#old.owned);
    this.sources = new Fingerprints(place.root, mode.force ? [] : this.#old.stamps);
  }

  get oldEntries(): readonly Entry[] {
    return this.#old.entries;
  }

  /** Whether any of its results was made with `--fast`. */
  get isFast(): boolean {
    return [...this.#entries.values()].some((entry) => entry.fast);
  }

  indexFile(): FileHash {
    return this.#cache.indexFile();
  }

  /** Keeps an entry's result and files, if they are intact. With no `inputs`, even if it is out of date. */
  reuse<Value>(id: string, inputs?: unknown): Value | undefined {
    const entry = this.#old.entries.find((old) => old.id === id) as Entry<Value> | undefined;
    const isWanted = entry && (inputs === undefined || (this.#satisfies(entry) && entry.key === keyOf(inputs)));
    if (!isWanted || !entry.files.every((file) => this.files.isIntact(file))) return undefined;
    this.#entries.set(id, entry);
    for (const file of entry.files) this.files.keep(file);
    return entry.value;
  }

  /** Makes an entry afresh. The memo holds what the last build of this entry put in it. */
  async make<Value>(
    id: string,
    inputs: unknown,
    work: (memo: Memo) => Promise<{ value: Value; files: OutputFile[] }>,
  ): Promise<Value> {
    let old: Map<string, unknown> | undefined;
    const kept = new Map<string, unknown>();
    const memo: Memo = {
      get: (key) => (this.mode.force ? undefined : (old ??= this.#cache.readMemo(id)).get(toolVersions() + key)),
      set: (key, value) => void kept.set(toolVersions() + key, value),
    };
    this.making++;
    try {
      const { value, files } = await work(memo);
      if (kept.size > 0) this.#memos.set(id, kept);
      this.#entries.set(id, {
        id,
        key: keyOf(inputs),
        fast: Boolean(this.mode.fast),
        files: files.map((file) => this.files.add(file)),
        value,
      });
      return value;
    } finally {
      this.making--;
    }
  }

  /** An output as it will be, or any other file as it is. */
  read(path: string): Uint8Array {
    const data = this.files.fileAt(path)?.data ?? this.sources.read(path);
    return typeof data === "string" ? Buffer.from(data) : data;
  }

  changes(inputs: string[]): Changes {
    return this.files.changes(inputs, (path) => this.sources.identityOf(path));
  }

  /** `announce` is called for each file written, and again by later builds until it has succeeded once. */
  async commit(
    { written, removed }: Changes,
    announce?: (path: string) => Promise<unknown> | undefined,
  ): Promise<void> {
    const { stamps, changed } = this.sources.stamps();
    const entries = [...this.#entries.values()];
    const finalIndex = (): CacheIndex => ({
      stamps,
      entries,
      owned: this.files.outputs,
      unannounced: [],
    });

    // The cache goes first and still lists what is to be removed, so that a kill at any point loses track of nothing.
    const unannounced = announce ? [...new Set([...this.#old.unannounced, ...written])] : [];
    const firstIndex = { ...finalIndex(), unannounced };
    firstIndex.owned.push(...removed.map((path): FileHash => [path, this.files.oldHash(path) as string]));
    const isSame = !changed && written.length === 0 && this.#hasOldEntries() && this.files.isAsRecorded();
    const cacheFiles = isSame ? [] : this.#cache.filesFor(firstIndex, this.#memos);
    writeAtomically(this.root, [...cacheFiles, ...written.map((path) => this.files.fileAt(path) as OutputFile)]);

    for (const path of removed) removeFile(this.root, path);
    for (const { id } of this.#old.entries) if (!this.#entries.has(id)) this.#cache.dropMemo(id);
    for (const path of unannounced) await announce?.(path)?.finally(() => this.#adopt(path));
    if (unannounced.length + removed.length > 0)
      writeAtomically(this.root, this.#cache.filesFor(finalIndex(), new Map()));
  }

  /** Whether an entry was made with enough care for this build. */
  #satisfies(entry: Entry): boolean {
    const { force, fast, acceptFast } = this.mode;
    return !force && Boolean(!entry.fast || fast || acceptFast);
  }

  #hasOldEntries(): boolean {
    const { entries } = this.#old;
    return entries.length === this.#entries.size && entries.every((entry) => this.#entries.get(entry.id) === entry);
  }

  /** A hook may rework a sheet in place, as Compass users do with pngquant. That is not an edit to undo. */
  #adopt(path: string): void {
    const hash = this.files.adopt(path);
    const records = [...this.#entries.values()].flatMap(({ files }) => files);
    for (const record of records) if (hash && record[0] === path) record[1] = hash;
  }
}

function keyOf(inputs: unknown): string {
  return valueHash([toolVersions(), inputs]);
}

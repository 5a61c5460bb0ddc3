import { resolve } from "node:path";
import { PolymerError } from "../errors.js";
import type { Memo, OutputFile } from "../model.js";
import type { KeptSources } from "../raster/decode/pictures.js";
import { targetIsSource } from "../sources/plan.js";
import { contentHash, valueHash } from "../support/hash.js";
import { toolVersions } from "../support/installation.js";
import { clashKey } from "../support/paths.js";
import { Cache, type CacheIndex, type Entry, type FileHash } from "./cache.js";
import { isOnDisk, readIfThere, realProjectPath, removeFile, writeAtomically } from "./commit.js";
import { Fingerprints } from "./fingerprints.js";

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

export interface Changes {
  written: string[];
  removed: string[];
}

/** One run: it gathers outputs in memory, reusing what the cache vouches for, and then commits them together. */
export class Build {
  readonly root: string;
  readonly mode: BuildMode;
  readonly sources: Fingerprints;
  /** Pieces of work that are being made right now. */
  making = 0;
  /** Set before the commit, it lets a later build with nothing to do skip its planning. */
  settled: CacheIndex["settled"];
  readonly #cache: Cache;
  readonly #old: CacheIndex;
  readonly #oldFiles: Map<string, string>;
  /** The same files by their real paths, under which a pattern may find them. */
  #realPaths: Map<string, string> | undefined;
  readonly #entries = new Map<string, Entry>();
  readonly #memos = new Map<string, Map<string, unknown>>();
  /** Every output, by its clash key. `file` is absent for one that is known to be on disk already. */
  readonly #outputs = new Map<string, { path: string; hash: string; file?: OutputFile }>();

  constructor(place: { root: string; cache: string | false; id: string }, mode: BuildMode) {
    this.root = place.root;
    this.mode = mode;
    this.#cache = new Cache(place.root, place.cache, place.id, mode.memory?.cacheFiles);
    this.#old = this.#cache.readIndex();
    this.#oldFiles = new Map(this.#old.owned);
    this.sources = new Fingerprints(place.root, mode.force ? [] : this.#old.stamps);
  }

  get oldEntries(): readonly Entry[] {
    return this.#old.entries;
  }

  /** What the last whole build reported, if the project is still in its state and no source or output has changed. */
  settledReport<Report>(stateOf: (outputs: string[]) => string | undefined): Report | undefined {
    const { settled, owned, entries, unannounced } = this.#old;
    const { force, fast } = this.mode;
    if (!settled || force || unannounced.length > 0 || (!fast && entries.some((entry) => entry.fast))) return undefined;
    const holds =
      settled.state === stateOf([...this.#oldFiles.keys()]) &&
      this.sources.areUnmoved() &&
      owned.every((file) => this.#isIntact(file));
    return holds ? (settled.report as Report) : undefined;
  }

  /** Whether an earlier build wrote this file, whatever has become of it since. */
  owns(path: string): boolean {
    return this.#oldFiles.has(path);
  }

  /** Whether an earlier build wrote this file, and it is still as written. */
  wrote(path: string): boolean {
    this.#realPaths ??= new Map(this.#old.owned.map(([own, hash]) => [realProjectPath(this.root, own), hash]));
    const hash = this.#oldFiles.get(path) ?? this.#realPaths.get(path);
    return hash !== undefined && this.#isIntact([path, hash]);
  }

  /** Keeps an entry's result and files, if they are intact. With no `inputs`, even if it is out of date. */
  reuse<Value>(id: string, inputs?: unknown): Value | undefined {
    const entry = this.#old.entries.find((old) => old.id === id) as Entry<Value> | undefined;
    const { force, fast, acceptFast } = this.mode;
    if (
      !entry ||
      (inputs !== undefined && (force || entry.key !== keyOf(inputs) || (entry.fast && !fast && !acceptFast)))
    )
      return undefined;
    if (!entry.files.every((file) => this.#isIntact(file))) return undefined;
    this.#entries.set(id, entry);
    for (const [path, hash] of entry.files) this.#claim({ path, hash });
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
        files: files.map((file) => this.add(file)),
        value,
      });
      return value;
    } finally {
      this.making--;
    }
  }

  add(file: OutputFile): FileHash {
    const hash = contentHash(file.data);
    this.#claim({ path: file.path, hash, file });
    return [file.path, hash];
  }

  /** An output as it will be, or any other file as it is. */
  read(path: string): Uint8Array {
    const data = this.#outputs.get(clashKey(path))?.file?.data ?? this.sources.read(path);
    return typeof data === "string" ? Buffer.from(data) : data;
  }

  /** Every output's path and hash. */
  get outputs(): FileHash[] {
    return [...this.#outputs.values()].map(({ path, hash }) => [path, hash]);
  }

  /** What a commit would do. It refuses to touch any of the user's `inputs`. */
  changes(inputs: string[]): Changes {
    const isInput = new Set(inputs.map(clashKey));
    for (const [key, { path }] of this.#outputs) if (isInput.has(key)) throw targetIsSource(path);
    const written = [...this.#outputs.values()]
      .filter(({ file }) => file && !isOnDisk(this.root, file))
      .map(({ path }) => path);
    const current = new Set(this.outputs.map(([path]) => path));
    const old = [...this.#oldFiles.keys()].filter((path) => !current.has(path) && this.wrote(path));

    // Links give one file several paths, so the last word is that of the disk.
    const identityOf = (path: string): string | undefined => this.sources.identityOf(path);
    const identities = (paths: Iterable<string>): Set<string | undefined> =>
      new Set([...paths].map(identityOf).filter(Boolean));
    if (!written.some(identityOf) && old.length === 0) return { written, removed: [] };
    const [read, kept] = [identities(inputs), identities(current)];
    const overwritten = written.find((path) => read.has(identityOf(path)));
    if (overwritten !== undefined) throw targetIsSource(overwritten);
    return { written, removed: old.filter((path) => !read.has(identityOf(path)) && !kept.has(identityOf(path))) };
  }

  /** `announce` is called for each file written, and again by later builds until it has succeeded once. */
  async commit(
    { written, removed }: Changes,
    announce?: (path: string) => Promise<unknown> | undefined,
  ): Promise<void> {
    const unannounced = announce ? [...new Set([...this.#old.unannounced, ...written])] : [];
    const leftOver = removed.map((path): FileHash => [path, this.#oldFiles.get(path) as string]);
    const { stamps, changed } = this.sources.stamps();
    const index = (): CacheIndex => ({
      stamps,
      entries: [...this.#entries.values()],
      owned: this.outputs,
      unannounced: [],
      settled: this.settled,
    });

    // The cache goes first and still lists what is left over, so that a kill at any point loses track of nothing.
    const isSame = !changed && written.length === 0 && this.#isAsRecorded();
    const cacheFiles = isSame
      ? []
      : this.#cache.filesFor(
          {
            ...index(),
            owned: [...this.outputs, ...leftOver],
            unannounced,
            ...(removed.length > 0 && { settled: undefined }),
          },
          this.#memos,
        );
    const files = written.map((path) => this.#outputs.get(clashKey(path))?.file as OutputFile);
    writeAtomically(this.root, [...cacheFiles, ...files]);
    for (const path of removed) removeFile(this.root, path);
    for (const { id } of this.#old.entries) if (!this.#entries.has(id)) this.#cache.dropMemo(id);

    for (const path of unannounced) {
      const announcing = announce?.(path);
      if (announcing) await announcing.finally(() => this.#rehash(path));
    }
    if (unannounced.length + removed.length > 0) writeAtomically(this.root, this.#cache.filesFor(index(), new Map()));
  }

  #isAsRecorded(): boolean {
    const { entries, owned } = this.#old;
    const sameEntries =
      entries.length === this.#entries.size && entries.every((entry) => this.#entries.get(entry.id) === entry);
    return (
      sameEntries &&
      owned.length === this.#outputs.size &&
      this.outputs.every(([path, hash]) => this.#oldFiles.get(path) === hash)
    );
  }

  /** A hook may rework a sheet in place, as Compass users do with pngquant. That is not an edit to undo. */
  #rehash(path: string): void {
    const data = readIfThere(resolve(this.root, path));
    const output = this.#outputs.get(clashKey(path));
    if (!data || !output) return;
    output.hash = contentHash(data);
    for (const { files } of this.#entries.values())
      for (const file of files) if (file[0] === path) file[1] = output.hash;
  }

  #claim(output: { path: string; hash: string; file?: OutputFile }): void {
    const other = this.#outputs.get(clashKey(output.path));
    if (other) {
      const paths =
        other.path === output.path
          ? output.path
          : `${other.path} and ${output.path}, which are one file where case does not count`;
      throw new PolymerError(
        "config",
        `Two outputs would be written to ${paths}. Give each its own path; :name stands for a sprite's name.`,
      );
    }
    this.#outputs.set(clashKey(output.path), output);
  }

  #isIntact([path, hash]: FileHash): boolean {
    const data = readIfThere(resolve(this.root, path));
    return data !== undefined && contentHash(data) === hash;
  }
}

function keyOf(inputs: unknown): string {
  return valueHash([toolVersions(), inputs]);
}

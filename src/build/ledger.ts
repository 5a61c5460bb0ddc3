import { resolve } from "node:path";
import { PolymerError } from "../errors.js";
import type { OutputFile } from "../model.js";
import { targetIsSource } from "../sources/plan.js";
import { contentHash } from "../support/hash.js";
import { clashKey } from "../support/paths.js";
import type { FileHash } from "./cache.js";
import { isOnDisk, readIfThere, realProjectPath } from "./commit.js";

export interface Changes {
  written: string[];
  removed: string[];
}

interface Output {
  path: string;
  hash: string;
  /** Absent for a file that is known to be on disk already. */
  file?: OutputFile;
}

/** The files that the last build left, and those that this one will: what may be written, and what removed. */
export class Ledger {
  readonly #root: string;
  readonly #old: Map<string, string>;
  /** The old files by their real paths, under which a pattern may find them. */
  #oldByRealPath: Map<string, string> | undefined;
  readonly #outputs = new Map<string, Output>();

  constructor(root: string, owned: FileHash[]) {
    this.#root = root;
    this.#old = new Map(owned);
  }

  get outputs(): FileHash[] {
    return [...this.#outputs.values()].map(({ path, hash }) => [path, hash]);
  }

  /** The hash that an earlier build left at this path, whatever has become of the file since. */
  oldHash(path: string): string | undefined {
    return this.#old.get(path);
  }

  /** Whether an earlier build wrote this file, and it is still as written. */
  wrote(path: string): boolean {
    this.#oldByRealPath ??= new Map([...this.#old].map(([own, hash]) => [realProjectPath(this.#root, own), hash]));
    const hash = this.#old.get(path) ?? this.#oldByRealPath.get(path);
    return hash !== undefined && this.isIntact([path, hash]);
  }

  isIntact([path, hash]: FileHash): boolean {
    return this.#hashOnDisk(path) === hash;
  }

  isAsRecorded(): boolean {
    return this.#old.size === this.#outputs.size && this.outputs.every(([path, hash]) => this.#old.get(path) === hash);
  }

  add(file: OutputFile): FileHash {
    const hash = contentHash(file.data);
    this.#claim({ path: file.path, hash, file });
    return [file.path, hash];
  }

  keep([path, hash]: FileHash): void {
    this.#claim({ path, hash });
  }

  /** An output that this build has made. */
  fileAt(path: string): OutputFile | undefined {
    return this.#outputs.get(clashKey(path))?.file;
  }

  /** Takes an output as it now is on disk, and returns its hash. */
  adopt(path: string): string | undefined {
    const [output, hash] = [this.#outputs.get(clashKey(path)), this.#hashOnDisk(path)];
    if (output && hash) output.hash = hash;
    return hash;
  }

  /** What a commit would do. It refuses to touch any of the user's `inputs`. */
  changes(inputs: string[], identityOf: (path: string) => string | undefined): Changes {
    const isInput = new Set(inputs.map(clashKey));
    for (const [key, { path }] of this.#outputs) if (isInput.has(key)) throw targetIsSource(path);
    const outputs = [...this.#outputs.values()];
    const written = outputs.filter(({ file }) => file && !isOnDisk(this.#root, file)).map(({ path }) => path);
    const current = new Set(outputs.map(({ path }) => path));
    const old = [...this.#old.keys()].filter((path) => !current.has(path) && this.wrote(path));
    if (!written.some(identityOf) && old.length === 0) return { written, removed: [] };

    // Links give one file several paths, so the last word is that of the disk.
    const [read, kept] = [inputs, [...current]].map((paths) => new Set(paths.map(identityOf).filter(Boolean)));
    const overwritten = written.find((path) => read.has(identityOf(path)));
    if (overwritten !== undefined) throw targetIsSource(overwritten);
    return { written, removed: old.filter((path) => !read.has(identityOf(path)) && !kept.has(identityOf(path))) };
  }

  #claim(output: Output): void {
    const other = this.#outputs.get(clashKey(output.path));
    if (!other) this.#outputs.set(clashKey(output.path), output);
    if (!other || (other.path === output.path && other.hash === output.hash)) return;
    const twin = other.path === output.path ? "" : ` and ${other.path}, which are one file where case does not count`;
    throw new PolymerError(
      "config",
      `Two outputs would be written to ${output.path}${twin}. Give each its own path; :name stands for a sprite's name.`,
    );
  }

  #hashOnDisk(path: string): string | undefined {
    const data = readIfThere(resolve(this.#root, path));
    return data && contentHash(data);
  }
}

import { readFileSync, type Stats, statSync } from "node:fs";
import { isAbsolute, sep } from "node:path";
import { fileError, mapOrEveryError, PolymerError } from "../errors.js";
import type { Input, Source } from "../model.js";
import { contentHash } from "../support/hash.js";
import { checkLimit, LIMITS } from "../support/limits.js";
import { sumOf } from "../support/order.js";
import { canTrust } from "../support/stamps.js";

/** A file's hash, and the size, times and inode under which that hash can be trusted without reading the file. */
export type Stamp = [path: string, hash: string, stat: string];

/** Gives sources their content hashes, reading only those that may have changed. */
export class Fingerprints {
  readonly #root: string;
  readonly #known: Map<string, Stamp>;
  readonly #current = new Map<string, Stamp>();
  readonly #stats = new Map<string, Pick<Stats, "dev" | "ino" | "size">>();

  constructor(root: string, known: Stamp[]) {
    this.#root = root;
    this.#known = new Map(known.map((stamp) => [stamp[0], stamp]));
  }

  inputsOf(what: string, sources: Source[]): Input[] {
    const now = Date.now();
    const paths = sources.flatMap(({ files }) => files.map(({ path }) => path));
    const stats = mapOrEveryError(paths, (path) => this.#stat(path, now));
    checkLimit(
      what,
      sumOf(paths, (path) => this.sizeOf(path)),
      "bytes of sources",
      LIMITS.spriteBytes,
      "Split it.",
    );
    const read = mapOrEveryError(paths, (path, at) => this.#fingerprint(path, stats[at]));
    let next = 0;
    return sources.map((source) => ({
      ...source,
      files: source.files.map(({ path, density }) => ({ path, density, ...read[next++] })),
    }));
  }

  sizeOf(path: string): number {
    return this.#stats.get(path)?.size ?? this.#attempt(path, (file) => statSync(file).size);
  }

  /** The same for all the paths, through links too, of one file. Undefined if there is none. */
  identityOf(path: string): string | undefined {
    try {
      const { dev, ino, size } = this.#stats.get(path) ?? this.#attempt(path, (file) => statSync(file));
      return ino === 0 ? undefined : `${dev} ${ino} ${size}`;
    } catch {
      return undefined;
    }
  }

  read(path: string): Buffer {
    return this.#attempt(path, (file) => readFileSync(file));
  }

  /** The stamps to keep. One that has merely settled is no reason to rewrite the cache, unless it is rewritten anyway. */
  stamps(): { stamps: Stamp[]; changed: boolean } {
    const stamps = [...this.#current.values()];
    const differs = ([path, hash, stat]: Stamp): boolean => {
      const known = this.#known.get(path);
      return known?.[1] !== hash || (known[2] !== "" && known[2] !== stat);
    };
    return { stamps, changed: stamps.some(differs) };
  }

  /** Keeps the stamps of files that this build did not look at. */
  keepOthers(): void {
    for (const [path, stamp] of this.#known) if (!this.#current.has(path)) this.#current.set(path, stamp);
  }

  /** The change time is what makes this safe: no program can set it back, as it can the modification time. */
  #stat(path: string, now: number): string {
    const { size, mtimeMs, ctimeMs, ino, dev }: Stats = this.#attempt(path, (file) => statSync(file));
    if (size > LIMITS.sourceBytes)
      checkLimit(path, size, "bytes", LIMITS.sourceBytes, "Scale it down, or leave it out.");
    this.#stats.set(path, { dev, ino, size });
    return canTrust(ctimeMs, now) ? `${size} ${mtimeMs} ${ctimeMs} ${ino}` : "";
  }

  #fingerprint(path: string, stat: string): { hash: string; read(): Uint8Array } {
    const known = this.#current.get(path) ?? this.#known.get(path);
    const data = stat !== "" && known?.[2] === stat ? undefined : this.read(path);
    const hash = data ? contentHash(data) : (known as Stamp)[1];
    this.#current.set(path, [path, hash, stat]);
    return { hash, read: () => data ?? this.#readAs(path, hash) };
  }

  /** Content that is not what was hashed must not be cached under that hash. */
  #readAs(path: string, hash: string): Buffer {
    const data = this.read(path);
    if (contentHash(data) === hash) return data;
    throw new PolymerError("source", `${path} changed during the build. Run it again, with --force if this repeats.`);
  }

  #attempt<T>(path: string, work: (file: string) => T): T {
    try {
      return work(isAbsolute(path) ? path : this.#root + sep + path);
    } catch (error) {
      throw fileError("read", path, error);
    }
  }
}

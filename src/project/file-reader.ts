import { closeSync, fstatSync, openSync, readFileSync, readSync } from "node:fs";
import { hasSignature } from "../compile/signature.js";
import { fileError, PolymerError, systemCode } from "../errors.js";
import type { FoundFile, SourceContext } from "../sources/provider.js";
import { contentHash } from "../support/hash.js";
import { checkSourceBytes } from "../support/limits.js";
import { identityOf } from "../support/files.js";
import { splitExtension } from "../support/paths.js";
import { sniff } from "../formats/source/sniff.js";
import { canTrust } from "../support/stamps.js";
import { decodeText, peekText } from "../support/text.js";
import type { Dependencies } from "./dependencies.js";

/** A file's hash, and the size, times and inode under which that hash can be trusted without reading the file. */
export type KnownFile = [path: string, hash: string, stamp: string];

type IsOwnText = (path: string) => boolean;

/** Reads the user's files for one build. It hashes only those that may have changed since the last. */
export class FileReader {
  /** Every file that was found or read, in the project's terms. The build must never write over one. */
  readonly inputs = new Set<string>();
  /** The application's files, which were only looked through for names. */
  readonly searched = new Set<string>();
  readonly #dependencies: Dependencies;
  readonly #began = Date.now();
  readonly #known: Map<string, KnownFile>;
  readonly #current = new Map<string, KnownFile>();

  constructor(dependencies: Dependencies, known: KnownFile[] = []) {
    this.#dependencies = dependencies;
    this.#known = new Map(known.map((file) => [file[0], file]));
  }

  /** What providers and outputs are given. */
  context(
    given: Pick<SourceContext, "root" | "pluginExtensions" | "isOutput" | "warn">,
    isOwnText?: IsOwnText,
  ): SourceContext {
    return {
      ...given,
      search: (path) => (isOwnText?.(path) ? undefined : this.#search(path)),
      isInput: (path) => this.inputs.has(path),
      expect: (path) => this.#dependencies.follow(path),
      walk: (pattern, wanted) => this.#dependencies.walk(pattern, wanted),
      file: (path) => this.#file(path),
      peek: (path, length) => this.#peek(path, length),
      readBytes: (path) => this.#readByName(path),
      readText: async (path) => decodeText(await this.#readByName(path), path),
    };
  }

  /**
   * The hashes to keep for the next build, and whether the cache must be rewritten for them. It need not be for a
   * file that only lacked a stamp because it was too new to trust.
   */
  hashes(withOthers: boolean): { files: KnownFile[]; changed: boolean } {
    const differs = ([path, hash, stamp]: KnownFile): boolean => {
      const known = this.#known.get(path);
      return known?.[1] !== hash || (known[2] !== "" && known[2] !== stamp);
    };
    const files = [...(withOthers ? new Map([...this.#known, ...this.#current]) : this.#current).values()];
    return { files, changed: files.some(differs) };
  }

  /** A text that is equal for all the paths of one input, through links too. */
  identityOf(path: string): string | undefined {
    try {
      return identityOf(this.#dependencies.stamp(path));
    } catch {
      return undefined;
    }
  }

  #file(path: string): FoundFile {
    this.inputs.add(path);
    let data: Buffer | undefined;
    const stamp = (): ReturnType<Dependencies["stamp"]> => {
      const own = attempt(path, () => this.#dependencies.stamp(path));
      checkSourceBytes(path, own.size);
      return own;
    };
    const hash = (): string => {
      const current = this.#current.get(path);
      if (current) return current[1];
      const own = stamp();
      const text = canTrust(own, this.#began) ? `${own.size} ${own.mtimeMs} ${own.ctimeMs} ${own.ino}` : "";
      const known = this.#known.get(path);
      let found: string;
      if (text !== "" && known?.[2] === text) {
        found = known[1];
      } else {
        data = this.#read(path);
        found = contentHash(data);
      }
      this.#current.set(path, [path, found, text]);
      return found;
    };
    const read = (): Buffer => {
      const expected = hash();
      if (data) return data;
      // Content that is not what was hashed must not be cached under that hash.
      const fresh = this.#read(path);
      if (contentHash(fresh) === expected) return fresh;
      throw new PolymerError("source", `${path} changed during the build. Run it again, with --force if this repeats.`);
    };
    const [, extension] = splitExtension(path);
    const isVector = extension ? /^\.svg$/i.test(extension) : sniff(this.#peek(path, 256))?.name === "svg";
    return { path, isVector, size: () => stamp().size, hash, read, identity: () => this.identityOf(path) };
  }

  #peek(path: string, length: number): Buffer {
    this.#dependencies.look(path);
    let descriptor: number | undefined;
    try {
      descriptor = openSync(this.#dependencies.absolute(path), "r");
      const start = Buffer.alloc(length === Infinity ? fstatSync(descriptor).size : length);
      return start.subarray(0, readSync(descriptor, start));
    } catch {
      return Buffer.alloc(0);
    } finally {
      if (descriptor !== undefined) closeSync(descriptor);
    }
  }

  /** A file's text, to look for names in. It is decoded leniently: an old code page has its names in ASCII too. */
  #search(path: string): string | undefined {
    this.searched.add(path);
    this.#dependencies.look(path);
    try {
      const data = readFileSync(this.#dependencies.absolute(path));
      // A sheet holds the id of every source, and shows none.
      if (hasSignature(data)) return undefined;
      const text = peekText(data, data.length);
      // A NUL may be part of a letter in UTF-16, or stand alone, and nothing tells which.
      return data.includes(0) ? `${text}\n${data.toString().replaceAll("\0", "")}` : text;
    } catch (error) {
      // An editor's temporary file can go at any moment.
      if (systemCode(error) === "ENOENT") return undefined;
      throw fileError("read", path, error);
    }
  }

  async #readByName(path: string): Promise<Buffer> {
    this.inputs.add(path);
    await this.#dependencies.follow(path);
    return this.#read(path);
  }

  #read(path: string): Buffer {
    return attempt(path, () => readFileSync(this.#dependencies.absolute(path)));
  }
}

function attempt<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw fileError("read", path, error);
  }
}

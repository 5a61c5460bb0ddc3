import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { PolymerError } from "../errors.js";
import type { OutputFile } from "../model.js";
import { removeFile, writeAtomically } from "../support/atomic-write.js";
import { kindOf, readIfThere, throughLinks } from "../support/files.js";
import { contentHash } from "../support/hash.js";
import { outputHash } from "../support/line-ends.js";
import { below, joinPaths, projectPath } from "../support/paths.js";
import type { KnownFile } from "./file-reader.js";

export type FileHash = [path: string, hash: string];

/** One piece of work, such as a sprite. It stands while its key is the same and its files are intact. */
export interface Entry<Value = unknown> {
  id: string;
  key: string;
  fast: boolean;
  files: FileHash[];
  value: Value;
}

export interface CacheIndex {
  stamps: KnownFile[];
  entries: Entry[];
  /** Every file that a build wrote. Nothing else is ever deleted. */
  owned: FileHash[];
  /** Sheets that are written, and that `onSpriteSaved` has not yet dealt with. */
  unannounced: string[];
}

/** The format of the cache's files. A file of any other version reads as empty, which costs a rebuild. */
const VERSION = 1;
/** Each file is JSON whose body carries its own checksum, so that damage of any kind reads as an empty cache. */
const ENVELOPE = new RegExp(`^\\{"version":${VERSION},"checksum":"([\\da-f]{32})","body":`);

function memoPart(entry: string): string {
  return contentHash(entry).slice(0, 12);
}

/** Projects may share a cache folder. Each but the folder's parent adds a hash of its relative path to its id. */
function projectSuffix(root: string, folder: string): string {
  const place = resolve(throughLinks(root), folder);
  const way = projectPath(throughLinks(place), throughLinks(root));
  return way === ".." ? "" : `-${contentHash(way).slice(0, 8)}`;
}

/** The files of one project in the cache folder. With no folder, `memory` stands in for it. */
export class CacheStore {
  readonly #root: string;
  readonly #folder: string | false;
  readonly #id: string;
  /** The id under which an earlier release kept the index. */
  readonly #plainId: string;
  readonly #memory: Map<string, string>;

  constructor(root: string, folder: string | false, id: string, memory: Map<string, string> = new Map()) {
    this.#root = root;
    this.#folder = folder;
    this.#id = folder === false ? id : id + projectSuffix(root, folder);
    this.#plainId = id;
    this.#memory = memory;
  }

  /** `isTarget` says whether one of this config's rules could have written a path. */
  readIndex(isTarget: (path: string) => boolean): CacheIndex {
    const index = this.#read<CacheIndex>("index") ?? this.#firstReleaseIndex(isTarget);
    return { stamps: [], entries: [], owned: [], unannounced: [], ...index };
  }

  /** The index as it is on disk. */
  indexFile(): FileHash {
    const path = this.#path("index");
    return [path, outputHash(path, readIfThere(resolve(this.#root, path)) ?? "")];
  }

  readMemo(entry: string): Map<string, unknown> {
    return new Map(this.#read<[string, unknown][]>(memoPart(entry)));
  }

  /** The files to write for a new index and the memos that changed. */
  filesFor(index: CacheIndex, memos: Map<string, Map<string, unknown>>): OutputFile[] {
    const parts = [...memos].map(([entry, values]) => this.#file(memoPart(entry), [...values]));
    parts.push(this.#file("index", { ...index, hasOneOwner: true }));
    if (this.#folder === false) {
      for (const { path, data } of parts) this.#memory.set(path, data as string);
      return [];
    }
    this.#makeWay(this.#folder);
    const isNew = !existsSync(resolve(this.#root, this.#folder));
    return isNew ? [{ path: joinPaths(this.#folder, ".gitignore"), data: "*\n" }, ...parts] : parts;
  }

  write(index: CacheIndex): void {
    writeAtomically(this.#root, this.filesFor(index, new Map()));
  }

  dropMemo(entry: string): void {
    if (this.#folder !== false) removeFile(this.#root, this.#path(memoPart(entry)));
  }

  /** The first release let projects share an index, so a path outside this project may be another's file. */
  #firstReleaseIndex(isTarget: (path: string) => boolean): CacheIndex | undefined {
    const index = this.#read<CacheIndex & { hasOneOwner?: true }>("index", this.#plainId);
    if (!index || index.hasOneOwner) return undefined;
    return { ...index, owned: index.owned.filter(([path]) => below("", path) !== undefined || isTarget(path)) };
  }

  #path(part: string, id: string = this.#id): string {
    return joinPaths(this.#folder || ".", `${id}.${part}.json`);
  }

  #file(part: string, value: unknown): OutputFile {
    const body = JSON.stringify(value);
    return { path: this.#path(part), data: `{"version":${VERSION},"checksum":"${contentHash(body)}","body":${body}}` };
  }

  #read<T>(part: string, id?: string): T | undefined {
    const path = this.#path(part, id);
    const stored = this.#folder === false ? this.#memory.get(path) : readIfThere(resolve(this.#root, path));
    const text = stored?.toString() ?? "";
    const [head, checksum] = ENVELOPE.exec(text) ?? [];
    const body = text.slice(head?.length, -1);
    return checksum === contentHash(body) ? (JSON.parse(body) as T) : undefined;
  }

  /** The Ruby tool kept a YAML file where the folder goes. Any other file there may be the user's. */
  #makeWay(folder: string): void {
    const place = resolve(this.#root, folder);
    if (kindOf(place) !== "file") return;
    if (!/polymer[.-]cache$/.test(folder) && !readIfThere(place)?.includes(":cache_version")) {
      throw new PolymerError("config", `\`cache\` is "${folder}", which is a file. Name a folder, or delete the file.`);
    }
    removeFile(this.#root, folder);
  }
}

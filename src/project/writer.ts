import { resolve } from "node:path";
import { PolymerError, throwAll } from "../errors.js";
import type { Bytes, OutputFile } from "../model.js";
import { targetIsSource } from "../sources/plan-rules.js";
import { changeCase, hardLinkNotes, removeFile, writeAtomically } from "../support/atomic-write.js";
import { identityAt, kindOf, readIfThere, throughLinks } from "../support/files.js";
import { outputHash, withLineFeeds } from "../support/line-ends.js";
import { clashKey, projectPath } from "../support/paths.js";
import { type Backups, backupsOf, type Doubtful } from "./backups.js";
import type { FileHash } from "./cache-store.js";
import type { FileReader } from "./file-reader.js";
import { lastWritesOf, noteWrites } from "./last-writers.js";
import { type Evidence, ownerByContent, ownerOf, type Replacement } from "./ownership.js";
import { type Rename, renamesFor } from "./respelling.js";

export interface Changes {
  written: string[];
  removed: string[];
  /** Outputs and their folders that are on disk in another case. */
  renames: Rename[];
  /** Copies of files that are replaced, and that may be the user's. */
  backups: OutputFile[];
  warnings: string[];
  notes: string[];
}

interface Leeway extends Pick<Evidence, "hasHook"> {
  force: boolean;
}

interface Output {
  path: string;
  hash: string;
  /** Absent for a file that is known to be on disk already. */
  file?: OutputFile;
}

/** Every file of a build goes through here. It knows which files are Polymer's own, and never loses any other. */
export class Writer {
  readonly #root: string;
  readonly #config: string | null;
  readonly #owned: Map<string, string>;
  /** The owned files by their real paths, under which a pattern may find them. */
  #ownedByRealPath: Map<string, string> | undefined;
  readonly #outputs = new Map<string, Output>();

  /** `owned` is what the last build of this config wrote. */
  constructor(root: string, config: string | null, owned: FileHash[]) {
    this.#root = root;
    this.#config = config;
    this.#owned = new Map(owned);
  }

  get outputs(): FileHash[] {
    return [...this.#outputs.values()].map(({ path, hash }) => [path, hash]);
  }

  get isAsBefore(): boolean {
    return (
      this.#owned.size === this.#outputs.size && this.outputs.every(([path, hash]) => this.#owned.get(path) === hash)
    );
  }

  /** Whether the cache lists this file, with whatever content. */
  owns(path: string): boolean {
    return this.#owned.has(path);
  }

  /** Whether an earlier build wrote this file, and it is still as written. */
  wrote(path: string): boolean {
    const real = (own: string): string => projectPath(throughLinks(this.#root), throughLinks(resolve(this.#root, own)));
    this.#ownedByRealPath ??= new Map([...this.#owned].map(([own, hash]) => [real(own), hash]));
    const hash = this.#owned.get(path) ?? this.#ownedByRealPath.get(path);
    return hash !== undefined && this.isIntact([path, hash]);
  }

  isIntact([path, hash]: FileHash): boolean {
    return this.#hashOnDisk(path) === hash;
  }

  add(file: OutputFile): FileHash {
    const hash = outputHash(file.path, file.data);
    this.#claim({ path: file.path, hash, file });
    return [file.path, hash];
  }

  keep([path, hash]: FileHash): void {
    this.#claim({ path, hash });
  }

  /** The content that an output will have after the commit. Undefined if the path is not an output. */
  read(path: string): Bytes | undefined {
    const output = this.#outputs.get(clashKey(path));
    return output && withLineFeeds(path, output.file?.data ?? this.#onDisk(path) ?? "");
  }

  /** Takes an output as it now is on disk, and returns its hash. */
  adopt(path: string): string | undefined {
    const output = this.#outputs.get(clashKey(path));
    const hash = this.#hashOnDisk(path);
    if (!output || !hash || hash === output.hash) return hash;
    output.hash = hash;
    noteWrites(this.#config, [[resolve(this.#root, path), hash]]);
    return hash;
  }

  /** What a commit would do. It refuses to touch an input; and, unless forced, a file that is someone else's. */
  changes(reader: FileReader, leeway: Leeway): Changes {
    const inputKeys = new Set([...reader.inputs].map(clashKey));
    for (const [key, { path, file }] of this.#outputs) {
      if (inputKeys.has(key)) throw blamed(targetIsSource(path), file);
    }
    const differing = this.#differingFromDisk();
    const current = new Set(this.outputs.map(([path]) => path));
    const renames = renamesFor(this.#root, [...current]);
    const renamed = [...current].filter((path) => renames.some(([, to]) => `${path}/`.startsWith(`${to}/`)));
    const written = [...new Set([...differing.map(({ file }) => file.path), ...renamed])];
    const replaced = differing.filter((one): one is Replacement => one.found !== undefined);
    const renamedKeys = new Set(renamed.map(clashKey));
    const obsolete = [...this.#owned.keys()].filter(
      (path) => !current.has(path) && !renamedKeys.has(clashKey(path)) && this.wrote(path),
    );
    if (replaced.length === 0 && obsolete.length === 0)
      return { written, removed: [], renames, backups: [], warnings: [], notes: [] };

    // Links give one file several paths, so files are compared by their identity on disk too.
    const identity = (path: string): string | undefined => identityAt(resolve(this.#root, path));
    const inputIds = new Set([...reader.inputs].map((path) => reader.identityOf(path)).filter(Boolean));
    const outputIds = new Set([...current].map(identity).filter(Boolean));
    const overwriting = differing.find(({ file }) => inputIds.has(identity(file.path)))?.file;
    if (overwriting) throw blamed(targetIsSource(overwriting.path), overwriting);
    const removed = obsolete.filter((path) => !inputIds.has(identity(path)) && !outputIds.has(identity(path)));
    const { files: backups, warnings, notes } = this.#guard(replaced, leeway);
    const linkNotes = replaced.flatMap(({ file }) => hardLinkNotes(this.#root, file.path));
    return { written, removed, renames, backups, warnings, notes: [...notes, ...linkNotes] };
  }

  /** The outputs and the files to be removed. The cache lists both during `commit`, so a killed build forgets none. */
  ownedUntil({ removed }: Changes): FileHash[] {
    return [...this.outputs, ...removed.map((path): FileHash => [path, this.#owned.get(path) as string])];
  }

  /** Copies go first, then the cache's own files, then the outputs. */
  commit({ written, removed, renames, backups }: Changes, cacheFiles: OutputFile[]): void {
    const outputs = written.map((path) => this.#outputs.get(clashKey(path)) as Output);
    writeAtomically(this.#root, [...backups, ...cacheFiles, ...outputs.flatMap(({ file }) => file ?? [])]);
    for (const [from, to] of renames) changeCase(this.#root, from, to);
    for (const path of removed) removeFile(this.#root, path);
    const changed = [...outputs, ...removed.map((path) => ({ path, hash: undefined }))];
    noteWrites(
      this.#config,
      changed.map(({ path, hash }) => [resolve(this.#root, path), hash]),
    );
  }

  /** The outputs that have to be written, each with what is at its path now. */
  #differingFromDisk(): { file: OutputFile; found: Bytes | undefined }[] {
    const differing = [];
    for (const { path, hash, file } of this.#outputs.values()) {
      if (!file) continue;
      const found = this.#onDisk(path);
      if (!found || outputHash(path, found) !== hash) differing.push({ file, found });
    }
    return differing;
  }

  /** Refuses to replace someone else's file unless forced, and backs up every file that may not be Polymer's. */
  #guard(replaced: Replacement[], { force, hasHook }: Leeway): Backups {
    let texts: ReturnType<Evidence["texts"]> | undefined;
    const evidence: Evidence = {
      isListed: (path) => this.owns(path),
      hasHook,
      texts: () => (texts ??= this.#textsBeforeAndAfter()),
    };
    const ownedHashes = new Map([...this.#owned].map(([path, hash]) => [clashKey(path), hash]));
    const warnings: string[] = [];
    const doubtful: Doubtful[] = [];
    const refusals: PolymerError[] = [];
    for (const replacement of replaced) {
      const { file, found } = replacement;
      const hash = outputHash(file.path, found);
      const writes = lastWritesOf(resolve(this.#root, file.path));
      const [lastConfig, lastHash] = writes.find(([, written]) => written === hash) ?? [];
      if (lastConfig && this.#isAnotherConfig(lastConfig)) {
        warnings.push(
          `${lastConfig} and ${this.#config} both write ${file.path}, and replace each other's. Give each its own path.`,
        );
      }
      const isOnRecord = Boolean(lastHash) || ownedHashes.get(clashKey(file.path)) === hash;
      const owner = isOnRecord ? "polymer" : ownerOf(replacement, evidence);
      if (owner !== "polymer") doubtful.push({ ...replacement, isLikelyOurs: owner === "likely polymer" });
      if (owner === "someone else" && !force) refusals.push(blamed(notOurs(file.path), file));
    }
    throwAll(refusals);
    const backups = backupsOf(this.#root, doubtful);
    return { ...backups, warnings: [...warnings, ...backups.warnings] };
  }

  /** Whether `config` is a config file that still exists, and is not this project's. */
  #isAnotherConfig(config: string): boolean {
    return Boolean(this.#config) && config !== this.#config && kindOf(config) === "file";
  }

  #textsBeforeAndAfter(): ReturnType<Evidence["texts"]> {
    return [...this.#outputs.values()].flatMap(({ path, file }) => {
      const found = typeof file?.data === "string" && this.#onDisk(path);
      if (!found || found.toString().trim() === "") return [];
      const isOurs =
        this.isIntact([path, this.#owned.get(path) ?? ""]) || ownerByContent({ file, found }) === "polymer";
      return { before: found.toString(), after: file.data as string, isOurs };
    });
  }

  #claim(output: Output): void {
    const other = this.#outputs.get(clashKey(output.path));
    if (!other) {
      this.#outputs.set(clashKey(output.path), output);
      return;
    }
    if (other.path === output.path && other.hash === output.hash) return;
    const twin = other.path === output.path ? "" : ` and ${other.path}, which are one file where case does not count`;
    const message = `Two outputs would be written to ${output.path}${twin}. Give each its own path; :name stands for a sprite's name.`;
    throw blamed(new PolymerError("config", message), output.file);
  }

  #onDisk(path: string): Buffer | undefined {
    return readIfThere(resolve(this.#root, path));
  }

  #hashOnDisk(path: string): string | undefined {
    const data = this.#onDisk(path);
    return data && outputHash(path, data);
  }
}

/** Names the plugin that made the file, if one did. */
function blamed(error: PolymerError, file: OutputFile | undefined): PolymerError {
  if (!file?.plugin) return error;
  return new PolymerError(error.code, `Plugin "${file.plugin}" cannot write its file: ${error.message}`);
}

function notOurs(path: string): PolymerError {
  return new PolymerError(
    "config",
    `${path} is there already, and Polymer did not write it. Move it, choose another path, or replace it with --force.`,
  );
}

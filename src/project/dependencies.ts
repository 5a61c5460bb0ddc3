import { statSync } from "node:fs";
import { dirname, resolve, sep } from "node:path";
import { mayBeImage } from "../sources/files/file-provider.js";
import type { Pattern } from "../sources/files/pattern.js";
import { type Entry, walk } from "../sources/files/walk.js";
import type { Wanted } from "../sources/provider.js";
import { below, projectPath } from "../support/paths.js";
import { encodeStamps, type Stamp, stampFrom } from "../support/stamps.js";
import type { Watched } from "./watcher.js";

/** The folders to watch for these absolute files. A watch on a file itself is lost when an editor replaces it. */
export function foldersOf(files: Iterable<string>): Watched[] {
  return [...files].map((file) => ({ folder: dirname(file), depth: 0 }));
}

/** Called before a file is read or a folder searched. `path` is absolute, and `watched` is what to watch for it. */
type BeforeLooking = (watched: Watched, path: string) => Promise<unknown>;

/** Records every path that a build looks at. The build reaches the disk through it, so no list is kept by hand. */
export class Dependencies {
  /** The absolute paths of the files that were read by name: the config, what it imports, and templates. */
  readonly files = new Set<string>();
  readonly #root: string;
  readonly #began = Date.now();
  readonly #searches = new Map<string, { pattern: Pattern; wanted: Wanted }>();
  /** By absolute path. Undefined where there was nothing. */
  readonly #stamps = new Map<string, Stamp | undefined>();
  readonly #folders = new Map<string, string>();
  readonly #beforeLooking: BeforeLooking | undefined;

  /** A watcher passes `beforeLooking`, so that it is in place before a folder is read, and misses no edit. */
  constructor(root: string, beforeLooking?: BeforeLooking) {
    this.#root = root;
    this.#beforeLooking = beforeLooking;
  }

  get searched(): Watched[] {
    return [...this.#searches.values()].map(({ pattern }) => this.#watchedFor(pattern));
  }

  /** The folders that a watcher has to follow. */
  get watched(): Watched[] {
    return [...this.searched, ...foldersOf(this.files)];
  }

  async walk(pattern: Pattern, wanted: Wanted): Promise<Entry[]> {
    this.#searches.set(`${pattern.folder}\0${pattern.glob}\0${wanted}`, { pattern, wanted });
    const watched = this.#watchedFor(pattern);
    await this.#beforeLooking?.(watched, watched.folder);
    // A folder's stamp moves when a name in it comes or goes.
    return walk(this.#root, pattern, (path) => this.look(path));
  }

  /** To be awaited before a single file is read. */
  async follow(path: string): Promise<void> {
    const file = resolve(this.#root, path);
    this.files.add(file);
    await this.#beforeLooking?.(foldersOf([file])[0], file);
    this.look(file);
  }

  /** A file's stamp as it was when this build first asked. It throws as `statSync` does. */
  stamp(path: string): Stamp {
    const file = this.absolute(path);
    const stamp = this.#stamps.get(file) ?? stampFrom(statSync(file));
    this.#stamps.set(file, stamp);
    return stamp;
  }

  /** Notes a path, whether or not anything is there. */
  look(path: string): void {
    try {
      this.stamp(path);
    } catch {
      this.#stamps.set(this.absolute(path), undefined);
    }
  }

  /** Each folder is resolved once, since a set has thousands of files in a few of them. */
  absolute(path: string): string {
    const cut = path.lastIndexOf("/") + 1;
    const folder = path.slice(0, cut);
    const name = path.slice(cut);
    if (!/^[^.\\:]/.test(name) || /[\\:]/.test(name)) return resolve(this.#root, path);
    if (!this.#folders.has(folder)) this.#folders.set(folder, resolve(this.#root, folder, "_").slice(0, -2) + sep);
    return this.#folders.get(folder) + name;
  }

  /** Whether a change at this absolute path could change what the build saw. */
  concerns(file: string, isFolder: boolean): boolean {
    if (this.files.has(file) || (isFolder && [...this.files].some((own) => own.startsWith(file + sep)))) return true;
    const path = projectPath(this.#root, file);
    return [...this.#searches.values()].some(({ pattern, wanted }) => {
      if (!isFolder) {
        const isWanted = wanted === "files" || (wanted === "images" && mayBeImage(path));
        return isWanted && pattern.matches(path);
      }
      const isAbove = path === "" || `${pattern.folder}/`.startsWith(`${path}/`);
      const subfoldersMatter = pattern.depth > 0 || wanted === "folders";
      return isAbove || (subfoldersMatter && below(pattern.folder, path) !== undefined);
    });
  }

  /** Every path that was looked at, and one text for their stamps. That is undefined if one was too new to trust. */
  stamped(): { paths: string[]; stamp: string | undefined } {
    return { paths: [...this.#stamps.keys()], stamp: encodeStamps([...this.#stamps.values()], this.#began) };
  }

  #watchedFor({ folder, depth, glob }: Pattern): Watched {
    return { folder: resolve(this.#root, folder), depth, glob };
  }
}

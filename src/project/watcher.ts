import { statSync } from "node:fs";
import { basename, dirname, relative, sep } from "node:path";
import type { FSWatcher } from "chokidar";
import { messageOf, PolymerError } from "../errors.js";
import { isWorthEntering } from "../sources/files/pattern.js";
import { kindOf } from "../support/files.js";

/** An absolute folder, and how many levels below it count. `glob` may name hidden folders to look into. */
export interface Watched {
  folder: string;
  depth: number;
  glob?: string;
}

export interface WatcherHandlers {
  /** Whether a change at this absolute path calls for another run. */
  matters(path: string, isFolder: boolean): boolean;
  /** Never called while a run is under way. Changes during one lead to one more. */
  run(): Promise<void>;
  onError(error: Error): void;
}

/** Long enough to gather the events of one save. */
const QUIET_MS = 10;

/** Runs some work again whenever its files change. */
export class Watcher {
  readonly #handlers: WatcherHandlers;
  readonly #watchers = new Map<string, FSWatcher>();
  #timer: NodeJS.Timeout | undefined;
  #running: Promise<void> | undefined;
  #again = false;
  #closed = false;

  constructor(handlers: WatcherHandlers) {
    this.#handlers = handlers;
  }

  /** Watches exactly these folders from now on. It resolves to those that were not being watched until now. */
  async watch(folders: Watched[]): Promise<Watched[]> {
    const before = new Set(this.#watchers.keys());
    const wanted = await this.add(folders);
    for (const [key, watcher] of this.#watchers) {
      if (wanted.has(key)) continue;
      this.#watchers.delete(key);
      await watcher.close();
    }
    return [...wanted].flatMap(([key, watched]) => (before.has(key) ? [] : watched));
  }

  /** Watches these folders too. It resolves, to them by their keys, when no change in them can be missed. */
  async add(folders: Watched[]): Promise<Map<string, Watched>> {
    const { watch } = await import("chokidar");
    // A folder that was deleted and made again has a new identity, and needs a new watcher.
    const keyOf = ({ folder, depth, glob }: Watched): string => `${folder}\0${depth}\0${glob}\0${inodeOf(folder)}`;
    const wanted = new Map(withoutCovered(folders.map(nearestThere)).map((one) => [keyOf(one), one]));
    // chokidar shares its handles by path, so one for a folder that has been replaced must be closed first.
    for (const [key, watcher] of this.#watchers) {
      const [folder, , , identity] = key.split("\0");
      if (identity === inodeOf(folder)) continue;
      this.#watchers.delete(key);
      await watcher.close();
    }
    for (const [key, { folder, depth, glob = "" }] of wanted) {
      if (this.#watchers.has(key) || this.#closed) continue;
      const isHidden = (path: string): boolean =>
        relative(folder, path)
          .split(sep)
          .some((name) => !isWorthEntering(name, { glob }));
      const watcher = watch(folder, {
        depth,
        ignoreInitial: true,
        ignorePermissionErrors: true,
        ignored: (path, stats) => Boolean(stats?.isDirectory()) && isHidden(path),
      });
      this.#watchers.set(key, watcher);
      watcher.on("all", (event, path) => this.#handlers.matters(path, event.endsWith("Dir")) && this.runIn(QUIET_MS));
      watcher.on("error", (cause) => {
        if ((cause as NodeJS.ErrnoException).code === "ELOOP") return;
        this.#handlers.onError(
          new PolymerError(
            "source",
            `Cannot watch ${folder}: ${messageOf(cause)}. Set CHOKIDAR_USEPOLLING=1 to poll instead.`,
            { cause },
          ),
        );
      });
      await new Promise<void>((resolve) => watcher.once("ready", resolve));
    }
    return wanted;
  }

  /** Takes the place of any run that is waiting to start. */
  runIn(milliseconds: number): void {
    clearTimeout(this.#timer);
    if (!this.#closed) this.#timer = setTimeout(() => void this.runNow(), milliseconds);
  }

  runNow(): Promise<void> {
    this.#again = true;
    this.#running ??= (async () => {
      while (this.#again && !this.#closed) {
        this.#again = false;
        await this.#handlers.run().catch((error: Error) => this.#handlers.onError(error));
      }
    })().finally(() => (this.#running = undefined));
    return this.#running;
  }

  /** Lets a run that is under way finish. */
  async close(): Promise<void> {
    this.#closed = true;
    clearTimeout(this.#timer);
    await this.#running;
    await Promise.all([...this.#watchers.values()].map((watcher) => watcher.close()));
  }
}

/** A folder that does not exist yet is watched through its nearest ancestor that does. */
function nearestThere(watched: Watched): Watched {
  const parent = dirname(watched.folder);
  return kindOf(watched.folder) === "folder" || parent === watched.folder
    ? watched
    : nearestThere({ folder: parent, depth: 0, glob: basename(watched.folder) });
}

/** A folder that is searched needs no second watcher for single files in it. Two would report each change twice. */
function withoutCovered(folders: Watched[]): Watched[] {
  const searched = new Set(folders.filter(({ glob }) => glob !== undefined).map(({ folder }) => folder));
  return folders.filter(({ folder, depth, glob }) => glob !== undefined || depth > 0 || !searched.has(folder));
}

function inodeOf(folder: string): string {
  const stats = statSync(folder, { throwIfNoEntry: false });
  return `${stats?.ino} ${stats?.birthtimeMs}`;
}

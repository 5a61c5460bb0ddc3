import type { ResolvedConfig } from "../config/resolve.js";
import { readIfThere } from "../support/files.js";
import { outputHash } from "../support/line-ends.js";
import type { Memory } from "./build.js";
import { Dependencies, foldersOf } from "./dependencies.js";
import { Poller } from "./poller.js";
import type { BuildOptions, Project } from "./project.js";
import type { BuildResult } from "./report.js";
import { Watcher } from "./watcher.js";

export interface WatchPace {
  /** After an edit, build large raster sprites as `fast` does, and then again in full. `onBuild` hears of both. */
  quickFirst?: boolean;
}

export interface WatchHandlers<Result = BuildResult> {
  /** Called after every build that succeeds, the first one too. */
  onBuild?(result: Result): void;
  /** Called for every build that fails. Watching goes on. Default: a process warning. */
  onError?(error: Error): void;
}

export interface Watching {
  close(): Promise<void>;
}

/** A full build keeps the thread busy, so a dev server first gets this long to hand the quick sheets to its pages. */
const PAUSE_MS = 500;

/** Builds again whenever something that the last build looked at, or wrote, changes. Resolves after the first build. */
export async function watchProject(
  project: Project,
  options: Omit<BuildOptions, "check"> & WatchHandlers & WatchPace,
): Promise<Watching> {
  const { root, file: configFile } = project.loader;
  const memory: Memory = { decoded: new Map(), cacheFiles: new Map() };
  let { force } = options;
  /** Undefined while it is stale or broken. */
  let config: ResolvedConfig | undefined;
  let configFiles = configFile ? [configFile] : [];
  let configEdits = 0;
  /** What the last successful build looked at. */
  let lastGood = new Dependencies(root);
  /** What the latest build looked at. It may have failed before it had seen everything. */
  let latest = new Dependencies(root);
  let outputs = new Map<string, string>();

  /** Since the last build began. */
  let isEdited = false;
  let owesFullBuild = false;

  const concernsBuild = (file: string, isFolder: boolean): boolean => {
    // While the config is broken, the file that mends it may be one that it has not yet managed to import.
    const mayMendConfig = !config && /\.([cm]?[jt]s|json)$/.test(file);
    if (configFiles.includes(file) || mayMendConfig) {
      config = undefined;
      configEdits++;
      return true;
    }
    if (outputs.has(file)) return outputHash(file, readIfThere(file) ?? "gone") !== outputs.get(file);
    return lastGood.concerns(file, isFolder) || latest.concerns(file, isFolder);
  };

  const matters = (file: string, isFolder: boolean): boolean => {
    const isConcerned = concernsBuild(file, isFolder);
    isEdited ||= isConcerned;
    return isConcerned;
  };

  const load = async (): Promise<ResolvedConfig> => {
    await watcher.add(foldersOf(configFiles));
    const files: string[] = [];
    const editsBefore = configEdits;
    try {
      const loaded = await project.loader.load(files);
      configFiles = files;
      // An edit while it was loading leaves it stale.
      if (configEdits === editsBefore) config = loaded;
      return loaded;
    } finally {
      configFiles = [...new Set([...configFiles, ...files])];
      await watcher.add(foldersOf(configFiles));
    }
  };

  const run = async (): Promise<void> => {
    const isQuick = Boolean(options.quickFirst && !options.fast && isEdited);
    isEdited = false;
    poller.refresh();
    const current = config ?? (await load());
    latest = new Dependencies(root, (watched, path) => {
      poller.add(path);
      return watcher.add([watched]);
    });
    const setup = { memory, dependencies: latest, fastWhereSlow: isQuick, acceptFast: isQuick };
    const result = await project.run(current, { ...options, force, check: false }, setup);
    const names = new Set(result.sprites.map(({ name }) => name));
    for (const name of memory.decoded.keys()) if (!names.has(name)) memory.decoded.delete(name);
    force = false;
    lastGood = latest;
    outputs = project.files;
    poller.keepOnly(new Set([...latest.files, ...latest.searched.map(({ folder }) => folder)]));
    const opened = await watcher.watch([...latest.watched, ...foldersOf([...configFiles, ...outputs.keys()])]);
    owesFullBuild = isQuick && project.hasFastResults;
    if (owesFullBuild && !isEdited) watcher.runIn(PAUSE_MS);
    // A folder that seems replaced since it was searched has had no watcher for a moment, and may have changed.
    if (opened.some(({ glob }) => glob !== undefined)) watcher.runIn(0);
    options.onBuild?.(result);
  };

  const onError = options.onError ?? ((error: Error): void => process.emitWarning(error));
  const watcher = new Watcher({ matters, run, onError });
  const poller = new Poller(() => {
    isEdited = true;
    watcher.runIn(0);
  });
  await watcher.runNow();
  return {
    async close() {
      poller.close();
      await watcher.close();
      // Quick sheets are large, and must not be left for somebody to commit.
      if (!owesFullBuild) return;
      isEdited = false;
      await run().catch(onError);
    },
  };
}

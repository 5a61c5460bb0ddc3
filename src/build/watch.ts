import { dirname, resolve } from "node:path";
import { loadProject, locateConfig } from "../config/load.js";
import { type Project, sourcePatterns } from "../config/project.js";
import { mayBeImage } from "../sources/find.js";
import { below, type Pattern } from "../sources/pattern.js";
import { contentHash } from "../support/hash.js";
import { projectPath } from "../support/paths.js";
import { type BondOptions, type BondResult, resultOf } from "./bond.js";
import { Build, type Memory } from "./build.js";
import { readIfThere } from "./commit.js";
import { type Rebase, templatesOf } from "./outputs.js";
import { runPipeline } from "./pipeline.js";
import { type Watched, Watcher } from "./watcher.js";

export interface WatchOptions extends Omit<BondOptions, "check"> {
  /** Called after every build that succeeds, the first one too. */
  onBuild?(result: BondResult): void;
  /** Called for every build that fails. Watching goes on. Default: a process warning. */
  onError?(error: Error): void;
}

export interface Watching {
  close(): Promise<void>;
}

/** Resolves after the first build, whether that succeeded or not. It rejects only when there is no config to watch. */
export async function watch(options: WatchOptions, rebase?: (project: Project) => Rebase): Promise<Watching> {
  const config = locateConfig(options) ?? options.config;
  const memory: Memory = { decoded: new Map(), cacheFiles: new Map() };
  let project: Project | undefined;
  let isConfigStale = true;
  let force = options.force;
  let configFiles = typeof config === "string" ? [config] : [];
  let patterns: Pattern[] = [];
  let templates: string[] = [];
  let outputs = new Map<string, string>();

  const isAsWritten = (file: string): boolean => contentHash(readIfThere(file) ?? "gone") === outputs.get(file);
  const folders = (): Watched[] => [
    ...patterns.map(({ folder, depth, glob }) => ({ folder: resolve(project?.root ?? "", folder), depth, glob })),
    ...[...configFiles, ...templates, ...outputs.keys()].map((file) => ({ folder: dirname(file), depth: 0 })),
  ];

  const matters = (file: string, isFolder: boolean): boolean => {
    // While the config is broken, the file that mends it may be one that it has not yet managed to import.
    if (configFiles.includes(file) || (isConfigStale && /\.([cm]?[jt]s|json)$/.test(file)))
      return (isConfigStale = true);
    if (outputs.has(file)) return !isAsWritten(file);
    if (templates.includes(file)) return true;
    const path = projectPath(project?.root ?? "", file);
    if (!isFolder) return mayBeImage(path) && patterns.some((pattern) => pattern.matches(path));
    return patterns.some(
      ({ folder, depth }) =>
        (depth > 0 && below(folder, path) !== undefined) || `${folder}/`.startsWith(`${path}/`) || path === "",
    );
  };

  const run = async (): Promise<void> => {
    try {
      if (isConfigStale || !project) await reload();
    } finally {
      patterns = project ? sourcePatterns(project) : [];
      // Before the build, so that an edit made during it is seen.
      await watcher.watch(folders());
    }
    const current = project as Project;
    const { sprites, fast, onProgress } = options;
    const build = new Build(current, { force, fast, onProgress, memory });
    const result = await runPipeline(current, build, { sprites, rebase: rebase?.(current) });
    for (const name of memory.decoded.keys())
      if (!result.built.some(({ sprite }) => sprite.name === name)) memory.decoded.delete(name);
    force = false;
    outputs = new Map(build.files.outputs.map(([path, hash]) => [resolve(current.root, path), hash]));
    await watcher.watch(folders());
    options.onBuild?.(resultOf(current, result));
  };

  const reload = async (): Promise<void> => {
    await watcher.watch(folders());
    const files: string[] = [];
    isConfigStale = false;
    try {
      const loaded = await loadProject({ ...options, config }, files);
      project = loaded;
      templates = templatesOf(loaded).map((path) => resolve(loaded.root, path));
      configFiles = files;
    } catch (error) {
      isConfigStale = true;
      configFiles = [...new Set([...configFiles, ...files])];
      throw error;
    }
  };

  const watcher = new Watcher({ matters, run, onError: options.onError ?? ((error) => process.emitWarning(error)) });
  await watcher.runNow();
  return { close: () => watcher.close() };
}

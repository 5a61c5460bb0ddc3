import { resolve } from "node:path";
import type { ConfigLoader } from "../config/load.js";
import type { ResolvedConfig } from "../config/resolve.js";
import type { AnyOutput } from "../outputs/output.js";
import type { RewriteUrl } from "../outputs/urls.js";
import type { Verdict } from "../sources/plan-rules.js";
import { projectPath } from "../support/paths.js";
import { Build, type BuildSetup, type Progress } from "./build.js";
import type { BuiltSprite } from "./cached-sprite.js";
import type { BuildResult } from "./report.js";
import { runBuild } from "./run.js";
import { snapshotName, takeSnapshot } from "./snapshot.js";
import { upToDateReport } from "./up-to-date.js";

export interface BuildOptions {
  /** Build only the sprites with these names. */
  sprites?: string[];
  /** Ignore the cache, and replace files that Polymer did not write. Copies of those are kept. */
  force?: boolean;
  /** Skip optimising. A later full build does not take the result for its own. */
  fast?: boolean;
  /** Write nothing, and list in `stale` what a build would change. */
  check?: boolean;
  /** Changes a sheet's URL, as the output at the path `from` will hold it. */
  rewriteUrl?: RewriteUrl;
  onProgress?(progress: Progress): void;
}

/** A config and its outputs. After a build it knows what that read and wrote. */
export class Project {
  readonly loader: ConfigLoader;
  readonly #outputs: readonly AnyOutput[];
  #last: Build | undefined;
  #lastWhole: Build | undefined;

  constructor(loader: ConfigLoader, outputs: readonly AnyOutput[]) {
    this.loader = loader;
    this.#outputs = outputs;
  }

  /** What the last build that succeeded wrote or kept: each absolute path, with the hash of its content. */
  get files(): Map<string, string> {
    return new Map(this.#lastWhole?.writer.outputs.map(([path, hash]) => [resolve(this.loader.root, path), hash]));
  }

  /** Whether the last build that succeeded left work for a full one. */
  get hasFastResults(): boolean {
    return this.#lastWhole?.cache.hasFastResults ?? false;
  }

  /** The absolute paths that the last build looked at, whether it succeeded or not. */
  get dependencies(): { files: string[]; folders: string[] } {
    if (!this.#last) return { files: [], folders: [] };
    const { config, dependencies, inputs } = this.#last;
    const files = [...config.files, ...inputs.map((path) => dependencies.absolute(path))];
    return { files: [...new Set(files)], folders: [...new Set(dependencies.searched.map(({ folder }) => folder))] };
  }

  /** A text output of the last good build, by absolute path, with other URLs. Undefined if it holds no URL. */
  async render(file: string, rewriteUrl: RewriteUrl): Promise<string | undefined> {
    return this.#lastWhole?.render(projectPath(this.loader.root, file), rewriteUrl);
  }

  /** Loads the config afresh, and builds it. */
  async build(options: BuildOptions = {}): Promise<BuildResult> {
    return this.run(await this.loader.load([]), options);
  }

  /** Builds, unless the last build's snapshot is current. If it is, `files` and `dependencies` are not updated. */
  async buildUnlessUpToDate(options: BuildOptions): Promise<BuildResult> {
    const config = await this.loader.load([]);
    const mayReuse = isPlain(options) && !options.force;
    const report = mayReuse && (await upToDateReport(snapshotName(config), config.given, Boolean(options.fast)));
    if (!report) return this.run(config, options);
    return { root: config.root, ...report, written: [], removed: [], stale: [] };
  }

  async run(
    config: ResolvedConfig,
    options: BuildOptions,
    watching?: Pick<BuildSetup, "memory" | "dependencies" | "fastWhereSlow" | "acceptFast">,
  ): Promise<BuildResult> {
    const build = new Build(config, { ...options, ...watching, outputs: this.#outputs });
    this.#last = build;
    const { result, lasting } = await runBuild(build, Boolean(options.check));
    this.#lastWhole = build;
    if (isPlain(options) && !options.check && !watching) takeSnapshot(build, lasting);
    return result;
  }

  /** For every source, whether a build would keep it, and why. It builds and writes nothing. */
  async verdicts(): Promise<Verdict[]> {
    const build = new Build(await this.loader.load([]), { outputs: this.#outputs });
    return (await build.plan()).verdicts();
  }

  /** The sprites of the sheets on disk where those are current, else those that a build would write. It writes nothing. */
  async sprites(onProgress?: BuildOptions["onProgress"]): Promise<{ config: ResolvedConfig; sprites: BuiltSprite[] }> {
    const config = await this.loader.load([]);
    const build = new Build(config, { acceptFast: true, onProgress, outputs: this.#outputs });
    return { config, sprites: await build.sprites((await build.plan()).plans) };
  }
}

/** Whether the outputs follow from the config and the sources alone. */
function isPlain({ sprites, rewriteUrl }: BuildOptions): boolean {
  return !sprites?.length && !rewriteUrl;
}

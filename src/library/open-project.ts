import { resolve } from "node:path";
import type { KitReport } from "../compat/iconizr/kit-model.js";
import { configLoader } from "../config/load.js";
import { searchConfig } from "../config/locate.js";
import type { RewriteUrl } from "../outputs/urls.js";
import { type BuildOptions, Project } from "../project/project.js";
import type { BuildResult } from "../project/report.js";
import type { WatchHandlers, Watching, WatchPace } from "../project/watch.js";
import { ALL_OUTPUTS } from "./all-outputs.js";
import { CONFIG_FORMATS } from "./config-formats.js";
import type { Config } from "./dsl.js";

export interface ConfigSource {
  /** A config file, or the config itself. Default: the nearest config file from `cwd` upward. */
  config?: string | Config;
  /** Where the search starts, and what the paths of a config object are relative to. Default: the working directory. */
  cwd?: string;
}

export interface BondOptions extends ConfigSource, BuildOptions {}

export interface WatchOptions extends Omit<BondOptions, "check">, WatchHandlers<BondResult>, WatchPace {}

export interface BondResult extends BuildResult {
  kits: KitReport[];
}

/** What a bundler plugin needs of a project. Every path is absolute. */
export interface OpenProject {
  /** The config's folder. */
  readonly root: string;
  /** What the last build wrote or kept. */
  readonly files: string[];
  /** What it read, and the folders that it searched. A change to any of them calls for another build. */
  readonly dependencies: { files: string[]; folders: string[] };
  /** Reads the config afresh, and builds it. */
  build(options?: BuildOptions): Promise<BondResult>;
  watch(options?: Omit<WatchOptions, keyof ConfigSource>): Promise<Watching>;
  /** One of `files` as it would be with other URLs. Nothing is written. Undefined for a file that holds no URL. */
  render(file: string, rewriteUrl: RewriteUrl): Promise<string | undefined>;
}

export function findConfig(cwd: string): string | undefined {
  return searchConfig(cwd, CONFIG_FORMATS);
}

export function projectFor({ config, cwd = "." }: ConfigSource): Project {
  return new Project(configLoader(config, resolve(cwd), CONFIG_FORMATS, [...ALL_OUTPUTS]), ALL_OUTPUTS);
}

export function openProject(source: ConfigSource): OpenProject {
  const project = projectFor(source);
  return {
    root: project.loader.root,
    get files() {
      return [...project.files.keys()];
    },
    get dependencies() {
      return project.dependencies;
    },
    render: (file, rewriteUrl) => project.render(file, rewriteUrl),
    build: (options) => project.build(options) as Promise<BondResult>,
    watch: async (options = {}) => (await import("../project/watch.js")).watchProject(project, options),
  };
}

export function bond(options: BondOptions): Promise<BondResult> {
  return projectFor(options).buildUnlessUpToDate(options) as Promise<BondResult>;
}

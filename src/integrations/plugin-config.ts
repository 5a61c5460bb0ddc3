import { type Config, findConfig, type OpenProject, openProject } from "../index.js";

/** How a bundler plugin is told of its config. */
export interface ConfigOptions extends Partial<Config> {
  /** A config file, or a config. Default: this object, if it has `sprites`; else the nearest config file. */
  config?: string | Config;
}

/** Undefined if the options name no config, and there is none from `root` upward. */
export async function projectOf(
  { config: named, ...inline }: ConfigOptions,
  root: string,
): Promise<OpenProject | undefined> {
  const config = named ?? (Object.keys(inline).length > 0 ? (inline as Config) : await findConfig(root));
  return config === undefined ? undefined : openProject({ cwd: root, config });
}

import { readFileSync } from "node:fs";
import { basename, dirname, relative, resolve } from "node:path";
import { fileError, PolymerError } from "../errors.js";
import { valueHash } from "../support/hash.js";
import { decodeText } from "../support/text.js";
import type { Config } from "./dsl.js";
import { evaluateConfig } from "./evaluate.js";
import { searchConfig } from "./locate.js";
import { type Project, resolveProject } from "./project.js";

export interface ConfigSource {
  /** A config file, or the config itself. Default: the nearest config file from `cwd` upward. */
  config?: string | Config;
  /** Where the search starts, and what the paths of a config object are relative to. Default: the working directory. */
  cwd?: string;
}

/** The config's file, or undefined for a config object. */
export function locateConfig({ config, cwd = process.cwd() }: ConfigSource): string | undefined {
  if (typeof config === "object") return undefined;
  const file = config === undefined ? searchConfig(cwd) : resolve(cwd, config);
  if (file) return file;
  throw new PolymerError(
    "config",
    `There is no sprites.config.ts, .polymer or polymer.rb in ${resolve(cwd)} or above it. Run \`polymer init\`, or name one with --config.`,
  );
}

/** `configFiles` gains the files that the config is made of, even if loading fails. */
export async function loadProject(source: ConfigSource, configFiles: string[] = []): Promise<Project> {
  const cwd = resolve(source.cwd ?? ".");
  const file = locateConfig(source);
  if (file === undefined) {
    // With no file to go by, only a config with the same rules may clean up after this one.
    const { sprites } = (source.config ?? {}) as Partial<Config>;
    const id = `inline-${valueHash([sprites].flat().map((rule) => [rule?.sources, rule?.target])).slice(0, 12)}`;
    return resolveProject(source.config, { root: cwd, configFiles, id }, { origin: "config" });
  }

  configFiles.push(file);
  const shown = relative(cwd, file);
  const isScript = /\.[cm]?[jt]s(\.example)?$/.test(file);
  const text = readConfig(file, shown, isScript);
  const config = isScript
    ? await evaluateConfig(text, file.replace(/\.example$/, ""), shown, configFiles)
    : (await import("./ruby.js")).readRubyConfig(text, shown);
  const identity = { root: dirname(file), configFiles, id: basename(file).replace(/^\./, "dot-") };
  return resolveProject(config, identity, { origin: shown, text });
}

function readConfig(file: string, shown: string, isScript: boolean): string {
  let data: Buffer;
  try {
    data = readFileSync(file);
  } catch (error) {
    throw fileError("read", shown, error);
  }
  const magicComment = isScript
    ? undefined
    : /^(?:#!.*\n)?#.*coding[:=]\s*([\w-]+)/.exec(data.toString("latin1", 0, 200))?.[1];
  return decodeText(data, shown, magicComment);
}

import { readFileSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { fileError, PolymerError } from "../errors.js";
import { valueHash } from "../support/hash.js";
import { Spellings } from "../support/spellings.js";
import { listWithOr } from "../support/words.js";
import type { ConfigExtension, ConfigFormat, RuleDefinition } from "./extension.js";
import { searchConfig } from "./locate.js";
import { resolveConfig, type ResolvedConfig } from "./resolve.js";

/** A config that can be loaded, and loaded again after an edit. */
export interface ConfigLoader {
  root: string;
  /** Undefined for a config that is an object. */
  file?: string;
  /** `files` gains those that the config is made of, even if loading fails. */
  load(files: string[]): Promise<ResolvedConfig>;
}

/** For a config file, a config object, or else the nearest config file from `cwd` upward. */
export function configLoader(
  config: string | object | undefined,
  cwd: string,
  formats: ConfigFormat[],
  extensions: ConfigExtension[],
): ConfigLoader {
  if (typeof config === "object") {
    const origin = { root: cwd, files: [], id: inlineId(config) };
    return { root: cwd, load: async () => resolveConfig(config, origin, extensions, { origin: "config" }) };
  }
  const file = config === undefined ? searchConfig(cwd, formats) : asOnDisk(resolve(cwd, config));
  if (!file) {
    const names = formats.flatMap((format, at) => format.names.slice(0, at === 0 ? 1 : undefined));
    throw new PolymerError(
      "config",
      `There is no ${listWithOr(names)} in ${cwd} or above it. Run \`polymer init\`, or name one with --config.`,
    );
  }
  const root = dirname(file);
  const shown = relative(cwd, file);
  const format = formats.find(({ handles }) => handles(file)) as ConfigFormat;
  return {
    root,
    file,
    async load(files) {
      files.push(file);
      const { config: given, text } = await format.read(readConfig(file, shown), file, shown, files);
      const origin = { root, files, id: basename(file).replace(/^\./, "dot-") };
      return resolveConfig(given, origin, extensions, { origin: shown, text });
    },
  };
}

/** The cache knows a config by its name, in whatever case that was typed. */
function asOnDisk(file: string): string {
  return join(dirname(file), new Spellings().of(dirname(file), basename(file)));
}

/** With no file to go by, only a config with the same rules may clean up after this one. */
function inlineId(config: { sprites?: RuleDefinition[] } | null): string {
  const rules = [config?.sprites].flat().map((rule) => [rule?.sources, rule?.target]);
  return `inline-${valueHash(rules).slice(0, 12)}`;
}

function readConfig(file: string, shown: string): Buffer {
  try {
    return readFileSync(file);
  } catch (error) {
    throw fileError("read", shown, error);
  }
}

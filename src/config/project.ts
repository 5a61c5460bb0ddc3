import { posix } from "node:path";
import { mapOrEveryError } from "../errors.js";
import { widestPattern } from "../sources/find.js";
import type { Pattern } from "../sources/pattern.js";
import type { Rule } from "../sources/rule.js";
import { forwardSlashes, projectPath } from "../support/paths.js";
import type { SavedHook } from "./options.js";
import { type KitRule, resolveKit } from "./kit.js";
import { resolveRule } from "./rules.js";
import { CONFIG_SCHEMA } from "./schemas.js";
import { errorAt, type Place, validate } from "./validate.js";

export const DEFAULT_CACHE = ".polymer-cache";

/** A config, checked and with every default filled in. Its paths are relative to `root`. */
export interface Project {
  root: string;
  /** The config and the local files that it imports, absolute. Empty for a config given as an object. */
  configFiles: string[];
  /** Tells this project's part of the cache from that of another config beside it. */
  id: string;
  /** The config as it was written. */
  given: unknown;
  rules: Rule[];
  kits: KitRule[];
  outputs: Record<"sass" | "css" | "json" | "types" | "preview", string | false>;
  cache: string | false;
  onSpriteSaved: SavedHook | undefined;
}

export function resolveProject(
  config: unknown,
  identity: Pick<Project, "root" | "configFiles" | "id">,
  place: Place,
): Project {
  const { root } = identity;
  const { sprites, sass, css, json, types, preview, cache, onSpriteSaved, ...defaults } = validate(
    CONFIG_SCHEMA,
    config,
    place,
  );
  const resolved = mapOrEveryError(sprites, (definition, at) => {
    const own = { ...place, path: `sprites[${at}]` };
    return definition.kind === "kit" ? resolveKit(definition, root, own) : resolveRule(definition, defaults, root, own);
  });
  const rules = resolved.filter((rule) => "target" in rule);

  const inProject = (path: string | false | undefined): string | false =>
    path ? projectPath(root, forwardSlashes(path)) : false;
  const fileOrFolder = (path: string | false | undefined, isFile: RegExp, file: string): string | false =>
    inProject(path && !isFile.test(path) ? posix.join(path, file) : path);
  const outputs = {
    // A config of icon kits alone has nothing to put in the default Sass file.
    sass: fileOrFolder(sass ?? (rules.length > 0 && "public/stylesheets/sass"), /\.s[ac]ss$/i, "_polymer.sass"),
    css: fileOrFolder(css, /\.[a-z]+$/i, "polymer.css"),
    json: inProject(json),
    types: inProject(types),
    preview: inProject(preview),
  };

  const unused = rules.find(({ target, stylesheets }) => target === null && stylesheets.length === 0);
  if (unused && !Object.values(outputs).some(Boolean)) {
    throw errorAt(
      place,
      `the rule ${unused.label} makes a data URI, and no output would hold it. Turn on \`sass\` or \`css\`.`,
    );
  }
  const kits = resolved.filter((rule) => "settings" in rule);
  return { ...identity, given: config, rules, kits, outputs, cache: inProject(cache ?? DEFAULT_CACHE), onSpriteSaved };
}

/** The widest form of every pattern that finds files: a change outside them cannot matter. */
export function sourcePatterns({ root, rules, kits }: Project): Pattern[] {
  const lists = [...rules, ...rules.flatMap(({ densitySources }) => densitySources), ...kits];
  return lists.flatMap(({ patterns }) =>
    patterns.filter((one) => !one.startsWith("!")).map((one) => widestPattern(root, one)),
  );
}

import { resolve } from "node:path";
import type { ImageOptions, SavedHook } from "../config/options.js";
import { DEFAULT_CACHE } from "../config/project.js";
import { DEFAULT_URL } from "../config/rules.js";
import { COMMON_KEYS, IMAGE_ENTRIES, isPatterns, PATH_OR_FALSE } from "../config/schemas.js";
import {
  BOOLEAN,
  FUNCTION,
  isRecord,
  isText,
  options,
  pickEntries,
  TEXT,
  valid,
  validate,
} from "../config/validate.js";
import { forwardSlashes, projectPath } from "../support/paths.js";

const SPRITE_KEYS = [...COMMON_KEYS, "sort"] as const;

/** `layout`, `padding`, `align` and `sort` apply where the stylesheet says nothing. */
export interface SpriteSassOptions extends Pick<ImageOptions, (typeof SPRITE_KEYS)[number]> {
  /** The folder that globs are relative to, or several, of which the first with a match is used. Default `"images"`. */
  images?: string | string[];
  /** For eyeglass: more folders, each under a prefix, as in `{ kit: "node_modules/kit/images" }`. */
  modules?: Record<string, string>;
  /** The folder for the sheets. Default `"public/images"`. */
  output?: string;
  /** `:filename` is a sheet's path inside `output`. Default `"/images/:filename"`. */
  url?: string;
  /** A folder, or `false`. Default `".polymer-cache"`. */
  cache?: string | false;
  /** What the folders are relative to. Default: the working directory. */
  cwd?: string;
  /** Skip optimising. */
  fast?: boolean;
  /** Called, and awaited, for each sheet that is written. */
  onSpriteSaved?: SavedHook;
}

const SCHEMA = options<SpriteSassOptions>({
  ...pickEntries(IMAGE_ENTRIES, SPRITE_KEYS),
  images: valid("a folder, or a list of folders", isPatterns),
  modules: valid("an object of folders by prefix", (value) => isRecord(value) && Object.values(value).every(isText)),
  output: TEXT,
  url: valid(
    'a URL with :filename in it, such as "/images/:filename"',
    (value) => isText(value) && value.includes(":filename"),
  ),
  cache: PATH_OR_FALSE,
  cwd: TEXT,
  fast: BOOLEAN,
  onSpriteSaved: FUNCTION,
});

/** Paths are relative to `root`. */
export interface Settings {
  root: string;
  images: string[];
  modules: [prefix: string, folder: string][];
  output: string;
  url: string;
  cache: string | false;
  fast: boolean;
  onSpriteSaved: SavedHook | undefined;
  defaults: ImageOptions;
}

export function settingsOf(given: SpriteSassOptions): Settings {
  const checked = validate(SCHEMA, given, { origin: "spriteSass()" });
  const {
    cwd = ".",
    images = "images",
    modules = {},
    output = "public/images",
    url = DEFAULT_URL,
    cache = DEFAULT_CACHE,
    fast = false,
    onSpriteSaved,
    ...defaults
  } = checked;
  const root = resolve(cwd);
  const inRoot = (path: string): string => projectPath(root, forwardSlashes(path));
  return {
    root,
    images: [images].flat().map(inRoot),
    modules: Object.entries(modules).map(([prefix, folder]) => [prefix, inRoot(folder)]),
    output: inRoot(output),
    url,
    cache: cache && inRoot(cache),
    fast,
    onSpriteSaved,
    defaults,
  };
}

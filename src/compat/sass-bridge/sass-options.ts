import { resolve } from "node:path";
import { checksOf, type GivenOf, type TakenBy, takenBy } from "../../config/option.js";
import { isPatterns } from "../../config/option-values.js";
import { DEFAULT_URL, SPRITE_OPTIONS } from "../../config/options.js";
import { PROJECT_SETTINGS, type SavedHook } from "../../config/settings.js";
import type { GivenOptions } from "../../config/sheet-options.js";
import { BOOLEAN, FUNCTION, isRecord, isText, options, TEXT, valid, validate } from "../../config/validate.js";
import { inProject } from "../../support/paths.js";

/** `layout`, `padding`, `align` and `sort` apply where the stylesheet says nothing. */
export interface SpriteSassOptions
  extends GivenOf<TakenBy<typeof SPRITE_OPTIONS, "sass">>, GivenOf<typeof PROJECT_SETTINGS> {
  /** The folder that globs are relative to, or several, of which the first with a match is used. Default `"images"`. */
  images?: string | string[];
  /** For eyeglass: more folders, each under a prefix, as in `{ kit: "node_modules/kit/images" }`. */
  modules?: Record<string, string>;
  /** The folder for the sheets. Default `"public/images"`. */
  output?: string;
  /** `:filename` is a sheet's path inside `output`. `"relative"` makes every URL relative to `cssFile`. Default `"/images/:filename"`. */
  url?: string;
  /** The path that the CSS will have. */
  cssFile?: string;
  /** The folder that `font-url()` looks in. Default `"fonts"`. */
  fonts?: string;
  /** Where the browser finds the `images` folder. Default: its path, without `public/`. */
  imagesUrl?: string;
  /** Where the browser finds the `fonts` folder. Default: its path, without `public/`. */
  fontsUrl?: string;
  /** Add a hash of the file to what `image-url()` and `font-url()` give. Default `false`. */
  cacheBuster?: boolean;
  /** Hears of an image or font that is not there. Default: `process.emitWarning`. */
  onWarning?: (message: string) => void;
  /** What the folders are relative to. Default: the working directory. */
  cwd?: string;
  /** Skip optimising. */
  fast?: boolean;
  /** Replace a file that Polymer did not write, where a sheet has its path. A copy of it is kept. */
  force?: boolean;
}

const SCHEMA = options<SpriteSassOptions>({
  ...checksOf(takenBy(SPRITE_OPTIONS, "sass")),
  ...checksOf(PROJECT_SETTINGS),
  images: valid("a folder, or a list of folders", isPatterns),
  modules: valid("an object of folders by prefix", (value) => isRecord(value) && Object.values(value).every(isText)),
  output: TEXT,
  url: valid(
    'a URL with :filename in it, such as "/images/:filename"; or "relative"',
    (value) => value === "relative" || (isText(value) && value.includes(":filename")),
  ),
  cssFile: TEXT,
  fonts: TEXT,
  imagesUrl: TEXT,
  fontsUrl: TEXT,
  cacheBuster: BOOLEAN,
  onWarning: FUNCTION,
  cwd: TEXT,
  fast: BOOLEAN,
  force: BOOLEAN,
});

export type AssetKind = "image" | "generated" | "font" | "stylesheet";

/** Paths are relative to `root`. */
export interface Settings {
  root: string;
  images: string[];
  modules: [prefix: string, folder: string][];
  output: string;
  url: string;
  cssFile: string | undefined;
  /** Where files of each kind are, and the URL of that place, with no closing slash. */
  assets: Record<AssetKind, { folders: string[]; url: string }>;
  cacheBuster: boolean;
  onWarning(message: string): void;
  cache: string | false;
  fast: boolean;
  force: boolean;
  onSpriteSaved: SavedHook | undefined;
  defaults: GivenOptions;
}

export function settingsOf(given: SpriteSassOptions): Settings {
  const checked = validate(SCHEMA, given, { origin: "spriteSass()" });
  const {
    cwd = ".",
    images = "images",
    modules = {},
    output = "public/images",
    url = DEFAULT_URL,
    cssFile,
    fonts = "fonts",
    imagesUrl,
    fontsUrl,
    cacheBuster = false,
    onWarning = (message) => process.emitWarning(message, "PolymerWarning"),
    cache = PROJECT_SETTINGS.cache.default ?? false,
    fast = false,
    force = false,
    onSpriteSaved,
    ...defaults
  } = checked;
  const root = resolve(cwd);
  const inRoot = (path: string): string => inProject(root, path);
  const folders = [images].flat().map(inRoot);
  const sheetsUrl = url === "relative" ? undefined : url.slice(0, url.indexOf(":filename"));
  const place = (own: string[], at?: string): Settings["assets"][AssetKind] => ({
    folders: own,
    url: (at ?? (own[0] === inRoot(output) ? sheetsUrl : undefined) ?? servedAt(own[0])).replace(/\/+$/, ""),
  });
  return {
    root,
    images: folders,
    modules: Object.entries(modules).map(([prefix, folder]) => [prefix, inRoot(folder)]),
    output: inRoot(output),
    url,
    cssFile: cssFile && inRoot(cssFile),
    assets: {
      image: place(folders, imagesUrl),
      generated: place([inRoot(output)]),
      font: place([inRoot(fonts)], fontsUrl),
      stylesheet: place(["stylesheets"]),
    },
    cacheBuster,
    onWarning,
    cache: cache && inRoot(cache),
    fast,
    force,
    onSpriteSaved,
    defaults,
  };
}

function servedAt(folder: string): string {
  return `/${folder}`.replace(/^\/public(?=\/|$)/, "");
}

import type { KitOptions, SavedHook, SharedOptions, SpriteOptions } from "./options.js";

/** A rule as it was written. It is checked when the config is loaded. */
export interface RuleDefinition {
  kind: "sprite" | "kit";
  sources: string | string[];
  /** Undefined when `sources` holds both sides of the arrow. */
  target: string | undefined;
  options: SpriteOptions | KitOptions | undefined;
}

export interface Config extends SharedOptions {
  /** The rules, from `sprite()` and `iconKit()`. */
  sprites: RuleDefinition[];
  /** A `.sass` or `.scss` file, or a folder that gets `_polymer.sass`, or `false`. Default `"public/stylesheets/sass"`. */
  sass?: string | false;
  /** A stylesheet with a class for each source. Default `false`. */
  css?: string | false;
  /** The manifest. Default `false`. */
  json?: string | false;
  /** A TypeScript module of names and frames. Default `false`. */
  types?: string | false;
  /** An HTML page that shows every icon and sheet. Default `false`. */
  preview?: string | false;
  /** A folder, or `false`. Default `".polymer-cache"`. */
  cache?: string | false;
  /** Called, and awaited, for each sheet that is written. */
  onSpriteSaved?: SavedHook;
}

/** Gives the config its types. Paths in it are relative to the config file. */
export function defineConfig(config: Config): Config {
  return config;
}

function define<Options extends RuleDefinition["options"]>(
  kind: RuleDefinition["kind"],
  sources: string | string[],
  second?: string | Options,
  third?: Options,
): RuleDefinition {
  return typeof second === "string"
    ? { kind, sources, target: second, options: third }
    : { kind, sources, target: undefined, options: second };
}

/**
 * Packs the images that a pattern matches into a sheet. `:name` makes one sprite of each folder.
 * @example sprite("sources/:name/* => sprites/:name.png")
 * @example sprite("badges/* => :data_uri", { name: "badges" })
 */
export function sprite(rule: string, options?: SpriteOptions): RuleDefinition;
/**
 * The same, with one or more patterns. One that starts with `!` leaves files out.
 * @example sprite(["flags/*.svg", "!flags/old-*"], "sprites/flags-:hash.png", { densities: [1, 2] })
 */
export function sprite(sources: string | string[], target: string, options?: SpriteOptions): RuleDefinition;
export function sprite(
  sources: string | string[],
  second?: string | SpriteOptions,
  third?: SpriteOptions,
): RuleDefinition {
  return define("sprite", sources, second, third);
}

/** Another name for `sprite`. */
export const sprites: typeof sprite = sprite;

/**
 * Turns folders of SVGs into SVG and PNG sprites, stylesheets for each kind of browser, a loader and previews.
 * @example iconKit("svg/:name/* => public/css", { dims: true })
 */
export function iconKit(rule: string, options?: KitOptions): RuleDefinition;
export function iconKit(sources: string | string[], target: string, options?: KitOptions): RuleDefinition;
export function iconKit(sources: string | string[], second?: string | KitOptions, third?: KitOptions): RuleDefinition {
  return define("kit", sources, second, third);
}

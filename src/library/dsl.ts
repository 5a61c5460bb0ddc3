import type { KitOptions } from "../compat/iconizr/kit-options.js";
import type { ATLAS_OPTIONS } from "../kinds/atlas/atlas-options.js";
import { defineRule, type RuleDefinition } from "../config/extension.js";
import type { MAP_OPTIONS } from "../kinds/map/map-options.js";
import type { GivenOf, OptionTable } from "../config/option.js";
import type { SPRITE_OPTIONS } from "../config/options.js";
import type { PROJECT_SETTINGS, RULE_OPTIONS } from "../config/settings.js";
import type { Plugin } from "../plugins/plugin.js";
import type { ALL_OUTPUTS } from "./all-outputs.js";

/** What a user may write for the `settings`, or the `options`, of all these outputs. */
type GivenTo<Outputs, Part extends "settings" | "options"> = Outputs extends readonly [infer First, ...infer Rest]
  ? (First extends { [Key in Part]?: infer Table extends OptionTable } ? GivenOf<Table> : unknown) & GivenTo<Rest, Part>
  : unknown;

/** Options that a rule can have, and that the top of the config can set for every rule. */
export interface SharedOptions extends GivenOf<typeof SPRITE_OPTIONS>, GivenTo<typeof ALL_OUTPUTS, "options"> {}

export interface SpriteOptions extends SharedOptions, GivenOf<typeof RULE_OPTIONS> {}

export interface AtlasOptions extends GivenOf<typeof ATLAS_OPTIONS>, GivenOf<typeof RULE_OPTIONS> {}

export interface MapSpriteOptions extends GivenOf<typeof MAP_OPTIONS>, GivenOf<typeof RULE_OPTIONS> {}

export interface Config
  extends SharedOptions, GivenOf<typeof PROJECT_SETTINGS>, GivenTo<typeof ALL_OUTPUTS, "settings"> {
  /** The rules, from `sprite()`, `atlas()`, `mapSprite()` and `iconKit()`. */
  sprites: RuleDefinition[];
}

/** Gives the config its types. Paths in it are relative to the config file. */
export function defineConfig(config: Config): Config {
  return config;
}

/** Gives a plugin its types. It goes in the config's `plugins`. */
export function definePlugin(plugin: Plugin): Plugin {
  return plugin;
}

// In each pair of overloads the short form comes last, since TypeScript explains a wrong call by the last one.

/**
 * Packs the images that one or more patterns match into a sheet. A pattern that starts with `!` leaves files out.
 * @example sprite(["flags/*.svg", "!flags/old-*"], "sprites/flags-:hash.png", { densities: [1, 2] })
 */
export function sprite(sources: string | string[], target: string, options?: SpriteOptions): RuleDefinition;
/**
 * Packs the images that a pattern matches into a sheet. `:name` makes one sprite of each folder.
 * @example sprite("sources/:name/* => sprites/:name.png")
 * @example sprite("badges/* => :data_uri", { name: "badges" })
 */
export function sprite(rule: string, options?: SpriteOptions): RuleDefinition;
export function sprite(
  sources: string | string[],
  second?: string | SpriteOptions,
  third?: SpriteOptions,
): RuleDefinition {
  return defineRule("sprite", sources, second, third);
}

/** Another name for `sprite`. */
export const sprites: typeof sprite = sprite;

/** The form with a list of patterns, and the target apart. */
export function iconKit(sources: string | string[], target: string, options?: KitOptions): RuleDefinition;
/**
 * Turns folders of SVGs into SVG and PNG sprites, stylesheets for each kind of browser, a loader and previews.
 * @example iconKit("svg/:name/* => public/css", { dims: true })
 */
export function iconKit(rule: string, options?: KitOptions): RuleDefinition;
export function iconKit(sources: string | string[], second?: string | KitOptions, third?: KitOptions): RuleDefinition {
  return defineRule("kit", sources, second, third);
}

/** The form with a list of patterns, and the target apart. */
export function atlas(sources: string | string[], target: string, options?: AtlasOptions): RuleDefinition;
/**
 * Packs the frames of a game into a texture atlas, with its data for PixiJS or Phaser beside it.
 * @example atlas("art/hero => public/atlas/hero.png", { overrides: { "walk_*": { anchor: [0.5, 1] } } })
 */
export function atlas(rule: string, options?: AtlasOptions): RuleDefinition;
export function atlas(
  sources: string | string[],
  second?: string | AtlasOptions,
  third?: AtlasOptions,
): RuleDefinition {
  return defineRule("atlas", sources, second, third);
}

/** The form with a list of patterns, and the target apart. */
export function mapSprite(sources: string | string[], target: string, options?: MapSpriteOptions): RuleDefinition;
/**
 * Makes the sprite of a MapLibre or Mapbox GL style: a sheet and an index, at 1× and at 2×.
 * @example mapSprite("map/** => public/map/sprite.png", { sdf: ["poi/*"] })
 */
export function mapSprite(rule: string, options?: MapSpriteOptions): RuleDefinition;
export function mapSprite(
  sources: string | string[],
  second?: string | MapSpriteOptions,
  third?: MapSpriteOptions,
): RuleDefinition {
  return defineRule("map", sources, second, third);
}

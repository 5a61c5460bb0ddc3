import type { BondOptions, BondResult, ConfigSource, OpenProject, WatchOptions } from "./library/open-project.js";
import type { Images, PackOptions, PackResult } from "./library/pack.js";
import type { Watching } from "./project/watch.js";

export type { KitOptions } from "./compat/iconizr/kit-options.js";
export type { StylesheetOptions, TemplateData, TemplateSprite } from "./compat/spritesmith/stylesheet-options.js";
export type { FrameOverride } from "./kinds/atlas/atlas-options.js";
export type { RuleDefinition } from "./config/extension.js";
export type { IconOverride } from "./kinds/map/map-options.js";
export type { SourceOverride } from "./config/option-values.js";
export type { SavedSheet } from "./config/settings.js";
export { PolymerError } from "./errors.js";
export { atlas, defineConfig, definePlugin, iconKit, mapSprite, sprite, sprites } from "./library/dsl.js";
export type { AtlasOptions, Config, MapSpriteOptions, SpriteOptions } from "./library/dsl.js";
export type { BondOptions, BondResult, OpenProject, WatchOptions } from "./library/open-project.js";
export type { Images, PackedSheet, PackOptions, PackResult } from "./library/pack.js";
export type { DecodedFrame, Frame, SourceInfo } from "./model.js";
export type { Manifest, ManifestFile, ManifestPage, ManifestSprite } from "./outputs/manifest.js";
export type { RewriteUrl } from "./outputs/urls.js";
export type { EmittedFile, Plugin, PluginContext, ProvidedFile } from "./plugins/plugin.js";
export type { Progress } from "./project/build.js";
export type { SheetReport, SpriteReport } from "./project/report.js";
export type { Watching } from "./project/watch.js";

// Every config imports this module, so the core loads only when one of these is called.

/** Builds the sprites of a config. It prints nothing, and rejects with a `PolymerError` for any fault in the input. */
export async function bond(options: BondOptions = {}): Promise<BondResult> {
  return (await import("./library/open-project.js")).bond(options);
}

/** Builds, and builds again on every change, until `close()`. Resolves after the first build. */
export async function watch(options: WatchOptions = {}): Promise<Watching> {
  return (await openProject(options)).watch(options);
}

/** For a bundler plugin: a project that can be built many times, and that tells what it read and wrote. */
export async function openProject(source: ConfigSource = {}): Promise<OpenProject> {
  return (await import("./library/open-project.js")).openProject(source);
}

/** The nearest config file from `cwd` upward. */
export async function findConfig(cwd: string = "."): Promise<string | undefined> {
  return (await import("./library/open-project.js")).findConfig(cwd);
}

/** Packs images that are in memory. It touches no disk. */
export async function pack(images: Images, options: PackOptions = {}): Promise<PackResult> {
  return (await import("./library/pack.js")).pack(images, options);
}

import type { BondOptions, BondResult } from "./build/bond.js";
import type { Images, PackOptions, PackResult } from "./build/pack.js";
import type { Watching, WatchOptions } from "./build/watch.js";

export type { BondOptions, BondResult } from "./build/bond.js";
export type { SheetReport, SpriteReport } from "./build/report.js";
export type { Progress } from "./build/build.js";
export type { Images, PackedSheet, PackOptions, PackResult } from "./build/pack.js";
export type { Watching, WatchOptions } from "./build/watch.js";
export { type Config, defineConfig, iconKit, type RuleDefinition, sprite, sprites } from "./config/dsl.js";
export type { KitOptions, SavedSheet, SourceOverride, SpriteOptions } from "./config/options.js";
export type { Manifest, ManifestFile, ManifestPage } from "./emit/manifest.js";
export type { StylesheetOptions, TemplateData, TemplateSprite } from "./emit/stylesheets/options.js";
export { PolymerError } from "./errors.js";
export type { Frame, SourceInfo } from "./model.js";

// Every config imports this module, so the engine loads only when one of these is called.

/** Builds the sprites of a config. It prints nothing, and rejects with a `PolymerError` for any fault in the input. */
export async function bond(options: BondOptions = {}): Promise<BondResult> {
  return (await import("./build/bond.js")).bond(options);
}

/** Builds, and builds again on every change, until `close()`. Resolves after the first build. */
export async function watch(options: WatchOptions = {}): Promise<Watching> {
  return (await import("./build/watch.js")).watch(options);
}

/** Packs images that are in memory. It touches no disk. */
export async function pack(images: Images, options: PackOptions = {}): Promise<PackResult> {
  return (await import("./build/pack.js")).pack(images, options);
}

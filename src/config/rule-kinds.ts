import type { Format } from "../model.js";
import { ATLAS_OPTIONS, ATLAS_OWN } from "./atlas-options.js";
import { MAP_OPTIONS, MAP_OWN } from "./map-options.js";
import { type OptionTable, resolveOptions } from "./option.js";
import { type Options, RASTER_FORMATS } from "./options.js";

/** Throws, with a message that goes on from "the rule …". `key` finds the line. */
export type Refuse = (message: string, key?: string) => never;

/** A kind of rule that makes sprites. */
export interface RuleKind {
  call: string;
  /** A target, for messages. */
  example: string;
  /** The options that it takes. Undefined for all that a sprite has. */
  options?: OptionTable;
  formats?: (Format | null)[];
  /** Sets what follows from the kind, and refuses what it cannot honour. `own` is what the rule itself says. */
  settle?(options: Options, own: Record<string, unknown>, refuse: Refuse): Options;
}

const PACKED = { layout: "packed", states: false } as const;

export const RULE_KINDS: Record<string, RuleKind> = {
  sprite: { call: "sprite", example: "sprites/icons.png" },
  atlas: {
    call: "atlas",
    example: "public/atlas/hero.png",
    options: ATLAS_OPTIONS,
    formats: RASTER_FORMATS,
    settle: settleAtlas,
  },
  map: {
    call: "mapSprite",
    example: "public/map/sprite.png",
    options: MAP_OPTIONS,
    formats: ["png"],
    // A map asks for exactly these two, and has no fallback.
    settle: (options, own) => ({ ...options, ...PACKED, densities: [1, 2], map: resolveOptions(MAP_OWN, "", own) }),
  },
};

function settleAtlas(options: Options, own: Record<string, unknown>, refuse: Refuse): Options {
  const atlas = resolveOptions(ATLAS_OWN, "", own);
  let { densities, quantise, quality } = options;
  if (atlas.engine === "phaser") {
    if (
      atlas.rotate ||
      Object.values(options.overrides ?? {}).some((override) => "rotate" in override && override.rotate)
    )
      refuse("has `rotate`, and Phaser draws turned frames wrongly. Remove it.", "rotate");
    const isSingle = densities && densities.length === 1;
    if (own.densities && !isSingle)
      refuse("has several `densities`, and Phaser has only one. Name one, such as [2].", "densities");
    if (!isSingle && densities !== false) densities = [1];
  }
  if (atlas.pixelArt) {
    if (own.quality !== undefined || options.format === "jpg")
      refuse(
        "has `pixelArt`, whose exact colours a lossy sheet cannot keep. Use PNG or WebP, with no `quality`.",
        "pixelArt",
      );
    [quantise, quality] = [false, undefined];
  }
  return {
    ...options,
    ...PACKED,
    densities,
    quantise,
    quality,
    atlas: { ...atlas, rotate: atlas.rotate ?? atlas.engine === "pixi" },
  };
}

import { resolveOptions } from "../../config/option.js";
import type { Options } from "../../config/options.js";
import { RASTER_FORMAT_NAMES, RASTER_FORMATS, type RasterFormat } from "../../formats/sheet/table.js";
import type { Refuse, SpriteKind } from "../kind.js";
import { stepOf } from "./animation-names.js";
import { ATLAS_CHANGED, ATLAS_OPTIONS, ATLAS_OWN, type AtlasSettings, atlasSettings } from "./atlas-options.js";
import { GAME_ENGINES } from "./engines/table.js";
import { warnOfSpinePages } from "./spine-pages.js";
import { tilesetOf } from "./tileset.js";

/** A texture atlas for a game engine. */
export const ATLAS: SpriteKind = {
  name: "atlas",
  rule: {
    kind: "atlas",
    call: "atlas",
    example: "public/atlas/hero.png",
    options: ATLAS_OPTIONS,
    distinctOptions: { ...ATLAS_OWN, ...ATLAS_CHANGED },
  },
  formats: RASTER_FORMAT_NAMES,
  settle,

  namesByPath: true,
  usage: {
    whyAllAreUsed: (options) =>
      atlasSettings(options).layout === "grid" ? "a tilemap asks for a tile by its index" : undefined,
    listing: /\bgetFrameNames\(|\bObject\.(?:keys|values|entries)\(\s*[\w.$]*\b(?:textures|animations)\s*\)/g,
    // To name an animation is to use its frames.
    aliasesOf({ sprite, name }, options) {
      const step = atlasSettings(options).animations ? stepOf(sprite, name) : undefined;
      return step?.animations.flatMap((animation) => [animation, `${sprite}/${animation}`]) ?? [];
    },
  },

  loadPipeline: async () => (await import("./atlas-pipeline.js")).ATLAS_PIPELINE,
  // Trimming and rotating move a source against the grid of blocks that it is measured on.
  limits: { isOnAnyGrid: true },
  packsByArea: true,

  data: {
    showsOwnOptions: true,
    emit: (sprites, warn) =>
      Object.entries(GAME_ENGINES).flatMap(([name, engine]) => {
        const own = sprites.filter(({ options }) => atlasSettings(options).engine === name);
        return engine.emit(own, warn);
      }),
  },
  bleedOf: (options) => atlasSettings(options).bleed,
  tilesetOf,
  check: warnOfSpinePages,
  hasAnimations: (options) => atlasSettings(options).animations,
  isPixelArt: (options) => atlasSettings(options).pixelArt,
};

function settle(options: Options, given: Record<string, unknown>, refuse: Refuse): Options {
  const values = resolveOptions(ATLAS_OWN, "", given);
  const engine = GAME_ENGINES[values.engine];
  // A frame that lies turned would meet the pixels of a mipmap from its other side.
  const own: AtlasSettings = { ...values, rotate: values.rotate ?? !(engine.cannotRotate || values.mipmaps > 0) };
  const settled: Options = { ...options, layout: "packed", states: false, own };

  const overrides = Object.values(options.overrides ?? {});
  if (engine.cannotRotate && (own.rotate || overrides.some((override) => "rotate" in override && override.rotate)))
    refuse(`has \`rotate\`, and ${engine.label} draws turned frames wrongly. Remove it.`, "rotate");

  if (given.bundle !== undefined && own.engine !== "pixi")
    refuse(`has \`bundle\`, which is for PixiJS, and is built for ${engine.label}. Remove it.`, "bundle");

  if (own.layout === "grid" && own.powerOfTwo)
    refuse(
      "has `powerOfTwo`, but Tiled and Phaser count a tileset's columns by its width. Remove it, and choose `columns`.",
      "powerOfTwo",
    );

  const { densities } = options;
  if (engine.hasOneDensity && densities !== false && densities?.length !== 1) {
    if (given.densities)
      refuse(`has several \`densities\`, and ${engine.label} has only one. Name one, such as [2].`, "densities");
    settled.densities = [1];
  }

  if (own.bleed === "keep") {
    // Its clear pixels are part of the picture.
    own.trim = false;
    settled.quantise = false;
  }

  if (own.pixelArt) {
    if (given.quality !== undefined || !RASTER_FORMATS[options.format as RasterFormat].encodeExact) {
      refuse(
        "has `pixelArt`, whose exact colours a lossy sheet cannot keep. Use PNG or WebP, with no `quality`.",
        "pixelArt",
      );
    }
    settled.quantise = false;
    settled.quality = undefined;
  }
  return settled;
}

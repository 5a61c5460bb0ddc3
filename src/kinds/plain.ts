// The two kinds that `sprite()` makes.
import { resolveOptions } from "../config/option.js";
import { type Options, SPRITE_OPTIONS } from "../config/options.js";
import { fitToFormat, type GivenOptions } from "../config/sheet-options.js";
import { type Format, RASTER_FORMAT_NAMES } from "../formats/sheet/table.js";
import type { RuleForm, SpriteKind } from "./kind.js";

const SPRITE_RULE: RuleForm = { kind: "sprite", call: "sprite", example: "sprites/icons.png" };

/** An image that stylesheets show parts of. As a data URI of SVG sources, it is one small file for each. */
export const SHEET: SpriteKind = {
  name: "sheet",
  rule: SPRITE_RULE,
  formats: [...RASTER_FORMAT_NAMES, null],
  async loadPipeline({ options }) {
    if (options.format === "svg") return (await import("../svg/svg-pipelines.js")).SVG_FILES_PIPELINE;
    return (await import("../raster/raster-pipeline.js")).RASTER_PIPELINE;
  },
};

/** An SVG file with a `<symbol>` for each source. */
export const SYMBOLS: SpriteKind = {
  name: "symbols",
  rule: SPRITE_RULE,
  formats: ["svg"],
  usage: { aliasesOf: ({ id }, { svg }) => (svg.as === "sheet" ? [`${id}-view`] : []) },
  loadPipeline: async () => (await import("../svg/svg-pipelines.js")).SVG_SYMBOLS_PIPELINE,
};

/** The options of a sprite that no rule declares, from checked layers of which the last counts most. */
export function optionsFor(format: Format, ...layers: GivenOptions[]): Options {
  const values = resolveOptions(SPRITE_OPTIONS, "", ...layers);
  return fitToFormat({ ...values, format, kind: format === "svg" ? SYMBOLS : SHEET });
}

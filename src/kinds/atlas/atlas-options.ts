import type { Borders, Grid } from "../../model.js";
import { LIMITS } from "../../support/limits.js";
import { type GivenSize, type SourceOverride } from "../../config/option-values.js";
import { option, takenBy, type ValuesOf } from "../../config/option.js";
import { type SheetOptions, SIZE, SPRITE_OPTIONS } from "../../config/options.js";
import { BOOLEAN, either, isWhole, oneOf, options, recordOf, TEXT, valid, whole } from "../../config/validate.js";
import { GAME_ENGINES, type GameEngineName } from "./engines/table.js";

export interface FrameOverride extends Pick<SourceOverride, "quantise" | "quantize"> {
  /** The point that the frame is placed and turned by, as shares of its untrimmed size. */
  anchor?: [x: number, y: number];
  /** Makes it a nine-slice, whose fixed edges are this thick. It is then neither trimmed nor turned. */
  borders?: Borders;
  trim?: boolean;
  rotate?: boolean;
  /** The box that it is scaled to fit. */
  size?: GivenSize;
  /** Cuts a ready-made sheet or strip into frames: `[32, 32]`, or `{ cell, margin, spacing, animations }`. */
  grid?: Grid;
}

const tupleOf = (length: number, test: (value: unknown) => boolean) => (value: unknown) =>
  Array.isArray(value) && value.length === length && value.every(test);

const CELL = valid<[number, number]>(
  "[width, height] in whole pixels",
  tupleOf(2, (side) => isWhole(side, 1, LIMITS.maxSize)),
);
const CELL_RANGE = valid(
  "[first, last], which count from 0",
  tupleOf(2, (cell) => isWhole(cell, 0, LIMITS.sources)),
);
const LONG_GRID = options<Exclude<Grid, unknown[]>>(
  {
    cell: CELL,
    margin: whole(0, LIMITS.padding),
    spacing: whole(0, LIMITS.padding),
    animations: recordOf(CELL_RANGE, "an object of ranges by name"),
  },
  ["cell"],
);
const GRID = either("record", LONG_GRID, CELL);

const ENGINE_NAMES = Object.keys(GAME_ENGINES) as GameEngineName[];

/** What only an atlas has. */
export const ATLAS_OWN = {
  /** Default `"pixi"`. */
  engine: option({ check: oneOf(ENGINE_NAMES), default: "pixi", help: ENGINE_NAMES.join(" or ") }),
  /** The bundle that the `bundles` manifest lists it in. Default: its name. */
  bundle: option({ check: TEXT, defaultInWords: "its name", help: "Its bundle in the manifest of `bundles`" }),
  /** `"grid"` makes a tileset: equal frames in order, never trimmed, turned or merged. Default `"packed"`. */
  layout: option({ check: oneOf(["packed", "grid"]), default: "packed", help: "packed, or grid for a tileset" }),
  /** For `grid`. Default: those of the one sheet that it was cut from, or else as square as it can be. */
  columns: option({ check: whole(1, LIMITS.sources), defaultInWords: "the source's, or square", help: "For a grid" }),
  /** Cut off margins that are fully transparent. Default `true`. */
  trim: option({ check: BOOLEAN, default: true, help: "Cut off margins that are fully transparent" }),
  /** Let frames lie turned, where that packs tighter. Default `true` for PixiJS. Phaser cannot draw them. */
  rotate: option({ check: BOOLEAN, defaultInWords: "true for PixiJS", help: "Let frames lie turned" }),
  /** Store equal frames once. Default `true`. */
  deduplicate: option({ check: BOOLEAN, default: true, help: "Store equal frames once" }),
  /** Repeat each frame's edge this many pixels outward, so that tiles show no seams. Default `1`. */
  extrude: option({ check: whole(0, 64), default: 1, help: "Repeat each frame's edge this many pixels outward" }),
  /** Align and extrude frames so that none shows a seam or shimmers, down to this mipmap level. Default `0`. */
  mipmaps: option({ check: whole(0, 6), default: 0, help: "Keep frames apart down to this mipmap level" }),
  /** For engines that do not premultiply: clear pixels take their neighbours' colour, or `"keep"` their own. Default `false`. */
  bleed: option({
    check: oneOf([true, false, "keep"]),
    default: false,
    help: 'Colour the clear pixels as their neighbours, or "keep" theirs',
  }),
  /** Give each page sides that are powers of two. Default `false`. */
  powerOfTwo: option({ check: BOOLEAN, default: false, help: "Give pages sides that are powers of two" }),
  /** Names that differ only in a closing number form an animation, and so does an animated GIF or WebP. Default `true`. */
  animations: option({ check: BOOLEAN, default: true, help: "Find animations, by name and in GIF and WebP files" }),
  /** Exact colours, and nearest-neighbour scaling. Default `false`. */
  pixelArt: option({ check: BOOLEAN, default: false, help: "Exact colours, and nearest-neighbour scaling" }),
};

/** The sprite options that an atlas has with another default or meaning. */
export const ATLAS_CHANGED = {
  /** The gap between frames, outside their extrusion. Default `2`. */
  padding: { ...SPRITE_OPTIONS.padding, default: 2 },
  /** Pixels a side at the highest density. More goes on to further pages. Default `4096`. */
  maxSize: { ...SPRITE_OPTIONS.maxSize, default: 4096 },
  /** Settings for single frames, by name or pattern. */
  overrides: option({
    check: recordOf(
      options<FrameOverride>({
        anchor: valid("[x, y], as shares of the size, such as [0.5, 1]", tupleOf(2, Number.isFinite)),
        borders: valid(
          "[left, top, right, bottom], in whole pixels",
          tupleOf(4, (side) => isWhole(side, 0, LIMITS.maxSize)),
        ),
        trim: BOOLEAN,
        rotate: BOOLEAN,
        size: SIZE,
        grid: GRID,
        quantise: BOOLEAN,
        quantize: BOOLEAN,
      }),
      "an object of overrides by frame name",
    ),
    help: "By frame: anchor, borders, trim, rotate, size, grid and quantise",
  }),
};

export const ATLAS_OPTIONS = { ...takenBy(SPRITE_OPTIONS, "atlas"), ...ATLAS_CHANGED, ...ATLAS_OWN };

/** An atlas's own options, with every default filled in. */
export type AtlasSettings = ValuesOf<typeof ATLAS_OWN> & { rotate: boolean };

export function atlasSettings({ own }: SheetOptions): AtlasSettings {
  return own as AtlasSettings;
}

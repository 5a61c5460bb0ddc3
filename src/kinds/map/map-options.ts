import type { Stretching, TextFit } from "../../model.js";
import { type GivenSize, isPatterns } from "../../config/option-values.js";
import { option, takenBy } from "../../config/option.js";
import { SIZE, SPRITE_OPTIONS } from "../../config/options.js";
import { listOf, oneOf, options, recordOf, valid, whole } from "../../config/validate.js";
import { LIMITS } from "../../support/limits.js";

/** Lengths are in CSS pixels, from the icon's corner. They take the place of its `mapbox-*` markers. */
export interface IconOverride extends Stretching {
  textFitWidth?: TextFit;
  textFitHeight?: TextFit;
  /** The box that it is scaled to fit. */
  size?: GivenSize;
}

const isNumbers = (value: unknown, length: number): boolean =>
  Array.isArray(value) && value.length === length && value.every(Number.isFinite);
const RANGES = valid(
  "a list of [from, to], such as [[4, 12]]",
  (value) => Array.isArray(value) && value.length > 0 && value.every((range) => isNumbers(range, 2)),
);
const TEXT_FIT = oneOf(["stretchOrShrink", "stretchOnly", "proportional"]);

/** What only a map sprite has. */
export const MAP_OWN = {
  /** `true`, or patterns of the names that become distance fields, which a style can recolour. Default `false`. */
  sdf: option({
    check: valid<boolean | string | string[]>(
      'true, false, or patterns of names such as ["poi/*"]',
      (value) => typeof value === "boolean" || isPatterns(value),
    ),
    default: false,
    help: "true, or patterns of the names that become distance fields",
  }),
};

/** The sprite options that a map sprite has with another default or meaning. */
export const MAP_CHANGED = {
  /** The gap between icons. A map copies each one out, and so needs none. Default `0`. */
  padding: { ...SPRITE_OPTIONS.padding, default: 0 },
  /** Pixels a side at the highest density. Default `4096`. */
  maxSize: { ...SPRITE_OPTIONS.maxSize, default: 4096, help: "Pixels a side at the highest density" },
  /** Densities besides 1 and 2, which it always has. Default: none. */
  densities: option({
    check: listOf(whole(1, LIMITS.density), "a list of whole numbers, such as [3]"),
    help: "Densities besides 1 and 2, such as [3]",
  }),
  /** Settings for single icons, by name or pattern. */
  overrides: option({
    check: recordOf(
      options<IconOverride>({
        content: valid("[left, top, right, bottom]", (value) => isNumbers(value, 4)),
        stretchX: RANGES,
        stretchY: RANGES,
        textFitWidth: TEXT_FIT,
        textFitHeight: TEXT_FIT,
        size: SIZE,
      }),
      "an object of overrides by icon name",
    ),
    help: "By icon: content, stretchX, stretchY, textFitWidth, textFitHeight and size",
  }),
};

export const MAP_OPTIONS = { ...takenBy(SPRITE_OPTIONS, "map"), ...MAP_CHANGED, ...MAP_OWN };

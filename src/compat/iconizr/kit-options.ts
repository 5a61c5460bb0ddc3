import type { RuleDefinition } from "../../config/extension.js";
import { checksOf, type GivenOf, option, resolveOptions, type ValuesOf } from "../../config/option.js";
import { sidesOf } from "../../config/rules.js";
import { BOOLEAN, isText, options, type Place, STRING, TEXT, valid, validate, whole } from "../../config/validate.js";
import { LIMITS } from "../../support/limits.js";
import { inProject } from "../../support/paths.js";

const FILE_START = {
  check: valid<boolean | string>(
    "true, false or the start of a file name",
    (value) => typeof value === "boolean" || (isText(value) && !/[\\/]/.test(value)),
  ),
  resolve: (start: boolean | string): string | false => (start === true ? "iconizr" : start),
};

/** iconizr's options. `polymer kit` has a flag for each. */
export const KIT_OPTIONS = {
  /** The folder for the SCSS. Default: the target. */
  sassout: option({ check: TEXT, defaultInWords: "--out", help: "Where the SCSS goes" }),
  /** Write CSS, the loader and previews. A string starts their names. Default `"iconizr"`. */
  css: option({
    ...FILE_START,
    default: true,
    defaultInWords: "names start with iconizr",
    help: "Write CSS, the loader and previews",
  }),
  /** Write SCSS. A string starts the names. Default `false`. */
  sass: option({ ...FILE_START, default: false, defaultInWords: "names start with iconizr", help: "Write SCSS" }),
  /** The start of each class. Default `"icon"`. */
  prefix: option({ check: STRING, default: "icon", help: "The start of each class" }),
  /** PNG effort, from 0 (none) to 11. Default `3`. */
  level: option({ check: whole(0, 11), default: 3, help: "PNG effort" }),
  /** Use fewer colours in PNGs where that is smaller. Default `false`. */
  quantise: option({
    alias: "quantize",
    check: BOOLEAN,
    default: false,
    help: "Use fewer colours in PNGs where that is smaller",
  }),
  /** The start of the loader's URLs, before the target folder. Default `""`. */
  embed: option({ check: STRING, default: "", help: "The start of the loader's URLs, before --out" }),
  /** The longest SVG data URI. A folder with a longer one uses its sprite. Default `1048576`. */
  svg: option({ check: whole(1024, 2 ** 31), default: 1_048_576, help: "The longest SVG data URI" }),
  /** The longest PNG data URI. Default `32768`. */
  png: option({ check: whole(1024, 2 ** 31), default: 32_768, help: "The longest PNG data URI" }),
  /** For an icon that states no width. Default `32`. */
  width: option({ check: whole(1, 1000), default: 32, help: "For an icon that states no width" }),
  /** For an icon that states no height. Default `32`. */
  height: option({ check: whole(1, 1000), default: 32, help: "For an icon that states no height" }),
  /** Wider icons shrink. Default `1000`. */
  maxwidth: option({ check: whole(1, 8000), default: 1000, help: "Wider icons shrink" }),
  /** Taller icons shrink. Default `1000`. */
  maxheight: option({ check: whole(1, 8000), default: 1000, help: "Taller icons shrink" }),
  /** Room on all four sides, counted in the icon's size. Default `0`. */
  padding: option({ check: whole(0, LIMITS.padding), default: 0, help: "Room on all four sides of each icon" }),
  /** The separator between a name and its pseudo-class. Default `"~"`. */
  pseudo: option({ check: TEXT, default: "~", help: "The separator in up~hover.svg" }),
  /** Add `-dims` classes with each icon's size. Default `false`. */
  dims: option({ check: BOOLEAN, default: false, help: "Add -dims classes with each icon's size" }),
  /** Also write each icon as a cleaned SVG and a PNG, with `single` stylesheets. Default `false`. */
  keep: option({ check: BOOLEAN, default: false, help: "Also write each icon as a cleaned SVG and a PNG" }),
};

export interface KitOptions extends GivenOf<typeof KIT_OPTIONS> {}

/** Its folders are relative to the project. */
export type KitSettings = ValuesOf<typeof KIT_OPTIONS> & { out: string; sassout: string };

export interface KitRule {
  /** Each pattern gives one folder of icons, or one for each `:name`. */
  patterns: string[];
  settings: KitSettings;
}

export function resolveKit(definition: RuleDefinition, root: string, place: Place): KitRule {
  const { patterns, target } = sidesOf(definition, place, "iconKit", "public/css");
  const given = validate(options<KitOptions>(checksOf(KIT_OPTIONS)), definition.options ?? {}, place);
  const folders = { out: inProject(root, target), sassout: inProject(root, given.sassout ?? target) };
  return { patterns, settings: { ...resolveOptions(KIT_OPTIONS, root, given), ...folders } };
}

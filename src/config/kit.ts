import type { KitSettings } from "../emit/kit/kit.js";
import { forwardSlashes, projectPath } from "../support/paths.js";
import type { RuleDefinition } from "./dsl.js";
import type { KitOptions } from "./options.js";
import { sidesOf } from "./rules.js";
import { KIT_SCHEMA } from "./schemas.js";
import { type Place, validate } from "./validate.js";

export interface KitRule {
  /** Each pattern gives one folder of icons, or one for each `:name`. */
  patterns: string[];
  settings: KitSettings;
}

export function resolveKit(definition: RuleDefinition, root: string, place: Place): KitRule {
  const { patterns, target } = sidesOf(definition, place);
  const given: KitOptions = validate(KIT_SCHEMA, (definition.options ?? {}) as KitOptions, place);
  const fileStart = (value: boolean | string): string | false => (value === true ? "iconizr" : value);
  const { width = 32, height = 32, maxwidth = 1000, maxheight = 1000 } = given;
  const settings: KitSettings = {
    out: projectPath(root, forwardSlashes(target)),
    sassout: projectPath(root, forwardSlashes(given.sassout ?? target)),
    css: fileStart(given.css ?? true),
    sass: fileStart(given.sass ?? false),
    prefix: given.prefix ?? "icon",
    level: given.level ?? 3,
    quantise: given.quantise ?? given.quantize ?? false,
    embed: given.embed ?? "",
    svg: given.svg ?? 1_048_576,
    png: given.png ?? 32_768,
    width,
    height,
    maxwidth,
    maxheight,
    padding: given.padding ?? 0,
    pseudo: given.pseudo ?? "~",
    dims: given.dims ?? false,
    keep: given.keep ?? false,
  };
  return { patterns, settings };
}

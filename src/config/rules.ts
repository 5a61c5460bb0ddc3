import type { KitSettings } from "../emit/kit/kit.js";
import type { Format } from "../model.js";
import type { Rule } from "../sources/rule.js";
import { fileName, forwardSlashes, projectPath, splitExtension } from "../support/paths.js";
import type { RuleDefinition } from "./dsl.js";
import type { KitOptions, SharedOptions, SpriteOptions } from "./options.js";
import { isPatterns, KIT_SCHEMA, SPRITE_SCHEMA } from "./schemas.js";
import { mergeOptions, overridesOf, sheetOptionsOf } from "./sheet-options.js";
import { errorAt, isText, type Place, validate } from "./validate.js";

export const DEFAULT_URL = "/images/:filename";
const DATA_URI = ":data_uri";
const FORMATS: Record<string, Format> = {
  ".png": "png",
  ".webp": "webp",
  ".avif": "avif",
  ".jpg": "jpg",
  ".jpeg": "jpg",
  ".svg": "svg",
};

export interface KitRule {
  /** Each pattern gives one folder of icons, or one for each `:name`. */
  patterns: string[];
  settings: KitSettings;
}

function sidesOf(
  { kind, sources, target }: RuleDefinition,
  place: Place,
): { patterns: string[]; target: string; label: string } {
  const sides =
    target === undefined && typeof sources === "string"
      ? sources.split("=>").map((side) => side.trim())
      : [sources, target];
  const [left, right] = sides;
  const call = kind === "kit" ? "iconKit" : "sprite";
  if (sides.length !== 2 || !isPatterns(left) || !isText(right) || right.includes("=>")) {
    const example = kind === "kit" ? "public/css" : "sprites/icons.png";
    throw errorAt(
      place,
      `${place.path} needs sources and a target. Write ${call}("icons/* => ${example}"), or ${call}(["icons/*"], "${example}").`,
    );
  }
  const patterns = [left].flat();
  if (patterns.every((pattern) => pattern.startsWith("!")))
    throw errorAt(place, `${place.path} has only ! patterns. Add one that finds files.`);
  return { patterns, target: right, label: `"${patterns.join(", ")} => ${right}"` };
}

export function resolveRule(definition: RuleDefinition, defaults: SharedOptions, root: string, place: Place): Rule {
  const { patterns, target: written, label } = sidesOf(definition, place);
  const given = mergeOptions<SpriteOptions>(defaults, validate(SPRITE_SCHEMA, definition.options ?? {}, place));
  const refuse = (message: string, key?: string): never => {
    throw errorAt(place, `the rule ${label} ${message}`, key);
  };

  const target = written === DATA_URI ? null : projectPath(root, forwardSlashes(written));
  const [stem, extension] = splitExtension(fileName(target ?? "data.png"));
  const format =
    FORMATS[extension.toLowerCase()] ??
    refuse(`needs a target that ends in ${Object.keys(FORMATS).join(", ")}, or is ${DATA_URI}.`);
  const placeholder = target?.match(/:(?!name|hash)[a-z_]+/i)?.[0];
  if (placeholder) refuse(`has ${placeholder} in its target, where only :name and :hash have a meaning.`);
  if (target?.slice(0, -fileName(target).length).includes(":hash"))
    refuse("has :hash in a folder's name. Move it to the file's name.");

  const densitySources = Object.entries(given.densitySources ?? {}).map(([density, own]) => ({
    density: Number(density),
    patterns: [own].flat(),
  }));
  const finders = [patterns, ...densitySources.map((one) => one.patterns)]
    .flat()
    .filter((pattern) => !pattern.startsWith("!"));
  const byFolder = finders.some((pattern) => pattern.includes(":name"));
  if (byFolder) {
    if (!finders.every((pattern) => pattern.includes(":name")))
      refuse("has :name in only some of its patterns. Put it in all, or make two rules.");
    if (given.name !== undefined)
      refuse("takes its names from :name folders, and has a `name` option too. Remove one of them.", "name");
    if (target !== null && !target.includes(":name"))
      refuse("makes a sprite of each :name folder, so its target needs :name too.");
  } else if (given.name === undefined && (target === null || target.includes(":name"))) {
    refuse('has no name. Add { name: "…" }, or put :name in its pattern.');
  }
  const name = byFolder ? undefined : (given.name ?? stem.replace(/^:hash[-_.]?|[-_.]?:hash/g, ""));
  if (name === "") refuse('has no name. Add { name: "…" }.');

  const sheet = sheetOptionsOf(given, format, target === null);
  const overrides = overridesOf(given.overrides, sheet.layout);
  const isStack = sheet.layout === "vertical" || sheet.layout === "horizontal";
  const misplaced = [...overrides].find(([, { position, repeat }]) => position && !repeat && !isStack);
  if (misplaced && given.overrides !== defaults.overrides) {
    refuse(`gives "${misplaced[0]}" a position, which needs the layout "vertical" or "horizontal".`, "position");
  }

  const inProject = (path: string): string => projectPath(root, forwardSlashes(path));
  return {
    label,
    patterns,
    densitySources,
    target,
    name: name?.normalize("NFC"),
    rename: given.rename,
    states: given.states ?? "~",
    overrides,
    sharesOverrides: given.overrides === defaults.overrides,
    sheet,
    style: {
      url: given.url ?? DEFAULT_URL,
      prefix: given.prefix ?? ":name",
      selector: given.selector,
      dimensions: given.dimensions ?? true,
      units: given.units ?? "px",
    },
    stylesheets: (given.stylesheets ?? [])
      .map((one) => (typeof one === "string" ? { path: one } : one))
      .map((one) => ({
        ...one,
        path: inProject(one.path),
        template: typeof one.template === "string" ? inProject(one.template) : one.template,
      })),
  };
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

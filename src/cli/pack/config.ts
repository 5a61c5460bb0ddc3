// The config that a `polymer pack` line stands for, as a value and as the text of a file.
import type { RuleDefinition } from "../../config/extension.js";
import { PolymerError } from "../../errors.js";
import { type Format, FORMAT_NAMES, RASTER_FORMAT_NAMES, SHEET_FORMATS } from "../../formats/sheet/table.js";
import { atlas, type Config, mapSprite, sprite } from "../../library/dsl.js";
import { scriptString } from "../../support/escape.js";
import { splitExtension } from "../../support/paths.js";
import { didYouMean, listWithOr } from "../../support/words.js";
import { type Advice, forMapLibre, forPhaser, forPixi, forStylesheet, forSymbols } from "./advice.js";

type Values = Record<string, string | number | boolean>;

export interface Recipe {
  call: "sprite" | "atlas" | "mapSprite";
  formats: readonly Format[];
  settings?: Values;
  options?: Values;
  advice: Advice;
}

const CALLS: Record<Recipe["call"], (patterns: string[], target: string, options: object) => RuleDefinition> = {
  sprite,
  atlas,
  mapSprite,
};

const ENGINES: Record<string, Recipe> = {
  pixi: { call: "atlas", formats: RASTER_FORMAT_NAMES, advice: forPixi },
  phaser: { call: "atlas", formats: RASTER_FORMAT_NAMES, options: { engine: "phaser" }, advice: forPhaser },
  maplibre: { call: "mapSprite", formats: ["png"], advice: forMapLibre },
};

/** What to make of `--out` and `--for`. */
export function recipeFor(target: string, engine: string | undefined): Recipe {
  const engines = Object.keys(ENGINES);
  if (engine !== undefined && !engines.includes(engine))
    throw new PolymerError(
      "usage",
      `--for is "${engine}". It must be ${listWithOr(engines)}.${didYouMean(engine, engines)}`,
    );

  const [stem, extension] = splitExtension(target);
  const recipe = engine === undefined ? plainRecipe(stem, extension) : ENGINES[engine];
  const isKnown = recipe.formats.some((format) => SHEET_FORMATS[format].extensions.includes(extension.toLowerCase()));
  if (isKnown && !/:(name|hash)/.test(target)) return recipe;
  const ends = listWithOr(recipe.formats.map((format) => SHEET_FORMATS[format].extensions[0]));
  throw new PolymerError("usage", `--out is "${target}". It must name one image, which ends in ${ends}.`);
}

function plainRecipe(stem: string, extension: string): Recipe {
  if (extension.toLowerCase() === ".svg") return { call: "sprite", formats: FORMAT_NAMES, advice: forSymbols };
  const settings = { css: `${stem}.css`, json: `${stem}.json`, url: "relative", layout: "packed", padding: 2 };
  return { call: "sprite", formats: FORMAT_NAMES, settings, advice: forStylesheet };
}

export function configOf(
  { call, settings: own, options = {} }: Recipe,
  { patterns, target, isExact }: { patterns: string[]; target: string; isExact: boolean },
): { config: Config; text: string } {
  const settings = { sass: false as const, ...own, ...(isExact && { quantise: false }) };
  const words = [
    patterns.length === 1
      ? scriptString(`${patterns[0]} => ${target}`)
      : `[${patterns.map(scriptString).join(", ")}], ${scriptString(target)}`,
    ...(Object.keys(options).length > 0 ? [`{ ${fieldsOf(options).join(", ")} }`] : []),
  ];
  const lines = [...fieldsOf(settings), `sprites: [${call}(${words.join(", ")})]`];
  const text = `import { ${["defineConfig", call].toSorted().join(", ")} } from "polymer-sprites";

export default defineConfig({
${lines.map((line) => `  ${line},\n`).join("")}});`;
  return { config: { ...settings, sprites: [CALLS[call](patterns, target, options)] }, text };
}

function fieldsOf(values: Values): string[] {
  return Object.entries(values).map(
    ([key, value]) => `${key}: ${typeof value === "string" ? scriptString(value) : value}`,
  );
}

// The config that a `polymer pack` line stands for, as a value and as the text of a file.
import { posix } from "node:path";
import type { RuleDefinition } from "../config/extension.js";
import { PolymerError } from "../errors.js";
import { atlas, type Config, mapSprite, sprite } from "../library/dsl.js";
import { scriptString, urlPart } from "../support/escape.js";
import { kindOf } from "../support/files.js";
import { fileName, forwardSlashes, inProject, joinPaths, splitExtension } from "../support/paths.js";
import { didYouMean } from "../support/words.js";

type Values = Record<string, string | number | boolean>;

export interface PackRequest {
  /** Folders, files and patterns, as they were typed. */
  sources: string[];
  out: string;
  engine?: string;
  isExact: boolean;
}

interface Recipe {
  call: "sprite" | "atlas" | "mapSprite";
  settings: Values;
  options: Values;
  /** What to do with the files. */
  advice: string;
}

export interface PackConfig extends Pick<Recipe, "advice"> {
  config: Config;
  text: string;
}

const CALLS: Record<string, (patterns: string[], target: string, options: object) => RuleDefinition> = {
  sprite,
  atlas,
  mapSprite,
};

/** Each takes the target without its extension. */
const ENGINES: Record<string, (stem: string) => Recipe> = {
  pixi: (stem) => ({
    call: "atlas",
    settings: {},
    options: {},
    advice: `Load it with Assets.load and the URL of ${stem}.json.`,
  }),
  phaser: (stem) => ({
    call: "atlas",
    settings: {},
    options: { engine: "phaser" },
    advice: `Load it with this.load.multiatlas, and the URLs of ${stem}.json and of its folder.`,
  }),
  maplibre: (stem) => ({
    call: "mapSprite",
    settings: {},
    options: {},
    advice: `Set your style's "sprite" to the whole URL of ${stem}, with no extension.`,
  }),
};

export function packConfig({ sources, out, engine, isExact }: PackRequest): PackConfig {
  const target = inProject(process.cwd(), out);
  const { call, settings: own, options, advice } = recipeFor(target, engine);
  const settings = { sass: false as const, ...own, ...(isExact && { quantise: false }) };
  const patterns = sources.map(patternFor);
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
  return { config: { ...settings, sprites: [CALLS[call](patterns, target, options)] }, text, advice };
}

function recipeFor(target: string, engine: string | undefined): Recipe {
  const [stem, extension] = splitExtension(target);
  if (extension === "" || /:(name|hash)/.test(target)) {
    const example = joinPaths(extension === "" ? target : posix.dirname(target), "sprite.png").replace(/:\w+\//g, "");
    throw new PolymerError("usage", `--out is "${target}". It must name one file, such as ${example}.`);
  }
  if (engine !== undefined) {
    const names = Object.keys(ENGINES);
    if (names.includes(engine)) return ENGINES[engine](stem);
    throw new PolymerError(
      "usage",
      `--for is "${engine}". It must be one of ${names.join(", ")}.${didYouMean(engine, names)}`,
    );
  }
  const name = fileName(stem);
  const naming = "where NAME is its file's name without the extension";
  if (extension.toLowerCase() === ".svg") {
    const use = `<svg><use href="${urlPart(fileName(target))}#${name}-NAME"/></svg>`;
    return { call: "sprite", settings: {}, options: {}, advice: `Show an icon with ${use}, ${naming}.` };
  }
  return {
    call: "sprite",
    settings: { css: `${stem}.css`, json: `${stem}.json`, url: "relative", layout: "packed", padding: 2 },
    options: {},
    advice: `Link ${stem}.css, and show an icon with <span class="${name}-NAME"></span>, ${naming}.`,
  };
}

/** A folder stands for all the images below it. */
function patternFor(typed: string): string {
  return kindOf(typed) === "folder" ? joinPaths(inProject(process.cwd(), typed), "**/*") : forwardSlashes(typed);
}

function fieldsOf(values: Values): string[] {
  return Object.entries(values).map(
    ([key, value]) => `${key}: ${typeof value === "string" ? scriptString(value) : value}`,
  );
}

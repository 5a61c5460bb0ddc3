import type { Format } from "../model.js";
import type { Rule } from "../sources/rule.js";
import { fileName, forwardSlashes, projectPath, splitExtension } from "../support/paths.js";
import type { RuleDefinition } from "./dsl.js";
import type { SharedOptions, SpriteOptions } from "./options.js";
import { isPatterns, SPRITE_SCHEMA } from "./schemas.js";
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

/** The patterns and the target, from either form of a rule. */
export function sidesOf(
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
  const refuse: Refuse = (message, key) => {
    throw errorAt(place, `the rule ${label} ${message}`, key);
  };

  const target = written === DATA_URI ? null : projectPath(root, forwardSlashes(written));
  const format = target === null ? "png" : formatOf(target, refuse);
  const densitySources = Object.entries(given.densitySources ?? {}).map(([density, own]) => ({
    density: Number(density),
    patterns: [own].flat(),
  }));
  const name = nameOf([...patterns, ...densitySources.flatMap((one) => one.patterns)], target, given.name, refuse);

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
    name,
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

type Refuse = (message: string, key?: string) => never;

function formatOf(target: string, refuse: Refuse): Format {
  const placeholder = /:(?!name|hash)[a-z_]+/i.exec(target)?.[0];
  if (placeholder) refuse(`has ${placeholder} in its target, where only :name and :hash have a meaning.`);
  if (/:hash.*\//.test(target)) refuse("has :hash in a folder's name. Move it to the file's name.");
  return (
    FORMATS[splitExtension(target)[1].toLowerCase()] ??
    refuse(`needs a target that ends in ${Object.keys(FORMATS).join(", ")}, or is ${DATA_URI}.`)
  );
}

/** Undefined when `:name` folders give the names. */
function nameOf(
  patterns: string[],
  target: string | null,
  option: string | undefined,
  refuse: Refuse,
): string | undefined {
  const byFolder = patterns.filter((pattern) => !pattern.startsWith("!")).map((pattern) => pattern.includes(":name"));
  if (!byFolder.includes(true)) {
    const stem = target === null || target.includes(":name") ? "" : splitExtension(fileName(target))[0];
    const name = option ?? stem.replace(/^:hash[-_.]?|[-_.]?:hash/g, "");
    return name.normalize("NFC") || refuse('has no name. Add { name: "…" }, or put :name in its pattern.');
  }
  if (byFolder.includes(false)) refuse("has :name in only some of its patterns. Put it in all, or make two rules.");
  if (option !== undefined)
    refuse("takes its names from :name folders, and has a `name` option too. Remove one of them.", "name");
  if (target !== null && !target.includes(":name"))
    refuse("makes a sprite of each :name folder, so its target needs :name too.");
  return undefined;
}

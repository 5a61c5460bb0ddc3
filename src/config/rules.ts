import type { Format } from "../model.js";
import { fileName, inProject, splitExtension } from "../support/paths.js";
import type { RuleDefinition } from "./extension.js";
import { isPatterns, overrideOf } from "./option-values.js";
import { checksOf, type GivenOf, type OptionTable, resolveOptions } from "./option.js";
import type { Options } from "./options.js";
import { type Refuse, RULE_KINDS } from "./rule-kinds.js";
import { RULE_OPTIONS } from "./settings.js";
import { fitToFormat, type GivenOptions } from "./sheet-options.js";
import { errorAt, isText, options as optionsCheck, type Place, validate } from "./validate.js";

/** A sprite rule, checked and with every default filled in. */
export interface Rule {
  /** How messages quote it. */
  label: string;
  patterns: string[];
  /** In the project, and it may hold `:name` and `:hash`; `null` for a data URI. */
  target: string | null;
  /** Undefined when `:name` folders give the names. */
  name: string | undefined;
  options: Options;
}

const DATA_URI = ":data_uri";
const FORMATS: Record<string, Format> = {
  ".png": "png",
  ".webp": "webp",
  ".avif": "avif",
  ".jpg": "jpg",
  ".jpeg": "jpg",
  ".svg": "svg",
};

/** The patterns and the target, from either form of a rule. The last two words are for an example. */
export function sidesOf(
  { sources, target }: RuleDefinition,
  place: Place,
  call: string,
  example: string,
): { patterns: string[]; target: string; label: string } {
  const sides =
    target === undefined && typeof sources === "string"
      ? sources.split("=>").map((side) => side.trim())
      : [sources, target];
  const [left, right] = sides;
  if (sides.length !== 2 || !isPatterns(left) || !isText(right) || right.includes("=>")) {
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

/** `layers` end with the config, and their options apply where the rule has none of its own. `table` has every option there is. */
export function resolveRule(
  definition: RuleDefinition,
  layers: object[],
  table: OptionTable,
  root: string,
  place: Place,
): Rule {
  const kind = RULE_KINDS[definition.kind];
  const { patterns, target: written, label } = sidesOf(definition, place, kind.call, kind.example);
  const taken = kind.options ?? table;
  const check = optionsCheck<GivenOptions & GivenOf<typeof RULE_OPTIONS>>(
    checksOf({ ...taken, ...RULE_OPTIONS }) as never,
  );
  const own = validate(check, definition.options ?? {}, place);
  const refuse: Refuse = (message, key) => {
    throw errorAt(place, `the rule ${label} ${message}`, key);
  };

  const target = written === DATA_URI ? null : inProject(root, written);
  const format = target === null ? null : formatOf(target, refuse);
  if (kind.formats && !kind.formats.includes(format))
    refuse(`needs a target that ends in ${kind.formats.map((one) => `.${one}`).join(", ")}.`);
  // Overrides at the top of the config are those of sprites.
  const inherited = kind.options ? layers.map((layer) => ({ ...layer, overrides: undefined })) : layers;
  const values = { ...resolveOptions(table, root), ...resolveOptions(taken, root, ...inherited, own) } as Omit<
    Options,
    "format"
  >;
  // A data URI would carry every alternate to every visitor.
  const fitted = fitToFormat(format === null ? { ...values, alternates: [] } : values, format ?? "png");
  const options = kind.settle?.(fitted, own, refuse) ?? fitted;
  const name = nameOf(
    [...patterns, ...options.densitySources.flatMap((one) => one.patterns)],
    target,
    own.name,
    refuse,
  );

  const isStack = options.layout === "vertical" || options.layout === "horizontal";
  const misplaced = Object.entries(own.overrides ?? {}).find(
    ([, one]) => one.position !== undefined && !overrideOf(one, options.layout).repeat,
  );
  if (misplaced && !isStack)
    refuse(`gives "${misplaced[0]}" a position, which needs the layout "vertical" or "horizontal".`, "position");
  return { label, patterns, target, name, options };
}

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

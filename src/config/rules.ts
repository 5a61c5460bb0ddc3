import { type Format, FORMAT_NAMES, SHEET_FORMATS } from "../formats/sheet/table.js";
import type { Refuse, SpriteKind } from "../kinds/kind.js";
import { fileName, inProject, splitExtension } from "../support/paths.js";
import type { RuleDefinition } from "./extension.js";
import { isPatterns, overrideOf } from "./option-values.js";
import { checksOf, type GivenOf, type OptionTable, resolveOptions } from "./option.js";
import type { Options } from "./options.js";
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

type RuleOptions = GivenOptions & GivenOf<typeof RULE_OPTIONS>;

const DATA_URI = ":data_uri";

/** What the rest of the config gives to each of its rules. */
export interface RuleScope {
  kinds: SpriteKind[];
  /** Their options apply where the rule has none of its own. The config itself is the last. */
  layers: object[];
  /** Every option there is. */
  table: OptionTable;
  root: string;
}

/** The patterns and the target, from either form of a rule. `call` and `example` make the example in an error. */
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

export function resolveRule(definition: RuleDefinition, scope: RuleScope, place: Place): Rule {
  const { layers, table, root } = scope;
  const kinds = scope.kinds.filter(({ rule }) => rule.kind === definition.kind);
  const form = kinds[0].rule;
  const { patterns, target: written, label } = sidesOf(definition, place, form.call, form.example);
  const refuse: Refuse = (message, key) => {
    throw errorAt(place, `the rule ${label} ${message}`, key);
  };

  const taken = form.options ?? table;
  const checks = checksOf({ ...taken, ...RULE_OPTIONS });
  const given = validate(optionsCheck<RuleOptions>(checks as never), definition.options ?? {}, place);

  const target = written === DATA_URI ? null : inProject(root, written);
  const format = target === null ? null : formatOf(target, refuse);
  const kind =
    kinds.find(({ formats }) => formats.includes(format)) ??
    refuse(`needs a target that ends in ${kinds[0].formats.map((name) => `.${name}`).join(", ")}.`);

  // Overrides at the top of the config are for the rules that take every option.
  const inherited = form.options ? layers.map((layer) => ({ ...layer, overrides: undefined })) : layers;
  const values = { ...resolveOptions(table, root), ...resolveOptions(taken, root, ...inherited, given) };
  // A data URI would carry every alternate to every visitor.
  if (format === null) values.alternates = [];
  const fitted = fitToFormat({ ...values, kind, format: format ?? "png" } as Options);
  const options = kind.settle?.(fitted, given, refuse) ?? fitted;

  const allPatterns = [...patterns, ...options.densitySources.flatMap((one) => one.patterns)];
  const name = nameOf(allPatterns, target, given.name, refuse);
  checkPositions(given, options, refuse);
  return { label, patterns, target, name, options };
}

function checkPositions({ overrides = {} }: RuleOptions, { layout }: Options, refuse: Refuse): void {
  if (layout === "vertical" || layout === "horizontal") return;
  for (const [name, override] of Object.entries(overrides)) {
    if (override.position !== undefined && !overrideOf(override, layout).repeat)
      refuse(`gives "${name}" a position, which needs the layout "vertical" or "horizontal".`, "position");
  }
}

function formatOf(target: string, refuse: Refuse): Format {
  const placeholder = /:(?!name|hash)[a-z_]+/i.exec(target)?.[0];
  if (placeholder) refuse(`has ${placeholder} in its target, where only :name and :hash have a meaning.`);
  if (/:hash.*\//.test(target)) refuse("has :hash in a folder's name. Move it to the file's name.");
  const extension = splitExtension(target)[1].toLowerCase();
  const known = FORMAT_NAMES.flatMap((name) => SHEET_FORMATS[name].extensions);
  return (
    FORMAT_NAMES.find((name) => SHEET_FORMATS[name].extensions.includes(extension)) ??
    refuse(`needs a target that ends in ${known.join(", ")}, or is ${DATA_URI}.`)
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

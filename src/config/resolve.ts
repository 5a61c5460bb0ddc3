import { mapOrEveryError } from "../errors.js";
import { listWithOr } from "../support/words.js";
import type { ConfigExtension, RuleDefinition } from "./extension.js";
import { checksOf, type OptionTable, resolveOptions, type ValuesOf } from "./option.js";
import { SPRITE_OPTIONS } from "./options.js";
import { resolveRule, type Rule } from "./rules.js";
import { PROJECT_SETTINGS } from "./settings.js";
import { errorAt, isRecord, listOf, options, type Place, valid, validate } from "./validate.js";

/** Where a config comes from. */
export interface Origin {
  root: string;
  /** The config and the local files that it imports, absolute. Empty for a config given as an object. */
  files: string[];
  /** Tells this config's part of the cache from that of another config beside it. */
  id: string;
}

/** A config, checked and with every default filled in. Its paths are relative to `root`. */
export interface ResolvedConfig extends Origin {
  /** As it was written. */
  given: unknown;
  rules: Rule[];
  /** The rules that belong to outputs, by kind. */
  otherRules: { kind: string; rule: unknown }[];
  /** With those of the outputs. */
  settings: ValuesOf<typeof PROJECT_SETTINGS> & Record<string, unknown>;
}

/** Every project setting and every sprite option, with those that outputs add. */
export function tablesWith(extensions: ConfigExtension[]): Record<"settings" | "options", OptionTable> {
  return {
    settings: Object.assign({}, ...extensions.map(({ settings }) => settings), PROJECT_SETTINGS),
    options: Object.assign({}, SPRITE_OPTIONS, ...extensions.map((extension) => extension.options)),
  };
}

export function resolveConfig(
  given: unknown,
  origin: Origin,
  extensions: ConfigExtension[],
  place: Place,
): ResolvedConfig {
  const { root } = origin;
  const tables = tablesWith(extensions);
  const spriteKinds = extensions.flatMap(({ kinds }) => kinds ?? []);
  const ruleForms = [...new Set(spriteKinds.map(({ rule }) => rule)), ...extensions.flatMap(({ rule }) => rule ?? [])];
  const isRule = valid(
    `a call of ${listWithOr(ruleForms.map(({ call }) => `${call}()`))}`,
    (value) => isRecord(value) && ruleForms.some(({ kind }) => kind === value.kind),
  );
  const checks = {
    sprites: listOf(isRule, 'a list of rules, such as [sprite("icons/* => icons.png")]'),
    ...checksOf(tables.settings),
    ...checksOf(tables.options),
  };
  const top = validate(options<{ sprites: RuleDefinition[] }>(checks, ["sprites"]), given, place);

  const settings = resolveOptions(tables.settings, root, top) as ResolvedConfig["settings"];
  const config: ResolvedConfig = { ...origin, given, settings, rules: [], otherRules: [] };
  const layers = [...extensions.map(({ implies }) => implies?.(settings) ?? {}), top];
  mapOrEveryError(top.sprites, (definition, at) => {
    const own = { ...place, path: `sprites[${at}]` };
    const other = extensions.find(({ rule }) => rule?.kind === definition.kind)?.rule;
    if (other) config.otherRules.push({ kind: other.kind, rule: other.resolve(definition, root, own) });
    else config.rules.push(resolveRule(definition, { kinds: spriteKinds, layers, table: tables.options, root }, own));
  });

  const unheld = config.rules.find(
    (rule) => rule.target === null && !hasOutput(extensions, { ...settings, ...rule.options }),
  );
  if (unheld)
    throw errorAt(
      place,
      `the rule ${unheld.label} makes a data URI, and no output would hold it. Turn on \`sass\` or \`css\`.`,
    );
  return config;
}

/** An output is on when one of its settings or options is. */
function hasOutput(extensions: ConfigExtension[], values: Record<string, unknown>): boolean {
  const names = extensions.flatMap((extension) => Object.keys({ ...extension.settings, ...extension.options }));
  return names.flatMap((name) => values[name]).some(Boolean);
}

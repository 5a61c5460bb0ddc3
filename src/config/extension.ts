import type { SpriteKind } from "../kinds/kind.js";
import type { Bytes } from "../model.js";
import type { OptionTable, ValuesOf } from "./option.js";
import type { GivenOptions } from "./sheet-options.js";
import type { Place } from "./validate.js";

/** A rule as it was written. It is checked when the config is loaded. */
export interface RuleDefinition {
  kind: string;
  sources: string | string[];
  /** Undefined when `sources` holds both sides of the arrow. */
  target: string | undefined;
  options: object | undefined;
}

/** What an output adds to the config. */
export interface ConfigExtension<
  Settings extends OptionTable = OptionTable,
  Options extends OptionTable = OptionTable,
  Rule = unknown,
> {
  /** For the top of the config. */
  settings?: Settings;
  /** For each sprite rule. */
  options?: Options;
  /** The defaults of sprite options that its settings call for. */
  implies?(settings: ValuesOf<Settings>): GivenOptions;
  /** The kinds of sprite that rules can make. */
  kinds?: SpriteKind[];
  /** A kind of rule that is this output's own. `call` is the function that makes one. */
  rule?: { kind: string; call: string; resolve(definition: RuleDefinition, root: string, place: Place): Rule };
}

/** A language that configs are written in. */
export interface ConfigFormat {
  /** The files that are looked for, in order. */
  names: string[];
  /** Whether a config that was asked for by name is in this language. */
  handles(file: string): boolean;
  /** `shown` names the file in messages. `imported` gains the other files that it is made of, even if it fails. */
  read(data: Bytes, file: string, shown: string, imported: string[]): Promise<{ config: unknown; text: string }>;
}

/** Both forms of a rule's call: `("a => b", options)` and `(a, b, options)`. */
export function defineRule(
  kind: string,
  sources: string | string[],
  second?: string | object,
  third?: object,
): RuleDefinition {
  return typeof second === "string"
    ? { kind, sources, target: second, options: third }
    : { kind, sources, target: undefined, options: second };
}

import type { Format } from "../model.js";
import type { Check } from "./check.js";

/** What takes options besides `sprite()`: `pack()`, `spriteSass()`, `createSpriteMaps()`, `atlas()` and `mapSprite()`. */
export type FrontDoor = "pack" | "sass" | "runtime" | "atlas" | "map";

interface Entry<Given, Shapes, Door, Alias> {
  check: Check<Given>;
  /** One line for `polymer help config`. */
  help: string;
  /** The default in words, where the value would not say it. */
  defaultInWords?: string;
  /** Whether it decides the bytes of sheets. If so it is part of cache keys and runtime fingerprints. */
  shapesSheets?: Shapes;
  /** The only formats whose sheets it shapes. */
  formats?: Format[];
  alsoIn?: Door[];
  /** Another spelling. */
  alias?: Alias;
  /** A rule's value adds its keys to those at the top of the config, and does not replace them. */
  merges?: boolean;
}

/** All there is to know of an option. Its types, validation, help line and part in cache keys follow from this. */
export interface Option<Given = any, Value = unknown, Shapes = boolean, Door = FrontDoor, Alias = string> // oxlint-disable-line no-explicit-any -- a table holds options of every type
  extends Entry<Given, Shapes, Door, Alias> {
  default?: Given;
  /** From what the user wrote to what the code works with. `root` is the project's folder. */
  resolve?(given: Given, root: string): Value;
}

export type OptionTable = Record<string, Option>;

export function option<
  Given,
  Value = Given,
  Shapes extends boolean = false,
  Door extends FrontDoor = never,
  Alias extends string = never,
>(
  entry: Entry<Given, Shapes, Door, Alias> & { default: NoInfer<Given>; resolve?(given: Given, root: string): Value },
): Option<Given, Value, NoInfer<Shapes>, NoInfer<Door>, NoInfer<Alias>>;
export function option<
  Given,
  Shapes extends boolean = false,
  Door extends FrontDoor = never,
  Alias extends string = never,
>(
  entry: Entry<Given, Shapes, Door, Alias>,
): Option<Given, Given | undefined, NoInfer<Shapes>, NoInfer<Door>, NoInfer<Alias>>;
export function option(entry: Option): Option {
  return entry;
}

type GivenTo<O> = O extends { check: Check<infer Given> } ? Given : never;
type AliasOf<O extends Option> = NonNullable<O["alias"]>;

/** What a user may write. The comments on a table's entries carry over, and show in an editor. */
export type GivenOf<T extends OptionTable> = { [Key in keyof T]?: GivenTo<T[Key]> } & {
  [Key in keyof T as AliasOf<T[Key]>]?: GivenTo<T[Key]>;
};

/** A table's options as the code sees them, with every default filled in. */
export type ValuesOf<T extends OptionTable> = { [Key in keyof T]: ReturnType<NonNullable<T[Key]["resolve"]>> };

export type ShapingSheets<T extends OptionTable> = {
  [Key in keyof T as true extends T[Key]["shapesSheets"] ? Key : never]: T[Key];
};

export type TakenBy<T extends OptionTable, Door extends FrontDoor> = {
  [Key in keyof T as Door extends NonNullable<T[Key]["alsoIn"]>[number] ? Key : never]: T[Key];
};

export function takenBy<T extends OptionTable, Door extends FrontDoor>(table: T, door: Door): TakenBy<T, Door> {
  return Object.fromEntries(Object.entries(table).filter(([, { alsoIn }]) => alsoIn?.includes(door))) as TakenBy<
    T,
    Door
  >;
}

/** The check for each key that a table allows. */
export function checksOf<T extends OptionTable>(table: T): Record<keyof GivenOf<T>, Option["check"]> {
  const checks = Object.entries(table).flatMap(([name, { alias, check }]) =>
    [name, ...(alias ? [alias] : [])].map((key) => [key, check]),
  );
  return Object.fromEntries(checks) as Record<keyof GivenOf<T>, Option["check"]>;
}

/** Each option as the last of the checked `layers` has it, in either spelling, or else its default. */
export function resolveOptions<T extends OptionTable>(table: T, root: string, ...layers: object[]): ValuesOf<T> {
  const values = Object.entries(table).map(([name, entry]) => {
    const given = (layers as Record<string, unknown>[])
      .map((layer) => layer[name] ?? (entry.alias && layer[entry.alias]))
      .filter((value) => value !== undefined);
    const value: unknown = entry.merges ? Object.assign({}, ...given) : (given.at(-1) ?? entry.default);
    return [name, entry.resolve ? entry.resolve(value, root) : value];
  });
  return Object.fromEntries(values) as ValuesOf<T>;
}

/** Its help, and then its default in brackets, unless that is to be off or empty. */
export function helpLineOf({ help, default: value, defaultInWords }: Option): string {
  const shown = defaultInWords ?? (typeof value === "object" || value === false || value === "" ? undefined : value);
  return shown === undefined ? help : `${help} (${shown})`;
}

import { inspect } from "node:util";
import * as v from "valibot";
import { PolymerError, throwAll } from "../errors.js";
import { didYouMean } from "../support/words.js";

type Schema = v.GenericSchema;

/** Where some options were written. */
export interface Place {
  /** The file, or the function that was called. */
  origin: string;
  /** The keys that lead to the options, such as `sprites[1]`. */
  path?: string;
  /** The file's text, in which to find the line of a key. */
  text?: string;
  /** How a key is spelled there, where it is not a plain key. */
  spell?(key: string): string;
}

/** A value that passes `test`. `allowed` finishes the sentence "It must be …". */
export function valid<T>(allowed: string, test: (value: unknown) => boolean): v.GenericSchema<T> {
  return v.custom<T>(test, `It must be ${allowed}.`);
}

export function isWhole(value: unknown, least: number, most: number): boolean {
  return Number.isInteger(value) && (value as number) >= least && (value as number) <= most;
}

export function isText(value: unknown): value is string {
  return typeof value === "string" && value.trim() !== "" && !value.includes("\0");
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function whole(least: number, most: number): v.GenericSchema<number> {
  return valid(`a whole number from ${least} to ${most}`, (value) => isWhole(value, least, most));
}

export function oneOf<const T extends string | boolean>(choices: readonly T[]): v.GenericSchema<T> {
  const words = choices.filter((choice) => typeof choice === "string");
  return v.custom<T>(
    (value) => choices.includes(value as T),
    ({ input }) =>
      `It must be one of ${choices.map((choice) => JSON.stringify(choice)).join(", ")}.${typeof input === "string" ? didYouMean(input, words) : ""}`,
  );
}

export function listOf(item: Schema, allowed: string): Schema {
  return v.array(item, `It must be ${allowed}.`);
}

export const BOOLEAN: Schema = valid("true or false", (value) => typeof value === "boolean");
export const FUNCTION: Schema = valid("a function", (value) => typeof value === "function");
export const STRING: Schema = valid("a string", (value) => typeof value === "string");
export const TEXT: Schema = valid("a string that is not empty", isText);

/** An object with these keys, each optional unless `required` lists it, and no others. */
export function options<T>(entries: Record<keyof T, Schema>, required: string[] = []): v.GenericSchema<T> {
  const keys = Object.keys(entries);
  const known = Object.entries<Schema>(entries).map(([key, schema]) => [
    key,
    required.includes(key) ? schema : v.optional(schema),
  ]);
  const unknown = v.never(() => `unknown:${keys}`);
  const shape = v.objectWithRest(Object.fromEntries(known), unknown, "It is required.");
  return v.pipe(valid("an object of options", isRecord), shape as Schema) as v.GenericSchema<T>;
}

/** Returns `value` if it fits. Otherwise throws, with the place of every fault and what is allowed there. */
export function validate<T>(schema: v.GenericSchema<T>, value: unknown, place: Place): T {
  const { issues = [] } = v.safeParse(schema, value);
  throwAll(issues.map((issue) => explain(issue, place)));
  return value as T;
}

function explain({ path, message, input }: v.GenericIssue, place: Place): PolymerError {
  const keys = (path ?? []).map(({ key }) => key as string | number);
  const last = String(keys.findLast((key) => typeof key === "string") ?? "");
  const steps = keys.map((key) => (typeof key === "number" ? `[${key}]` : `.${key}`)).join("");
  const name = place.spell?.(last) ?? `${place.path ?? ""}${steps}`.replace(/^\./, "");
  if (!message.startsWith("unknown:")) {
    const shown =
      input === undefined ? "missing" : inspect(input, { depth: 1, breakLength: Infinity }).replace(/^'(.*)'$/, '"$1"');
    return errorAt(place, `${name ? `\`${name}\`` : "the value"} is ${shown}. ${message}`, last);
  }
  const allowed = message.slice("unknown:".length).split(",");
  return errorAt(
    place,
    `\`${name}\` is not an option.${didYouMean(last, allowed)}\n  The options here are ${allowed.join(", ")}.`,
    last,
  );
}

/** `key` gives the message a line number, when the file has that key only once. */
export function errorAt({ origin, text }: Place, message: string, key?: string): PolymerError {
  const pattern =
    key && /^\w+$/.test(key) ? new RegExp(`^(?!\\s*(//|#)).*(\\b${key}["']?\\s*:|[:.]${key}\\b)`) : undefined;
  const lines = (text?.split("\n") ?? []).flatMap((line, at) => (pattern?.test(line) ? at + 1 : []));
  return new PolymerError("config", `${origin}${lines.length === 1 ? `:${lines[0]}` : ""}: ${message}`);
}

export function pickEntries<T, Key extends keyof T>(entries: T, keys: readonly Key[]): Pick<T, Key> {
  return Object.fromEntries(keys.map((key) => [key, entries[key]])) as Pick<T, Key>;
}

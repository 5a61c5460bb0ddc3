import { inspect } from "node:util";
import * as v from "valibot";
import { PolymerError, throwAll } from "../errors.js";
import { didYouMean } from "../support/words.js";
import type { Check } from "./check.js";

// oxlint-disable-next-line no-explicit-any -- checks of every type sit side by side
type AnyCheck = Check<any>;

const schemaOf = (check: AnyCheck): v.GenericSchema => check as unknown as v.GenericSchema;

/** With no near name, a list of up to this many options is short enough to show. */
const MAX_LISTED = 8;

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
export function valid<T>(allowed: string, test: (value: unknown) => boolean): Check<T> {
  return v.custom<T>(test, `It must be ${allowed}.`);
}

export function isWhole(value: unknown, min: number, max: number): boolean {
  return Number.isInteger(value) && (value as number) >= min && (value as number) <= max;
}

export function between(value: unknown, min: number, max: number): boolean {
  return typeof value === "number" && value >= min && value <= max;
}

export function isText(value: unknown): value is string {
  return typeof value === "string" && value.trim() !== "" && !value.includes("\0");
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function whole(min: number, max: number): Check<number> {
  return valid(`a whole number from ${min} to ${max}`, (value) => isWhole(value, min, max));
}

export function oneOf<const T extends string | boolean>(choices: readonly T[]): Check<T> {
  const words = choices.filter((choice) => typeof choice === "string");
  return v.custom<T>(
    (value) => choices.includes(value as T),
    ({ input }) => {
      const listed = choices.map((choice) => JSON.stringify(choice)).join(", ");
      const guess = typeof input === "string" ? didYouMean(input, words) : "";
      return `It must be one of ${listed}.${guess}`;
    },
  );
}

export function listOf<T>(item: Check<T>, allowed: string): Check<T[]> {
  return v.array(schemaOf(item), `It must be ${allowed}.`);
}

export function recordOf<T>(item: Check<T>, allowed: string): Check<Record<string, T>> {
  return v.pipe(schemaOf(valid(allowed, isRecord)), v.record(v.string(), schemaOf(item)) as v.GenericSchema);
}

/** Checks a value of this `type` with `first` and any other with `second`, so that the right one explains a fault. */
export function either<A, B>(type: "string" | "function" | "record", first: Check<A>, second: Check<B>): Check<A | B> {
  return v.lazy((value) => schemaOf((type === "record" ? isRecord(value) : typeof value === type) ? first : second));
}

export function callback<T>(): Check<T> {
  return valid("a function", (value) => typeof value === "function");
}

export const BOOLEAN: Check<boolean> = valid("true or false", (value) => typeof value === "boolean");
export const FUNCTION: Check<(...values: never[]) => unknown> = callback();
export const STRING: Check<string> = valid("a string", (value) => typeof value === "string");
export const TEXT: Check<string> = valid("a string that is not empty", isText);
export const PATH_OR_FALSE: Check<string | false> = valid(
  "a path, or false",
  (value) => value === false || isText(value),
);

/** An object with these keys, each optional unless `required` lists it, and no others. */
export function options<T>(entries: Record<keyof T, AnyCheck>, required: string[] = []): Check<T> {
  const unknown = v.never(() => `unknown:${Object.keys(entries)}`);
  const shape = v.objectWithRest(entriesOf(entries, required), unknown, "It is required.");
  return v.pipe(schemaOf(valid("an object of options", isRecord)), shape as v.GenericSchema);
}

/** An object in which these keys are optional and checked, and any other key is let through. */
export function looseOptions(entries: Record<string, AnyCheck>): Check<Record<string, unknown>> {
  return v.looseObject(entriesOf(entries, []), "It must be an object.");
}

function entriesOf(checks: Record<string, AnyCheck>, required: string[]): v.ObjectEntries {
  const entries = Object.entries(checks).map(([key, check]) => {
    return [key, required.includes(key) ? schemaOf(check) : v.optional(schemaOf(check))];
  });
  return Object.fromEntries(entries);
}

/** Returns `value` if it fits. Otherwise throws, with the place of every fault and what is allowed there. */
export function validate<T>(check: Check<T>, value: unknown, place: Place): T {
  const { issues = [] } = v.safeParse(schemaOf(check), value);
  throwAll(issues.map((issue) => explain(issue, place)));
  return value as T;
}

function explain({ path, message, input }: v.GenericIssue, place: Place): PolymerError {
  const keys = (path ?? []).map(({ key }) => key as string | number);
  const last = String(keys.findLast((key) => typeof key === "string") ?? "");
  const steps = keys.map((key) => (typeof key === "number" ? `[${key}]` : `.${key}`)).join("");
  const name = place.spell?.(last) ?? `${place.path ?? ""}${steps}`.replace(/^\./, "");
  if (!message.startsWith("unknown:")) {
    const subject = name ? `\`${name}\`` : "the value";
    return errorAt(place, `${subject} is ${describe(input)}. ${message}`, last);
  }
  const allowed = message.slice("unknown:".length).split(",");
  const others =
    allowed.length <= MAX_LISTED
      ? `The options here are ${allowed.join(", ")}.`
      : "The manual lists them, as does `polymer help config` for a config.";
  const hint = didYouMean(last, allowed) || ` ${others}`;
  return errorAt(place, `\`${name}\` is not an option.${hint}`, last);
}

/** A value as a message shows it: on one line, and a string in double quotes. */
function describe(value: unknown): string {
  if (value === undefined) return "missing";
  return inspect(value, { depth: 1, breakLength: Infinity }).replace(/^'(.*)'$/, '"$1"');
}

/** `key` gives the message a line number, when the file has that key only once. */
export function errorAt({ origin, text }: Place, message: string, key?: string): PolymerError {
  const lines = text && key ? linesWithKey(text, key) : [];
  const where = lines.length === 1 ? `${origin}:${lines[0]}` : origin;
  return new PolymerError("config", `${where}: ${message}`);
}

/** The numbers of the lines, other than comments, that have `key:`, `:key` or `.key`. */
function linesWithKey(text: string, key: string): number[] {
  if (!/^\w+$/.test(key)) return [];
  const pattern = new RegExp(`^(?!\\s*(//|#)).*(\\b${key}["']?\\s*:|[:.]${key}\\b)`);
  return text.split("\n").flatMap((line, at) => (pattern.test(line) ? [at + 1] : []));
}

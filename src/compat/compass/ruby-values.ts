import { posix } from "node:path";
import { type Token, tokenise } from "../ruby/ruby-tokens.js";

/** A symbol is its name. */
export type RubyValue = string | number | boolean | null | RubyValue[];

/** Thrown for Ruby that would have to be run. */
export class NotPlain extends Error {}

const CONSTANTS = new Map<string, RubyValue>([
  ["true", true],
  ["false", false],
  ["nil", null],
]);

const PATH_FUNCTIONS = new Map<string, (...paths: string[]) => string>([
  ["join", posix.join],
  ["dirname", posix.dirname],
  ["expand_path", (path, from = ".") => (posix.isAbsolute(path) ? path : posix.join(from, path))],
]);

/** The value of a plain expression: literals, variables, `+`, `==`, `? :`, interpolation and `File.join`. */
export function rubyValue(code: string, variables: Map<string, RubyValue>): RubyValue {
  const joined = code.replace(/'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"/g, (text) =>
    text.startsWith('"') && text.includes("#{") ? `(${text.replace(/#\{([^}]*)\}/g, '" + ($1) + "')})` : text,
  );
  let tokens: Token[];
  try {
    tokens = tokenise(joined, "").filter(({ kind }) => kind !== "break");
  } catch {
    throw new NotPlain();
  }
  const accept = (mark: string): boolean => tokens[0].kind === "mark" && tokens[0].value === mark && !!tokens.shift();
  const expect = (mark: string): void => {
    if (!accept(mark)) throw new NotPlain();
  };

  const list = (close: string): RubyValue[] => {
    const items: RubyValue[] = [];
    while (!accept(close)) {
      items.push(choice());
      accept(",");
    }
    return items;
  };

  const single = (): RubyValue => {
    if (accept("[")) return list("]");
    if (accept("(")) return list(")")[0] ?? null;
    const { kind, value } = tokens[0];
    if (kind !== "end") tokens.shift();
    if (kind === "string" || kind === "symbol") return value;
    if (kind === "number") return Number(value);
    if (kind === "word" && value === "File" && accept(".")) {
      const call = PATH_FUNCTIONS.get(tokens[0].value);
      if (call && tokens.shift() && accept("(")) return call(...list(")").map(String));
    }
    const known = kind === "word" ? (CONSTANTS.has(value) ? CONSTANTS : variables).get(value) : undefined;
    if (known === undefined) throw new NotPlain();
    return known;
  };

  const sum = (): RubyValue => {
    let value = single();
    while (accept("+")) value = added(value, single());
    return value;
  };

  const choice = (): RubyValue => {
    const left = sum();
    let value = left;
    if (accept("==")) value = left === sum();
    else if (accept("!=")) value = left !== sum();
    if (!accept("?")) return value;
    const first = choice();
    expect(":");
    const second = choice();
    return isTrue(value) ? first : second;
  };

  const value = choice();
  if (tokens[0].kind !== "end") throw new NotPlain();
  return value;
}

export function added(left: RubyValue, right: RubyValue): RubyValue {
  return Array.isArray(left) ? left.concat(right) : `${left ?? ""}${right ?? ""}`;
}

export function isTrue(value: RubyValue | undefined): boolean {
  return value !== false && value !== null && value !== undefined;
}

/** The little that is used of Dart Sass's values, alike in `sass` and `sass-embedded`. */
export interface SassValue {
  text?: string;
  value?: number | boolean;
  isTruthy: boolean;
  asList: { toArray(): SassValue[] };
}

export type Plain = string | number | Plain[];

type Constructor = new (...parts: unknown[]) => unknown;

/** The Sass side sends only strings, numbers and lists of them. */
export function fromSass(value: SassValue): Plain {
  if (typeof value.text === "string") return value.text;
  return typeof value.value === "number" ? value.value : value.asList.toArray().map(fromSass);
}

/** The public class of a value. In the `sass` package that is a superclass of the value's own. */
export function classOf(value: SassValue): Constructor {
  for (let shape = Object.getPrototypeOf(value); shape; shape = Object.getPrototypeOf(shape)) {
    if (shape.constructor.name.startsWith("sass.Sass")) return shape.constructor as Constructor;
  }
  return value.constructor as Constructor;
}

/**
 * A value has to be made by the very copy of Sass that is compiling, and which copy that is cannot be known
 * here. So each call brings `samples`, a string and a number in a list, and their classes are used.
 */
export function toSass(value: Plain, samples: SassValue): unknown {
  const [text, number] = samples.asList.toArray();
  if (Array.isArray(value)) return new (classOf(samples))(value.map((item) => toSass(item, samples)));
  return new (classOf(typeof value === "string" ? text : number))(value);
}

/** The start of each of our Sass modules. `_polymer` gives a list of a fault, empty if there is none, and a result. */
export const BRIDGE = `@use "sass:list";
@use "sass:map";
@use "sass:math";
@use "sass:meta";
@use "sass:string";

@function _polymer($operation, $first: "", $second: "", $third: "", $fourth: "") {
  @return polymer-sprites-call(("", 0), $operation, ($first, $second, $third, $fourth));
}
`;

/**
 * Statements that set `variable` to an operation's result. They are written into each public function and mixin,
 * because Sass shows an @error at the line that called the function that holds it: that must be the user's line.
 */
export function ask(variable: string, ...parts: string[]): string {
  return `${variable}: _polymer(${parts.join(", ")});
  @if list.nth(${variable}, 1) != "" {
    @error string.unquote(list.nth(${variable}, 1));
  }
  ${variable}: list.nth(${variable}, 2);`;
}

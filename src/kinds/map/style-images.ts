// Which images a MapLibre or Mapbox style can ask for. Whatever comes from the map's data may be any text.
import { type Literal, readLiteral } from "../../sources/usage/literal.js";
import { ANY_NAME, joinPatterns, type NamePattern } from "../../sources/usage/name-pattern.js";
import type { Requests } from "../kind.js";

/** The values that `let` has bound, each with the scope that it is to be read in. */
type Scope = Map<string, { value: Literal; scope: Scope }>;

/** A property's key, in an object or as an argument of `setLayoutProperty`. React Native writes them in camel case. */
const PROPERTY =
  /(?<![\w-])(?:(?:icon-?image|(?:fill|line|fill-?extrusion|background)-?pattern)|(text-?field))(?:["'`]?\s*:|(?<=Property\([^\n]{1,200}|Property\(\s[^;]{1,200})["'`]\s*,|["'`]\]\s*=(?!=))/gi;
const METADATA = /"metadata"\s*:/g;
/** Past this many ways to join some parts, the last part counts as any text. */
const MAX_PATTERNS = 10_000;

export function styleRequests(text: string): Requests {
  const asked = [...text.matchAll(PROPERTY)].flatMap((key) => {
    const value = readLiteral(text, key.index + key[0].length);
    const patterns = key[1] ? imagesInText(value, new Map()) : namesOfProperty(value);
    return patterns.flatMap((pattern) => (pattern.join("*") === "" ? [] : { pattern, at: key.index }));
  });
  if (!isStyle(text)) return { asked };
  // A style's other words are the names of layers and of classes in the data. Only its metadata is the application's.
  const metadata = [...text.matchAll(METADATA)].map((key) => readLiteral(text, key.index + key[0].length));
  return { asked, otherText: JSON.stringify(metadata) };
}

function isStyle(text: string): boolean {
  if (!/^\s*\{/.test(text) || !text.includes('"layers"')) return false;
  try {
    const { version, layers } = JSON.parse(text) as Record<string, unknown>;
    return version === 8 && Array.isArray(layers);
  } catch {
    return false;
  }
}

function namesOfProperty(value: Literal): NamePattern[] {
  // Outside expressions, "{class}" stands for a property of the feature.
  if (typeof value === "string") return [value.split(/\{[^{}]+\}/)];
  if (Array.isArray(value) || value === null || typeof value !== "object") return textsOf(value, new Map());

  // A function, which is the older form of an expression.
  const { stops, default: fallback = null } = value;
  if (stops === undefined && value.property === undefined) return [];
  if (!Array.isArray(stops) || value.type === "identity") return [ANY_NAME];
  const outputs = stops.flatMap((stop) => (Array.isArray(stop) ? namesOfProperty(stop[1]) : [ANY_NAME]));
  return [...outputs, ...namesOfProperty(fallback)];
}

/** Every text that an expression can come to. */
function textsOf(expression: Literal | undefined, scope: Scope): NamePattern[] {
  if (!Array.isArray(expression)) return [textOf(expression)];
  const [operator, ...operands] = expression;
  const all = (some: (Literal | undefined)[]): NamePattern[] => distinct(some.flatMap((one) => textsOf(one, scope)));
  const last = operands.at(-1);

  switch (operator) {
    case "literal":
      return [textOf(last)];
    case "image":
    case "to-string":
      return all([operands[0]]);
    case "coalesce":
    case "string":
      return all(operands);
    case "case":
    case "step":
      return all([...operands.filter((_, at) => at % 2 === 1), last]);
    case "match":
      return all([...operands.filter((_, at) => at > 0 && at % 2 === 0), last]);
    case "concat":
      return operands.map((operand) => textsOf(operand, scope)).reduce(everyJoin, [[""]]);
    case "upcase":
      return all(operands).map((pattern) => pattern.map((part) => part.toUpperCase()));
    case "downcase":
      return all(operands).map((pattern) => pattern.map((part) => part.toLowerCase()));
    case "at":
    case "get":
      return operands.length === 2 && isLiteral(last) ? [...Object.values(last[1]), null].map(textOf) : [ANY_NAME];
    case "let":
      return textsOf(last, withBindings(operands, scope));
    case "var": {
      const bound = scope.get(String(last));
      return bound ? textsOf(bound.value, bound.scope) : [ANY_NAME];
    }
    default:
      return [ANY_NAME];
  }
}

function textOf(value: Literal | undefined): NamePattern {
  if (value === null) return [""];
  return ["string", "number", "boolean"].includes(typeof value) ? [String(value)] : ANY_NAME;
}

function isLiteral(value: Literal | undefined): value is ["literal", Record<string, Literal>] {
  return Array.isArray(value) && value[0] === "literal" && typeof value[1] === "object" && value[1] !== null;
}

/** A label may hold images among its words. */
function imagesInText(expression: Literal, scope: Scope): NamePattern[] {
  if (!Array.isArray(expression) || expression[0] === "literal") return [];
  if (expression[0] === "image") return textsOf(expression, scope);
  const inner = expression[0] === "let" ? withBindings(expression.slice(1), scope) : scope;
  return expression.flatMap((operand) => imagesInText(operand, operand === expression.at(-1) ? inner : scope));
}

function withBindings(operands: Literal[], scope: Scope): Scope {
  const inner = new Map(scope);
  for (let at = 0; at + 2 < operands.length; at += 2)
    inner.set(String(operands[at]), { value: operands[at + 1], scope });
  return inner;
}

function everyJoin(starts: NamePattern[], ends: NamePattern[]): NamePattern[] {
  const tried = starts.length * ends.length > MAX_PATTERNS ? [ANY_NAME] : ends;
  return distinct(starts.flatMap((start) => tried.map((end) => joinPatterns(start, end))));
}

function distinct(patterns: NamePattern[]): NamePattern[] {
  return [...new Map(patterns.map((pattern) => [JSON.stringify(pattern), pattern])).values()];
}

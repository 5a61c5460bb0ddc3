import { alphaOf, inSrgb } from "../css/colours.js";
import { type Declaration, declaration, declarationsOf, inCascadeOrder, setDeclarations } from "../css/declarations.js";
import { type Box, matrixText, numbersIn, wholeTransform } from "../css/transforms.js";
import { isInvalidMove } from "../css/validity.js";
import { PIXELS_PER_UNIT } from "../lengths.js";
import { viewportIn } from "../percentages.js";
import { childElements, type Element, element } from "../tree.js";
import { boundsOf } from "./bounds.js";
import { undrawable } from "./undrawable.js";

// librsvg passes over what it does not know, with no word. This says the same in terms that it does know.

export interface Adapted {
  root: Element;
  /** What is still drawn otherwise than in a browser, in words for a warning. */
  unseen: string[];
}

interface Scope {
  /** Custom properties, and what a stroke that does not scale needs to know. */
  inherited: Map<string, string>;
  viewport: Box;
  density: number;
  unseen: Set<string>;
}

/** A number or a word, which most values are. */
const PLAIN_VALUE = /^([\d.-]+(px)?|[a-z]+)$/i;
const COLOURED = /^(fill|stroke|(stop-|flood-|lighting-)?color)$/;
const KNOWN_PAINT =
  /^(#[\da-f]+|none|currentColor|inherit|transparent|context-\w+|url\(.*|(rgba?|hsla?)\([\d\s.,%/-]*\))$/i;
const NO_LENGTHS = /^(d|points|id|class|href|font-family|in2?|result|\w*[tT]ransform|(aria|data)-.*|--.*)$/;
const ABSOLUTE_LENGTH = /(?<![\w#.-])(-?[\d.]+)(in|cm|mm|q|pt|pc|rem)\b/gi;
const MOVES = /^((-webkit-)?transform(-origin|-box)?|translate|rotate|scale)$/;
const INITIAL: Record<string, string | undefined> = { fill: "#000", stroke: "none" };
const STROKE_LENGTHS = ["stroke-width", "stroke-dasharray", "stroke-dashoffset"];
/** In a browser these count only in a style. */
const NEVER_ATTRIBUTES = ["mix-blend-mode", "isolation", "requiredFeatures"];

/** A copy of the tree for librsvg, which will draw it at `density` pixels for each CSS pixel. */
export function adapt(root: Element, viewBox: string, density: number = 1): Adapted {
  const [, , width, height] = viewBox.split(" ").map(Number);
  const unseen = new Set<string>();
  const copy = adaptElement(root, { inherited: new Map(), viewport: { x: 0, y: 0, width, height }, density, unseen });
  return { root: copy, unseen: [...unseen] };
}

function adaptElement(source: Element, outer: Scope): Element {
  const node = element(source.name, { ...source.attributes });
  const { attributes } = node;
  const { unseen } = outer;
  for (const feature of undrawable(source)) unseen.add(feature);
  if (attributes.points) attributes.points = pairsIn(attributes.points);
  for (const name of NEVER_ATTRIBUTES) if (name in attributes) delete attributes[name];

  const written = inCascadeOrder(declarationsOf(node)).filter((one) => !isInvalidMove(one));
  const handed = [
    ...STROKE_LENGTHS.flatMap((name) => (name in attributes ? declaration(name, attributes[name]) : [])),
    ...written,
  ]
    .filter(({ property }) => property.startsWith("--") || STROKE_LENGTHS.includes(property))
    .map(({ property, value }): [string, string] => [property, value]);
  const scope = handed.length > 0 ? { ...outer, inherited: new Map([...outer.inherited, ...handed]) } : outer;

  for (const name in attributes) {
    if (name === "style" || NO_LENGTHS.test(name)) continue;
    attributes[name] = adaptValue(name, attributes[name], scope, false);
  }
  const declarations = written.map((one, at): Declaration => {
    const hasFallback =
      COLOURED.test(one.property) && written.findIndex(({ property }) => property === one.property) < at;
    if (NO_LENGTHS.test(one.property) && !MOVES.test(one.property)) return one;
    const adapted = declaration(one.property, adaptValue(one.property, one.value, scope, hasFallback));
    // What a variable makes invalid does not give way to an earlier value.
    return isInvalidMove(adapted)
      ? declaration(one.property, one.property.endsWith("origin") ? "0 0" : "none")
      : adapted;
  });
  setDeclarations(node, [
    ...withoutMoves(node, source, declarations, scope),
    ...unscaledStroke(node, declarations, scope),
  ]);

  const viewport = viewportIn(node, scope.viewport);
  const inner = viewport === scope.viewport ? scope : { ...scope, viewport: { ...viewport, x: 0, y: 0 } };
  const children = source.name === "switch" ? childElements(source).filter(passesTests).slice(0, 1) : source.children;
  node.children = children.flatMap((child) =>
    child.type !== "element" ? child : passesTests(child) ? adaptElement(child, inner) : [],
  );
  for (const name of ["systemLanguage", "requiredExtensions"]) if (name in attributes) delete attributes[name];
  return node;
}

/** A browser draws the points up to a fault, and librsvg draws none. */
function pairsIn(points: string): string {
  const numbers = numbersIn(points);
  return numbers.slice(0, numbers.length & ~1).join(" ");
}

/** As in a browser set to English. librsvg would go by the machine's language. */
function passesTests({ attributes: { systemLanguage, requiredExtensions } }: Element): boolean {
  return requiredExtensions === undefined && (systemLanguage === undefined || /(^|,)\s*en\b/i.test(systemLanguage));
}

function adaptValue(property: string, written: string, { inherited, unseen }: Scope, hasFallback: boolean): string {
  if (PLAIN_VALUE.test(written) && !COLOURED.test(property)) return written;
  const value = written.includes("var(") ? withVariables(written, inherited) : written;
  if (property in INITIAL && /^(unset|revert|initial)$/i.test(value))
    return /^initial$/i.test(value) ? (INITIAL[property] as string) : "inherit";
  if (COLOURED.test(property)) {
    if (KNOWN_PAINT.test(value) || (/^[a-z]+$/i.test(value) && inSrgb(value))) return value;
    // An editor writes a wide-gamut colour after the plain one that it wants in its place.
    if (hasFallback && value.startsWith("color(")) return value;
    const converted = inSrgb(value.trim());
    if (!converted && alphaOf(value) !== undefined) unseen.add(`colour ${value}`);
    return converted ?? value;
  }
  const feature = /\b(calc|min|max|clamp)\(|(?<=\d)(v[wh]|vmin|vmax)\b/i.exec(value)?.[0];
  if (feature) unseen.add(feature.endsWith("(") ? `${feature})` : `unit ${feature}`);
  if (property === "clip-path" && /^(inset|circle|ellipse|polygon|path|rect|xywh)\(/i.test(value))
    unseen.add("clip-path shape");
  if (value.includes("url(")) return value;
  // libvips has librsvg measure at 72 dpi, and a browser measures at 96.
  return value.replace(
    ABSOLUTE_LENGTH,
    (_all, amount: string, unit: string) => `${Number(amount) * (PIXELS_PER_UNIT.get(unit.toLowerCase()) as number)}px`,
  );
}

function withVariables(value: string, variables: Map<string, string>, depth: number = 0): string {
  const next = value.replace(
    /var\(\s*(--[^\s,()]+)\s*(?:,\s*((?:[^()]|\([^()]*\))*))?\)/g,
    (_all, name: string, fallback?: string) => {
      return variables.get(name) ?? fallback ?? "inherit";
    },
  );
  // The bounds end a loop of variables, and one that doubles at each step.
  return next === value || depth > 8 || next.length > 1000 ? next : withVariables(next, variables, depth + 1);
}

/** Turns CSS transforms, and any origin, into the attribute. A path in a style becomes one too. */
function withoutMoves(
  node: Element,
  source: Element,
  declarations: Declaration[],
  { viewport, unseen }: Scope,
): Declaration[] {
  const { attributes } = node;
  const path = declarations.findLast(({ property }) => property === "d")?.value.match(/^path\(\s*["']([^"']*)/)?.[1];
  if (path !== undefined) attributes.d = path;
  const moves = declarations.filter(({ property }) => MOVES.test(property));
  if (moves.length === 0 && !("transform-origin" in attributes)) return declarations;

  const name = node.name.endsWith("Gradient")
    ? "gradientTransform"
    : node.name === "pattern"
      ? "patternTransform"
      : "transform";
  const stated = [
    declaration("transform", attributes[name] ?? "none"),
    declaration("transform-origin", attributes["transform-origin"] ?? "0 0"),
  ];
  const values = new Map([...stated, ...moves].map(({ property, value }) => [property, value]));
  const box = /(fill|content|stroke|border)-box/.test(values.get("transform-box") ?? "") ? boundsOf(source) : viewport;
  const matrix = box && wholeTransform(values, box, "0 0");
  if (!matrix) {
    unseen.add(box ? "CSS transform" : "transform-box");
    return declarations;
  }
  attributes[name] = matrixText(matrix);
  delete attributes["transform-origin"];
  return declarations.filter((one) => !moves.includes(one));
}

/** Such a stroke is so many CSS pixels wide, and librsvg counts the sheet's own. */
function unscaledStroke(
  { attributes }: Element,
  declarations: Declaration[],
  { inherited, density }: Scope,
): Declaration[] {
  const effect =
    declarations.findLast(({ property }) => property === "vector-effect")?.value ?? attributes["vector-effect"];
  if (effect !== "non-scaling-stroke" || density === 1) return [];
  return STROKE_LENGTHS.flatMap((name) => {
    const value = inherited.get(name) ?? (name === "stroke-width" ? "1" : undefined);
    return value === undefined
      ? []
      : declaration(
          name,
          value.replace(/[\d.]+/g, (amount) => String(Number(amount) * density)),
        );
  });
}

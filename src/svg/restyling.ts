import { groupBy, minBy } from "../support/order.js";
import { declaration, declarationsOf, setDeclarations, statedValue } from "./css/declarations.js";
import { allElements, childElements, type Element, textIn } from "./tree.js";

const PROPERTIES = ["fill", "stroke", "stroke-width"] as const;
type Property = (typeof PROPERTIES)[number];

/** A shape, with each property as the file gives it, and the element that says so. */
interface Shape {
  node: Element;
  stated: Partial<Record<Property, { value: string; by: Element }>>;
}

const PAINTED = /^(path|circle|ellipse|line|polygon|polyline|rect|text|use)$/;
/** What these hold is not painted on the icon itself. */
const NOT_PAINT = /^(mask|clipPath|pattern|marker|filter)$/;

/**
 * A symbol keeps what it states, whatever the page says. So its paint and its line's width become custom properties,
 * which fall back to just that. A drawing with several colours keeps them, and a line of another width keeps that.
 */
export function openToRestyling(root: Element): void {
  const shapes = shapesIn(root, {});
  const valueOf = ({ stated }: Shape, property: Property): string | undefined => stated[property]?.value;
  const lines = shapes.filter((shape) => (valueOf(shape, "stroke") ?? "none") !== "none");
  const paints = new Set(
    shapes.flatMap((shape) => [valueOf(shape, "fill") ?? "unstated", valueOf(shape, "stroke") ?? "none"]),
  );
  paints.delete("none");
  const isInk = (value: string = "none"): boolean =>
    /^currentcolor$/i.test(value) || (paints.size === 1 && !/^(none|url\()/.test(value));
  const widths = [...groupBy(lines, (shape) => valueOf(shape, "stroke-width")).values()];
  const inked = lines.filter((shape) => isInk(valueOf(shape, "stroke")));

  const chosen: Record<Property, Shape[]> = {
    // To fill an outline icon is to fill its outlines. Its dots stay as they are.
    fill:
      inked.length > 0
        ? inked.filter((shape) => valueOf(shape, "fill") === "none")
        : shapes.filter((shape) => isInk(valueOf(shape, "fill"))),
    stroke: inked,
    "stroke-width": widths.length > 0 ? minBy(widths, ({ length }) => -length) : [],
  };
  // A declaration on an element would beat the rules that a file keeps for `:hover` and the like.
  const rules = allElements(root).flatMap((node) => (node.name === "style" ? textIn(node) : []));
  for (const property of PROPERTIES) {
    if (rules.some((css) => new RegExp(`(?<![\\w-])${property}\\s*:`).test(css))) continue;
    const opened = new Map(
      chosen[property].flatMap(({ stated }) =>
        stated[property] ? [[stated[property].by, stated[property].value]] : [],
      ),
    );
    for (const [node, value] of opened) open(node, property, value);
    // Many sets start each icon with an unpainted square, which has to stay so.
    for (const shape of property === "fill" ? shapes : [])
      if (valueOf(shape, "fill") === "none" && valueOf(shape, "stroke") === "none")
        shape.node.attributes.fill ??= "none";
  }
}

function shapesIn(node: Element, inherited: Shape["stated"]): Shape[] {
  if (NOT_PAINT.test(node.name)) return [];
  const stated = { ...inherited };
  for (const property of PROPERTIES) {
    const value = statedValue(node, property)?.trim();
    if (value && value !== "inherit") stated[property] = { value, by: node };
  }
  return PAINTED.test(node.name) ? [{ node, stated }] : childElements(node).flatMap((child) => shapesIn(child, stated));
}

/** The attribute stays, for a page that allows no styles and a renderer that knows no custom properties. */
function open(node: Element, property: Property, value: string): void {
  const declarations = declarationsOf(node);
  const own = declarations.filter((one) => one.property === property);
  // Of several declarations a browser picks one, and only a plain value is safe inside `var()`.
  if (own.length > 1 || !isReplaceable(property, value)) return;
  const opened = {
    ...declaration(property, `var(--polymer-${property},${value})`),
    important: Boolean(own[0]?.important),
  };
  setDeclarations(node, [...declarations.filter((one) => one !== own[0]), opened]);
}

function isReplaceable(property: Property, value: string): boolean {
  return (property === "stroke-width" ? /^[\d.]+[a-z%]*$/i : /^(#[\da-f]+|[a-z]+|(rgb|hsl)a?\([\d\s.,%/]+\))$/i).test(
    value,
  );
}

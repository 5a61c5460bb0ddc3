import { declaration, declarationsOf, setDeclarations, takeDeclarations } from "./css/declarations.js";
import type { Svg } from "./read.js";
import { scopeTree } from "./scope.js";
import { hasText } from "./shown.js";
import { stateTextDefaults } from "./text-defaults.js";
import { allElements, type Element, serialise, serialiseAttributes, textIn } from "./tree.js";

export interface SymbolSettings {
  id: string;
  /** Parts the symbol's id from the names inside it. */
  separator: string;
  /** On a sheet, where it must not paint over its neighbours. */
  isClipped?: boolean;
}

const SIZE_QUERY = /\b(width|height|aspect-ratio|orientation)\b/i;

/** The drawing as a `<symbol>` that keeps to itself. It changes the tree. */
export function symbolMarkup(
  root: Element,
  viewBox: string | undefined,
  { id, separator, isClipped }: SymbolSettings,
): string {
  const elements = allElements(root);
  if (isClipped) {
    delete root.attributes.overflow;
    takeDeclarations(root, /^overflow(-[xy])?$/);
  }
  const own = [
    // In an image there is nothing behind the drawing to blend with.
    ...(elements.some((node) => /mix-blend-mode\s*:(?!\s*normal)/i.test(cssOf(node)))
      ? [declaration("isolation", "isolate")]
      : []),
    ...(isClipped && elements.some((node) => node.name === "style" && cssOf(node).includes("overflow"))
      ? [declaration("overflow", "hidden")]
      : []),
  ];
  if (own.length > 0) setDeclarations(root, [...declarationsOf(root), ...own]);
  if (elements.some((node) => node.name === "text" && hasText(node))) stateTextDefaults(root);
  scopeTree(root, id, separator);
  return `<symbol${serialiseAttributes({ id, ...(viewBox && { viewBox }), ...root.attributes })}>${root.children.map(serialise).join("")}</symbol>`;
}

/** What works in the file, and cannot in every use of a symbol. */
export function symbolWarnings({ root }: Svg, path: string): string[] {
  const queries = allElements(root).flatMap((node) =>
    node.name === "style" ? [node.attributes.media ?? "", ...(textIn(node).match(/@media[^{]*/gi) ?? [])] : [],
  );
  if (!queries.some((query) => SIZE_QUERY.test(query))) return [];
  return [
    `${path}: in a symbol, its @media rule measures the page or the sprite, and not the icon. Use a :data_uri rule for it.`,
  ];
}

function cssOf(node: Element): string {
  return node.name === "style" ? textIn(node) : (node.attributes.style ?? "");
}

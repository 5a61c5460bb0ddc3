import { PolymerError } from "../errors.js";
import { checkLimit, LIMITS } from "../support/limits.js";

const DECLARATION = /<!ENTITY\s+(%\s+)?([^\s%"'>]+)\s+(?:"([^"]*)"|'([^']*)'|(SYSTEM|PUBLIC))/g;
const REFERENCE = /&([^\s&;#<]+);/g;
export const ENTITY_DEPTH = 16;

/**
 * The entities that a doctype declares (Illustrator keeps namespaces and styles in them), once it is known that
 * they expand to a bounded size. An external entity is never read: it stands for a space.
 */
export function declaredEntities(
  doctype: string,
  document: string,
  path: string,
  warn: (what: string) => void,
): Map<string, string> {
  const entities = new Map<string, string>();
  for (const [, parameter, name, double, single, external] of doctype.matchAll(DECLARATION)) {
    if (external) warn(`the external entity ${name}`);
    if (!parameter && !entities.has(name)) entities.set(name, double || single || " ");
  }

  const sizes = new Map<string, number>();
  const addedBy = (text: string, depth: number): number => {
    let added = 0;
    for (const [, written] of text.matchAll(REFERENCE)) {
      // The parser falls back on the lower-case name.
      const name = entities.has(written) ? written : written.toLowerCase();
      const value = entities.get(name);
      if (value === undefined) continue;
      if (depth >= ENTITY_DEPTH) {
        throw new PolymerError(
          "limit",
          `${path} nests entities past the limit of ${ENTITY_DEPTH}. Export it again as plain SVG.`,
        );
      }
      if (!sizes.has(name)) sizes.set(name, value.length + addedBy(value, depth + 1));
      added += sizes.get(name) as number;
    }
    return added;
  };
  const added = entities.size > 0 ? addedBy(document, 0) : 0;
  checkLimit(path, added, "characters from entities", LIMITS.svgEntityText, "Export it again as plain SVG.");
  return entities;
}

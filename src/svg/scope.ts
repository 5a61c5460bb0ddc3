import { contentHash } from "../support/hash.js";
import { replaceUrls } from "./css/styles.js";
import { ANIMATIONS } from "./sanitise.js";
import { scopeStyles } from "./css/scope-css.js";
import { allElements, type Element, localId } from "./tree.js";

const ID_LISTS: RegExp = /^aria-(labelledby|describedby|controls|owns|details|flowto|activedescendant|errormessage)$/;
/** The id before `.end`, `.click` and the like in a timing list. A dot or dash in it has a backslash before it. */
const TIMING_ID = /(^|;)(\s*)((?:[\p{L}_]|\\.)(?:[^.;\\\s()]|\\.)*)(?=\.[a-z])/giu;

/**
 * Gives the tree's ids, and every kind of reference to them, names that only this symbol has. A reference to an
 * id that the file lacks is renamed too, so that it cannot find one in the page.
 */
export function scopeTree(root: Element, symbolId: string, separator: string): void {
  const scope = scopeFor(root, symbolId) + separator;
  const names = new Map<string, string>();
  const scopeId = (id: string): string => {
    if (!names.has(id)) names.set(id, scope + names.size.toString(36));
    return names.get(id) as string;
  };
  scopeStyles(root, scope, scopeId);
  delete root.attributes.id;
  for (const node of allElements(root)) {
    if ("id" in node.attributes) node.attributes.id = scopeId(node.attributes.id);
    replaceReferences(node, scopeId);
  }
}

/** Passes each id that an element refers to, in whatever form, through `replace`. */
export function replaceReferences(node: Element, replace: (id: string) => string): void {
  const replaceUrl = (url: string): string => (url.trim().startsWith("#") ? `#${replace(localId(url))}` : url);
  replaceUrls(node, replaceUrl);
  const { attributes } = node;
  for (const name in attributes) {
    if (name === "href") attributes.href = replaceUrl(attributes.href);
    else if (ID_LISTS.test(name)) attributes[name] = attributes[name].replace(/\S+/g, replace);
    else if ((name === "begin" || name === "end") && ANIMATIONS.has(node.name)) {
      attributes[name] = attributes[name].replace(TIMING_ID, (_all, start: string, space: string, id: string) => {
        return start + space + replace(id.replace(/\\(.)/g, "$1"));
      });
    }
  }
}

/** What parts a symbol's id from the names inside it: a run of underscores that no symbol's id holds. */
export function separatorAmong(ids: string[]): string {
  let separator = "_";
  while (ids.some((id) => id.includes(separator))) separator += "_";
  return separator;
}

/**
 * The symbol's own id costs almost nothing once gzipped. One that would need escaping gives way to its hash, as does
 * one in a file with animation timing, where a dash reads as a minus.
 */
function scopeFor(root: Element, id: string): string {
  const isTimed = allElements(root).some(({ attributes }) => "begin" in attributes || "end" in attributes);
  return /^[a-z][\w-]*(?<!_)$/i.test(id) && !isTimed ? id : `s${contentHash(id).slice(0, 8)}`;
}

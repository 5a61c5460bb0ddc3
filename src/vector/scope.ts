import { replaceUrls } from "./css.js";
import { ANIMATIONS } from "./sanitise.js";
import { scopeStyles } from "./scope-css.js";
import { allElements, type Element, localId } from "./tree.js";

/** Stands for a symbol's scope until the sprite is put together, so that a scoped source can be cached by content. */
export const SCOPE = "\ufdd0";

export const ID_LISTS: RegExp =
  /^aria-(labelledby|describedby|controls|owns|details|flowto|activedescendant|errormessage)$/;
/** The id before `.end`, `.click` and the like in a timing list. A dot or dash in it has a backslash before it. */
const TIMING_ID = /(^|;)(\s*)((?:[\p{L}_]|\\.)(?:[^.;\\\s()]|\\.)*)(?=\.[a-z])/giu;

/**
 * Gives the tree's ids, and every kind of reference to them, names that only this symbol has. A reference to an
 * id that the file lacks is renamed too, so that it cannot find one in the page.
 */
export function scopeTree(root: Element): void {
  const names = new Map<string, string>();
  const scopeId = (id: string): string => {
    if (!names.has(id)) names.set(id, SCOPE + names.size.toString(36));
    return names.get(id) as string;
  };
  const scopeUrl = (url: string): string => (url.trim().startsWith("#") ? `#${scopeId(localId(url))}` : url);

  scopeStyles(root, SCOPE, scopeId);
  delete root.attributes.id;
  for (const node of allElements(root)) {
    replaceUrls(node, scopeUrl);
    for (const [name, value] of Object.entries(node.attributes)) {
      if (name === "id") node.attributes.id = scopeId(value);
      else if (name === "href") node.attributes.href = scopeUrl(value);
      else if (ID_LISTS.test(name)) node.attributes[name] = value.replace(/\S+/g, scopeId);
      else if ((name === "begin" || name === "end") && ANIMATIONS.has(node.name)) {
        node.attributes[name] = value.replace(TIMING_ID, (_all, start: string, space: string, id: string) => {
          return start + space + scopeId(id.replace(/\\(.)/g, "$1"));
        });
      }
    }
  }
}

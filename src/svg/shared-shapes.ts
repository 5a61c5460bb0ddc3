import { type Declaration, declarationsOf, setDeclarations } from "./css/declarations.js";
import { DRAWN_BY_REFERENCE } from "./shown.js";
import { allElements, childElements, copyOf, type Element, element, elementsById, usedBy } from "./tree.js";

/** What these hold is not the icon's paint, so `currentColor` leaves it alone. */
export const KEEPS_ITS_COLOURS: RegExp = /^(mask|pattern|(linear|radial)Gradient|filter)$/;

/** The elements, with all that they hold or use. */
export function partsOf(
  starts: Element[],
  byId: Map<string, Element>,
  isEntered: (child: Element) => boolean = () => true,
): Set<Element> {
  const parts = new Set(starts);
  for (const part of parts) {
    const used = usedBy(part, byId);
    for (const next of [...childElements(part).filter(isEntered), ...(used ? [used] : [])]) parts.add(next);
  }
  return parts;
}

/**
 * Returns the elements that keep their colours. A shape that is both drawn and used by a mask or pattern needs two
 * colours, so one side gets a copy of it. The colours that rules give to those elements are copied to their styles.
 */
export function setResourcesApart(root: Element, restingOf: (node: Element) => Declaration[]): Set<Element> {
  const elements = allElements(root);
  const resources = elements.filter(({ name }) => KEEPS_ITS_COLOURS.test(name));
  if (resources.length === 0) return new Set();
  const byId = elementsById(root);
  const inside = new Set(resources.flatMap((resource) => allElements(resource)));
  const markers = elements.filter(({ name }) => name === "marker");
  const drawn = partsOf([root, ...markers], byId, ({ name }) => !DRAWN_BY_REFERENCE.test(name));

  const originals = new Map<Element, Element>();
  const holder = element("defs");
  const copier = (): ((use: Element) => void) => {
    const copies = new Map<Element, Element>();
    const relink = (use: Element): void => {
      const target = usedBy(use, byId);
      if (!target) return;
      const known = copies.get(target);
      const copy = known ?? copyOf(target);
      if (!known) {
        copies.set(target, copy);
        const sources = allElements(target);
        const parts = allElements(copy);
        parts.forEach((part, at) => originals.set(part, sources[at]));
        for (const { attributes } of parts) delete attributes.id;
        copy.attributes.id = `polymer-copy-${holder.children.push(copy)}`;
        parts.forEach(relink);
      }
      use.attributes.href = `#${copy.attributes.id}`;
    };
    return relink;
  };

  const kept = partsOf(resources, byId);
  const leadsTo = (use: Element, isShared: (part: Element) => boolean): boolean => {
    const target = usedBy(use, byId);
    return target !== undefined && [...partsOf([target], byId)].some(isShared);
  };
  const forResources = [...inside].filter((use) => leadsTo(use, (part) => drawn.has(part) && !inside.has(part)));
  const forDrawing = [...drawn].filter((use) => !inside.has(use) && inside.has(usedBy(use, byId) ?? root));
  forResources.forEach(copier());
  forDrawing.forEach(copier());
  if (holder.children.length > 0) root.children.push(holder);

  const untouched = holder.children.length > 0 ? partsOf(resources, elementsById(root)) : kept;
  for (const node of new Set([...untouched, ...originals.keys()])) {
    const original = originals.get(node);
    // A rule that goes by an id or a place does not find a copy.
    const ruled = restingOf(original ?? node).filter(
      ({ property }) => original || /^(fill|stroke|color)$/.test(property),
    );
    if (ruled.length > 0) setDeclarations(node, [...ruled, ...declarationsOf(node)]);
  }
  return untouched;
}

import type { SvgOptions } from "../config/option-values.js";
import type { Size } from "../model.js";
import { SVG_URI_START } from "../formats/data-uri.js";
import { svgInUrl } from "../support/escape.js";
import type { Loss } from "./external-use.js";
import { licenceComments } from "./licences.js";
import { pagePaintIn } from "./page-paint.js";
import { standalone, type Svg } from "./read.js";
import { avoidReferences, needsReferences } from "./references/references.js";
import { restateClips } from "./references/zoom.js";
import { openToRestyling } from "./restyling.js";
import { ANIMATIONS } from "./sanitise.js";
import { shownElements } from "./shown.js";
import { symbolMarkup, type SymbolSettings, symbolWarnings } from "./symbol.js";
import { allElements, childElements, type Element, element, serialise, text } from "./tree.js";
import { hasVariables, withCustomProperties, withDefaults } from "./variables.js";

export interface PreparedSymbol {
  markup: string;
  /** The licence comments that the symbol's sprite has to carry. */
  licences: string[];
  loss?: Loss;
  /** The drawing as a file of its own, where the symbol cannot be relied on. */
  file?: string;
  needsInlining?: true;
}

interface Settings {
  path: string;
  name: string;
  size: Size;
  options: SvgOptions;
  symbol: SymbolSettings;
}

/** The drawing as a `<symbol>`, and whatever else it takes to show it in every browser. It changes the tree. */
export async function prepareSymbol(
  svg: Svg,
  { path, name, size, options, symbol }: Settings,
): Promise<PreparedSymbol> {
  svg.warnings.push(...symbolWarnings(svg, path));
  await avoidReferences(svg, options.svgo === true);
  const loss = await lossOf(svg);
  const image = loss === "look" ? serialise(withDefaults(standalone(svg, size))) : undefined;
  const { licences } = svg;

  const root = hasVariables(svg.root) ? withCustomProperties(svg.root) : svg.root;
  if (options.title && !childElements(root).some((child) => child.name === "title"))
    root.children.unshift(element("title", {}, [text(name)]));
  // Asked before restyling, which makes any plain icon answer to the page.
  const wantsColour = loss !== undefined && pagePaintIn(root) === "colour";
  if (options.customProperties) openToRestyling(root);
  const file = image && options.files ? licenceComments(licences) + image : undefined;

  if (image && options.embed) {
    // WebKit blurs these in an image that a viewBox scales. With none, the image takes the size of the <use>.
    const blurs = allElements(root).some((node) => /^(filter|mask|clipPath|pattern)$/.test(node.name));
    const markup = symbolMarkup(embedded(root, image), blurs ? undefined : `0 0 ${size.width} ${size.height}`, symbol);
    return { markup, licences, file, loss: wantsColour ? "page colour" : undefined };
  }
  restateClips(root, svg.viewBox);
  // A file shows the drawing as it is at rest. Only the symbol can follow the page.
  const needsInlining = loss !== undefined && (!file || svg.rules === "conditional" || pagePaintIn(root) !== "none");
  return {
    markup: symbolMarkup(root, svg.viewBox, symbol),
    licences,
    loss,
    file: wantsColour ? undefined : file,
    needsInlining: needsInlining || undefined,
  };
}

async function lossOf(svg: Svg): Promise<Loss | undefined> {
  if (svg.rules === "needed" || (await needsReferences(svg))) return "look";
  if (isAnimated(svg)) return "animation";
  return svg.rules === "conditional" ? "states" : undefined;
}

function isAnimated({ root }: Svg): boolean {
  const isAnimation = ({ name }: Element): boolean => ANIMATIONS.has(name);
  return allElements(root).some(isAnimation) && [...shownElements(root)].some(isAnimation);
}

/** A root that only shows the image. It keeps what describes the drawing, and how that fits a box. */
function embedded(root: Element, image: string): Element {
  const kept = Object.entries(root.attributes).filter(([name]) => /^(preserveAspectRatio|role|aria-.*)$/.test(name));
  const about = childElements(root).filter(({ name }) => name === "title" || name === "desc");
  const fitting = kept.filter(([name]) => name === "preserveAspectRatio");
  const href = SVG_URI_START + svgInUrl(image);
  const attributes = { width: "100%", height: "100%", ...Object.fromEntries(fitting), href };
  return element("svg", Object.fromEntries(kept), [...about, element("image", attributes)]);
}

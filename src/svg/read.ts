import { PolymerError } from "../errors.js";
import type { Size } from "../model.js";
import { sourceFormatOf } from "../formats/source/sniff.js";
import { listSome } from "../support/words.js";
import { applyStylesheets, dropEmptyStyles, type Reliance } from "./css/cascade.js";
import { fixMaskColour, useCurrentColour } from "./current-colour.js";
import { checkExpansion } from "./expansion.js";
import { licencesIn } from "./licences.js";
import { hasOneColour } from "./one-colour.js";
import { parseSvg } from "./parse.js";
import { drawRootBox } from "./root-box.js";
import { sanitise } from "./sanitise.js";
import { takeViewport, type Viewport } from "./size.js";
import { allElements, childElements, type Element, SVG_NAMESPACE } from "./tree.js";

/** An SVG source, made safe. Its size is kept apart from its root's attributes. */
export interface Svg extends Viewport {
  root: Element;
  /** The texts of comments that must stay with it. */
  licences: string[];
  /** What a symbol loses where its `<style>` is ignored. For another use, rules that stay are always `needed`. */
  rules: Reliance;
  warnings: string[];
}

export interface Reading {
  /** `image` is a file of its own in a browser, and `still` is one that librsvg will draw. */
  use: "symbol" | "image" | "still";
  /** Leave a `<style>` in place unless the look depends on its being applied now. */
  keepsStyles?: boolean;
  /** Paint it in the page's text colour: always, or only if it has one colour. */
  currentColor?: boolean | "auto";
  fallbackSize?: Size;
}

export function readSvg(
  data: Uint8Array,
  path: string,
  { use, keepsStyles, currentColor, fallbackSize }: Reading,
): Svg {
  const kind = sourceFormatOf(data, path).name;
  if (kind !== "svg") {
    throw new PolymerError(
      "source",
      `${path} is a ${kind.toUpperCase()} image, and an SVG sprite takes SVG sources only. Narrow the pattern to *.svg, or use a PNG target.`,
    );
  }
  const removed = new Set<string>();
  const { root, comments } = parseSvg(data, path, (what) => removed.add(what));
  const misfit = collectionFault(root, path);
  const licences = licencesIn(comments, root);
  const inlining = use === "still" ? "at rest" : keepsStyles ? "if needed" : "if static";
  const cascade = applyStylesheets(root, inlining, use === "symbol");
  sanitise(root, (what) => removed.add(what), use === "image");
  const rules: Reliance = cascade.rules !== "none" && dropEmptyStyles(root) ? cascade.rules : "none";
  checkExpansion(root, path);
  const viewport = takeViewport(root, cascade.restingOf(root), fallbackSize);
  if (!viewport)
    throw new PolymerError(
      "source",
      misfit ?? `${path} has neither a viewBox nor a width and height. Add a viewBox to its <svg> element.`,
    );
  const warnings =
    removed.size > 0 ? [`${path}: removed ${listSome([...removed])}. A sprite holds only self-contained drawing.`] : [];
  const svg: Svg = { root, licences, rules, warnings: misfit ? [misfit, ...warnings] : warnings, ...viewport };
  // Before the background is drawn, which keeps its colour.
  if (currentColor === "auto" ? hasOneColour(root, cascade.restingOf) : currentColor)
    useCurrentColour(root, cascade.restingOf);
  else if (use === "symbol") fixMaskColour(root, cascade.restingOf);
  const undrawn = [...drawRootBox(svg, cascade, use === "image"), ...cascade.conditional];
  if (use !== "image" && undrawn.length > 0)
    svg.warnings.push(
      `${path}: the ${listSome(undrawn)} of its <svg> element is left out. Draw it with shapes instead.`,
    );
  return svg;
}

/** A file that only defines things for others to use has nothing to show. */
function collectionFault(root: Element, path: string): string | undefined {
  if (!childElements(root).every(({ name }) => /^(defs|symbol|font|style|title|desc|metadata|other:.*)$/.test(name)))
    return undefined;
  const names = new Set(allElements(root).map(({ name }) => name));
  const kind = names.has("font") ? "a font" : names.has("symbol") && "a symbol sprite";
  return kind
    ? `${path} is ${kind}, and not one picture. Move it, or leave it out with the pattern "!${path}".`
    : undefined;
}

/** The tree as a file of its own, at the size given. */
export function standalone({ root, viewBox }: Svg, { width, height }: Size): Element {
  const attributes = {
    xmlns: SVG_NAMESPACE,
    width: String(width),
    height: String(height),
    viewBox,
    ...root.attributes,
  };
  return { ...root, attributes };
}

import { ANIMATIONS } from "../sanitise.js";
import { type Element, textIn } from "../tree.js";

const IN_STYLESHEETS: [feature: string, sign: RegExp][] = [
  ["animation", /@(-\w+-)?keyframes/i],
  ["embedded font", /@font-face/i],
  ["conditional style rules", /@(supports|layer|container)|@media[^{]*(width|height|aspect|orientation)/i],
];
const IN_STYLES: [feature: string, sign: RegExp][] = [
  ["plus-lighter blending", /plus-(lighter|darker)/],
  ["CSS mask", /mask-image|mask\s*:[^;]*gradient\(/],
  ["text-transform", /text-transform\s*:\s*(upper|lower|capital)/],
  ["colour of a shadow", /drop-shadow\([^)]*(lab|lch|color|color-mix)\(/],
];

/** The features of one element that librsvg does not draw as a browser does, and that cannot be converted. */
export function undrawable(node: Element): string[] {
  const { name, attributes } = node;
  const signs = name === "style" ? IN_STYLESHEETS : IN_STYLES;
  const css = name === "style" ? textIn(node) : attributes.style;
  const found = css ? signs.flatMap(([feature, sign]) => (sign.test(css) ? feature : [])) : [];
  if (ANIMATIONS.has(name)) found.push("animation");
  if (name === "textPath" || name === "foreignObject") found.push(`<${name}>`);
  if ("pathLength" in attributes) found.push("pathLength");
  if (name === "feImage" && attributes.href?.startsWith("#")) found.push("<feImage> of an element");
  if (name === "symbol" && ["x", "y", "width", "height"].some((key) => key in attributes))
    found.push("<symbol> with a size");
  if (name === "use" && /(^|;)\s*--/.test(attributes.style ?? "")) found.push("custom property on a <use>");
  if ((name === "text" || name === "tspan") && placesLetters(attributes)) found.push("positions of single letters");
  return found;
}

function placesLetters(attributes: Element["attributes"]): boolean {
  const isList = (key: string): boolean => /\d[\s,]+[\d.-]/.test(attributes[key] ?? "");
  return ["x", "y", "dx", "dy"].some(isList) || "rotate" in attributes || "textLength" in attributes;
}

import { createRequire } from "node:module";
import { once } from "../../support/once.js";

const culori = once(() => createRequire(import.meta.url)("culori/require") as typeof import("culori"));

const HEX = /^#([\da-f]{3}){1,2}$/i;
const COMMON = /^(#([\da-f]{3}){1,2}|black|white|red|currentColor|rgb\(\s*\d+\s*,\s*\d+\s*,\s*\d+\s*\))$/i;
/** Colours that only a browser can work out. */
const COMPUTED =
  /^((light-dark|color-mix|[a-z]+(?=\(\s*from))\(.*\)|(Canvas|Link|Button|Field|Gray|Highlight|AccentColor)(Text|Face)?)$/is;

function parse(value: string): ReturnType<typeof import("culori").parse> {
  // culori would take a bare "fed" for a hex colour, and reads only lower case.
  if (/^([\da-f]+|none)$/i.test(value)) return undefined;
  try {
    return culori().parse(value.toLowerCase());
  } catch {
    return undefined;
  }
}

/** A colour that every browser and renderer reads, so that it can never be wanting a fallback. */
export function isOldColour(value: string): boolean {
  return COMMON.test(value) || (/^([a-z]+|(rgb|hsl)a?\([\d\s.,%-]*\))$/i.test(value) && parse(value) !== undefined);
}

/** Its alpha, or undefined for what a browser would not take for a colour. */
export function alphaOf(value: string): number | undefined {
  if (COMMON.test(value)) return 1;
  const colour = parse(lightOf(value));
  return colour ? (colour.alpha ?? 1) : COMPUTED.test(value) ? 1 : undefined;
}

/** The colour on a light sRGB screen, as hex. Undefined where it depends on more than its own text. */
export function inSrgb(value: string): string | undefined {
  if (HEX.test(value)) return value;
  const colour = parse(lightOf(value));
  return colour && culori().formatHex8(colour);
}

function lightOf(value: string): string {
  return /^light-dark\(\s*([^(),]+(?:\([^()]*\))?)\s*,/i.exec(value)?.[1].trim() ?? value;
}

import type { SvgOptions } from "../config/option-values.js";
import { count } from "../support/words.js";

/**
 * What a symbol loses through a `<use>` of another file, in at least one browser: its look, its SMIL animation, its
 * `:hover` and `@media` rules or, once it is embedded, the page's colour.
 */
export type Loss = "look" | "animation" | "states" | "page colour";

/** Says which symbols of a sprite an external `<use>` does not show in full. Each is named, so that none is missed. */
export function externalUseRemarks(
  sprite: string,
  symbols: { name: string; loss?: Loss }[],
  { external }: SvgOptions,
): { warnings: string[]; notes: string[] } {
  const about = (wanted: Loss, say: (some: string) => string): string[] => {
    const names = symbols.flatMap(({ name, loss }) => (loss === wanted ? name : []));
    return names.length === 0 ? [] : [`${say(count(names.length, "symbol"))}: ${names.join(", ")}.`];
  };
  const embedded = about(
    "page colour",
    (some) =>
      `In "${sprite}", the page's colour cannot reach ${some} with \`currentColor\`, because of \`svg.embed\`. ` +
      "Turn that off, and inline the sprite or use the component. This is about",
  );
  if (!external) return { warnings: embedded, notes: [] };

  const wrong = about(
    "look",
    (some) =>
      `In "${sprite}", Safari or Firefox will draw ${some} wrongly through an external <use>, which loses gradients, ` +
      "filters, masks, patterns, markers and some styles. Set `svg: { embed: true }`, inline the sprite in the page, or " +
      "show it through `components`. After either of the last two, `svg: { external: false }` quiets this. This is about",
  );
  const stopped = about(
    "animation",
    (some) =>
      `In "${sprite}", the SMIL animation of ${some} does not run through an external <use>. Inline the sprite in the ` +
      "page, or show it through `components`. After either, `svg: { external: false }` quiets this. This is about",
  );
  const still = about(
    "states",
    (some) =>
      `In "${sprite}", Safari and Firefox ignore the :hover, @media or animation rules of ${some} through an external ` +
      "<use>. The resting look is right. Inline the sprite, or use the component, for",
  );
  return { warnings: [...wrong, ...stopped, ...embedded], notes: still };
}

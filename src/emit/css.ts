import type { PlacedSource, Sprite } from "../model.js";
import { groupBy } from "../support/order.js";
import {
  backgroundSizeOf,
  type Declaration,
  GENERATED,
  imageDeclarations,
  imageOf,
  isSymbolSprite,
  length,
  positionOf,
  repeatOf,
  rule,
} from "./background.js";
import { selectorsOf, stateRank } from "./selectors.js";
import type { UrlOf } from "./url.js";

/** A class for each source. An element with that class alone shows it. */
export function emitCss(sprites: Sprite[], urlOf: UrlOf): string {
  return [`/* ${GENERATED} */\n`, ...sprites.map((sprite) => spriteRules(sprite, urlOf))].join("\n");
}

function spriteRules(sprite: Sprite, urlOf: UrlOf): string {
  const { sources, pages } = sprite;
  if (isSymbolSprite(sprite)) {
    return sources
      .map((source) => rule(selectorsOf(sprite, source).slice(0, 1), dimensionsOf(sprite, source)))
      .join("");
  }

  const byName = new Map(sources.map((source) => [source.name, source]));
  const selectors = new Map(sources.map((source) => [source, selectorsOf(sprite, source)]));
  const onPage = groupBy(sources, ({ frame }) => frame.page);
  // A state that may show over another page's image, or over none, has to name its own.
  const needsOwnImage = (source: PlacedSource): boolean =>
    source.state ? pages.length > 1 || !byName.has(source.state.of) : onPage.get(source.frame.page)?.length === 1;

  // Pseudo-classes stay out of the shared rules: one that a browser did not know would void the whole rule.
  const shared = [...onPage.values()].map((members) => {
    const sharing = members.filter((source) => !needsOwnImage(source));
    const classes = sharing.map((source) => (selectors.get(source) as string[])[0]);
    return sharing.length > 0 ? rule(classes, pageDeclarations(sprite, sharing[0], urlOf)) : "";
  });
  const own = sources
    .toSorted((a, b) => stateRank(a) - stateRank(b))
    .map((source) =>
      rule(selectors.get(source) as string[], [
        ...(needsOwnImage(source) ? pageDeclarations(sprite, source, urlOf) : []),
        ...frameDeclarations(sprite, source),
      ]),
    );
  return shared.join("") + own.join("");
}

function pageDeclarations(sprite: Sprite, { frame }: PlacedSource, urlOf: UrlOf): Declaration[] {
  const { dimensions, units } = sprite.options;
  const page = sprite.pages[frame.page];
  const declarations: Declaration[] = dimensions ? [["display", "inline-block"]] : [];
  declarations.push(...imageDeclarations(imageOf(sprite, page, urlOf)), ["background-repeat", "no-repeat"]);
  const size = units === "%" ? undefined : backgroundSizeOf(frame, page, units);
  if (size) declarations.push(["background-size", size]);
  return declarations;
}

function frameDeclarations(sprite: Sprite, source: PlacedSource): Declaration[] {
  const { frame, override } = source;
  const { units } = sprite.options;
  const page = sprite.pages[frame.page];
  const declarations: Declaration[] = [["background-position", positionOf(frame, page, units).join(" ")]];
  if (units === "%") declarations.push(["background-size", backgroundSizeOf(frame, page, units) as string]);
  if (override?.repeat) declarations.push(["background-repeat", repeatOf(source)]);
  return declarations.concat(dimensionsOf(sprite, source));
}

function dimensionsOf({ options: { dimensions, units } }: Sprite, { frame }: PlacedSource): Declaration[] {
  if (!dimensions) return [];
  return [
    ["width", length(frame.width, units)],
    ["height", length(frame.height, units)],
  ];
}

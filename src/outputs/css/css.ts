import type { Sprite } from "../../compile/compile.js";
import { GENERATED } from "../../compile/signature.js";
import { option } from "../../config/option.js";
import { fileOrFolder } from "../../config/settings.js";
import { PATH_OR_FALSE } from "../../config/validate.js";
import type { PlacedSource } from "../../model.js";
import { groupBy } from "../../support/order.js";
import { defineOutput } from "../output.js";
import { isForStylesheets, isSymbolSprite } from "../shown-by.js";
import type { UrlOf } from "../urls.js";
import { backgroundSizeOf, imageDeclarations, imageOf, length, positionOf, repeatOf } from "./background.js";
import { type Declaration, rule } from "./print-css.js";
import { checkSpriteClasses, selectorsOf, stateRank } from "./selectors.js";

export const CSS_OUTPUT = defineOutput({
  settings: {
    /** A stylesheet with a class for each source. Default `false`. */
    css: option({
      check: PATH_OR_FALSE,
      default: false,
      resolve: fileOrFolder(/\.[a-z]+$/i, "polymer.css"),
      help: "A stylesheet with a class for each source",
    }),
  },
  writes: (path, { css }) => path === css,
  emit: (sprites, { settings: { css: path }, urlsFrom }) =>
    path ? [{ path, data: emitCss(sprites, urlsFrom(path)) }] : [],
});

/** Beside text that wraps, a flex row would squeeze an icon, and so crop it. */
const KEEP_SIZE: Declaration = ["flex-shrink", "0"];

/** A class for each source. An element with that class alone shows it. */
export function emitCss(all: Sprite[], urlOf: UrlOf): string {
  const sprites = all.filter(isForStylesheets);
  checkSpriteClasses(sprites);
  const rules = sprites.map((sprite) => spriteRules(sprite, urlOf));
  // RTLCSS would mirror the positions, and the sheets stay as they are.
  return [`/* ${GENERATED} */\n/* rtl:begin:ignore */\n`, ...rules, "/* rtl:end:ignore */\n"].join("\n");
}

function spriteRules(sprite: Sprite, urlOf: UrlOf): string {
  const { sources, pages } = sprite;
  const isOneSize = new Set(sources.map(({ frame }) => `${frame.width} ${frame.height}`)).size === 1;
  if (isSymbolSprite(sprite)) {
    const classOf = (source: PlacedSource): string => selectorsOf(sprite, source)[0];
    const groups = isOneSize && !sprite.options.selector ? [sources] : sources.map((source) => [source]);
    return groups
      .map((group) =>
        rule(group.map(classOf), [
          ...dimensionsOf(sprite, group[0]),
          ...(sprite.options.dimensions ? [KEEP_SIZE] : []),
        ]),
      )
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
    if (sharing.length === 0) return "";
    const size = isOneSize ? sizeDeclarations(sprite, sharing[0]) : [];
    return rule(classes, [...pageDeclarations(sprite, sharing[0], urlOf), ...size]);
  });
  const own = sources
    .toSorted((a, b) => stateRank(a) - stateRank(b))
    .map((source) =>
      rule(selectors.get(source) as string[], [
        ...(needsOwnImage(source) ? pageDeclarations(sprite, source, urlOf) : []),
        ...frameDeclarations(sprite, source),
        ...(needsOwnImage(source) || !isOneSize ? sizeDeclarations(sprite, source) : []),
      ]),
    );
  return shared.join("") + own.join("") + hiddenRule(sprite, [...selectors.values()]);
}

/** A class that sets `display` beats the browser's own rule for the `hidden` attribute. */
function hiddenRule({ options }: Sprite, selectors: string[][]): string {
  const classes = [...new Set(selectors.map(([first]) => first))];
  return options.dimensions ? rule([`[hidden]:is(${classes.join(", ")})`], [["display", "none"]]) : "";
}

function pageDeclarations(sprite: Sprite, { frame }: PlacedSource, urlOf: UrlOf): Declaration[] {
  const { dimensions, units } = sprite.options;
  const page = sprite.pages[frame.page];
  const declarations: Declaration[] = dimensions ? [["display", "inline-block"], KEEP_SIZE] : [];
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
  if (override?.repeat) declarations.push(["background-repeat", repeatOf(source)]);
  return declarations;
}

/** All that follows from a source's size. Where the sources have one size, the shared rule says it for them all. */
function sizeDeclarations(sprite: Sprite, source: PlacedSource): Declaration[] {
  const { units } = sprite.options;
  const scale = units === "%" && backgroundSizeOf(source.frame, sprite.pages[source.frame.page], units);
  return [...(scale ? [["background-size", scale] as Declaration] : []), ...dimensionsOf(sprite, source)];
}

function dimensionsOf({ options: { dimensions, units } }: Sprite, { frame }: PlacedSource): Declaration[] {
  if (!dimensions) return [];
  return [
    ["width", length(frame.width, units)],
    ["height", length(frame.height, units)],
  ];
}

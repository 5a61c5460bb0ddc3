import type { Sprite } from "../compile/compile.js";

/** A sprite that a program loads through its data is in no stylesheet. */
export function isForStylesheets({ options }: Pick<Sprite, "options">): boolean {
  return !options.kind.data;
}

/** A symbol sprite or an SVG sheet. Both have a `<symbol>` for each source, which data URIs do not. */
export function isSvgFile({ options, pages }: Sprite): boolean {
  return options.format === "svg" && pages[0].sheets[0].path !== null;
}

/** A symbol sprite is drawn with `<use>`: it has no layout, so it cannot be a background. */
export function isSymbolSprite(sprite: Sprite): boolean {
  return isSvgFile(sprite) && sprite.options.svg.as === "symbols";
}

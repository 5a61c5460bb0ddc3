import type { Sprite } from "../../compile/compile.js";
import type { PlacedSource } from "../../model.js";
import { className } from "../../support/class-name.js";
import { cssString, fragmentFor, xmlText } from "../../support/escape.js";
import { frameworkOf } from "../components/frameworks.js";
import { selectorsOf } from "../css/selectors.js";
import { isSymbolSprite } from "../shown-by.js";
import type { UrlOf } from "../urls.js";

/** The settings of the outputs through which an icon can be used. */
export interface Ways {
  components: string[];
  css: string | false;
  sass: string | false;
}

/** What to paste to show a source, by the best way that the project has. */
export function snippetOf(sprite: Sprite, source: PlacedSource, { components, css, sass }: Ways, urlOf: UrlOf): string {
  const [name, own] = [`${sprite.name}/${source.name}`, className(sprite.options.prefix, source.name)];
  if (components.length > 0) {
    // To Svelte a brace starts an expression, even in quotes.
    const attribute = `name="${xmlText(name).replaceAll("{", "&#123;")}"`;
    return frameworkOf(components[0]) === "element"
      ? `<polymer-icon ${attribute}></polymer-icon>`
      : `<Icon ${attribute} />`;
  }
  if (isSymbolSprite(sprite)) {
    const href = xmlText(`${urlOf(sprite, sprite.pages[0].sheets[0])}#${fragmentFor(own)}`);
    return `<svg width="${source.frame.width}" height="${source.frame.height}"><use href="${href}"/></svg>`;
  }
  if (css) return sprite.options.selector ? selectorsOf(sprite, source)[0] : `<span class="${xmlText(own)}"></span>`;
  return sass ? `@include polymer(${cssString(name)});` : own;
}

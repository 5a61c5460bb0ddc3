import type { Sprite } from "../model.js";
import { GENERATED } from "./background.js";
import { scriptKey, scriptString } from "./escape.js";
import { className } from "./names.js";
import type { UrlOf } from "./url.js";

const TYPES = `export type SpriteName = keyof typeof sprites;

/** The names of one sprite's sources, or of them all. */
export type SourceName<Sprite extends SpriteName = SpriteName> = Sprite extends SpriteName
  ? keyof (typeof sprites)[Sprite]["sources"]
  : never;
`;

/** A TypeScript module of every sprite's pages and frames, with the names as union types. A `.d.ts` has only the types. */
export function emitTypes(sprites: Sprite[], urlOf: UrlOf, isDeclaration: boolean): string {
  const entries = sprites.map((sprite) => {
    const pages = sprite.pages.map(
      ({ width, height, sheets }) =>
        `      { width: ${width}, height: ${height}, url: ${scriptString(urlOf(sprite, sheets[0]))} },\n`,
    );
    const sources = sprite.sources.map(({ name, frame: { page, x, y, width, height } }) => {
      const own = scriptString(className(sprite.options.prefix, name));
      return `      ${scriptKey(name)}: { page: ${page}, x: ${x}, y: ${y}, width: ${width}, height: ${height}, className: ${own} },\n`;
    });
    return `  ${scriptKey(sprite.name)}: {\n    pages: [\n${pages.join("")}    ],\n    sources: {\n${sources.join("")}    },\n  },\n`;
  });
  const value = `{\n${entries.join("")}}`;
  const statement = isDeclaration
    ? `declare const sprites: ${value};\nexport {};`
    : `export const sprites = ${value} as const;`;
  return `// ${GENERATED}\n\n${statement}\n\n${TYPES}`;
}

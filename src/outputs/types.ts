import type { Sprite } from "../compile/compile.js";
import { GENERATED } from "../compile/signature.js";
import { option } from "../config/option.js";
import { pathOrOff } from "../config/settings.js";
import { PATH_OR_FALSE } from "../config/validate.js";
import { className } from "../support/class-name.js";
import { scriptKey, scriptString } from "../support/escape.js";
import { defineOutput } from "./output.js";
import type { UrlOf } from "./urls.js";

export const TYPES_OUTPUT = defineOutput({
  name: "types",
  settings: {
    /** A TypeScript module of names and frames. Default `false`. */
    types: option({
      check: PATH_OR_FALSE,
      default: false,
      resolve: pathOrOff,
      help: "A TypeScript module of names and frames",
    }),
  },
  emit: (sprites, { settings: { types: path }, urlsFrom }) =>
    path ? [{ path, data: emitTypes(sprites, urlsFrom(path), /\.d\.[cm]?ts$/.test(path)) }] : [],
});

const TYPES = `export type SpriteName = keyof typeof sprites;

/** The names of one sprite's sources, or of them all. */
export type SourceName<Sprite extends SpriteName = SpriteName> = Sprite extends SpriteName
  ? keyof (typeof sprites)[Sprite]["sources"]
  : never;
`;

/** A TypeScript module of every sprite's pages and frames, with the names as union types. A `.d.ts` has only the types. */
function emitTypes(sprites: Sprite[], urlOf: UrlOf, isDeclaration: boolean): string {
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

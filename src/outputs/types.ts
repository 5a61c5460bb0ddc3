import type { Sprite } from "../compile/compile.js";
import { GENERATED } from "../compile/signature.js";
import { option } from "../config/option.js";
import { pathOrOff } from "../config/settings.js";
import { PATH_OR_FALSE } from "../config/validate.js";
import type { Unused } from "../sources/plan-rules.js";
import { className } from "../support/class-name.js";
import { scriptKey, scriptString } from "../support/escape.js";
import { animationsOf } from "./animations.js";
import { defineOutput } from "./output.js";
import { isForStylesheets } from "./shown-by.js";
import { dataUrl, type UrlOf } from "./urls.js";

export const TYPES_OUTPUT = defineOutput({
  settings: {
    /** A TypeScript module of names and frames. Default `false`. */
    types: option({
      check: PATH_OR_FALSE,
      default: false,
      resolve: pathOrOff,
      help: "A TypeScript module of names and frames",
    }),
  },
  writes: (path, { types }) => path === types,
  emit: (sprites, { settings: { types: path }, urlsFrom, unused }) =>
    path ? [{ path, data: emitTypes(sprites, unused, urlsFrom(path), /\.d\.[cm]?ts$/.test(path)) }] : [],
});

const TYPES = `export type SpriteName = keyof typeof sprites;

/** The names of one sprite's sources, or of them all. */
export type SourceName<Sprite extends SpriteName = SpriteName> = Sprite extends SpriteName
  ? keyof (typeof sprites)[Sprite]["sources"]
  : never;
`;

/** The types of names, where `usedIn` has left sources out. Their names are offered too, since to write one is to use it. */
function typesWith(unused: Unused[]): string {
  const fields = unused.map(
    ({ sprite, names }) =>
      `  ${scriptString(sprite)}:${names.map((name) => `\n    | ${scriptString(name)}`).join("")};\n`,
  );
  return `export type SpriteName = keyof typeof sprites | keyof Unused;

/** The names of one sprite's sources, or of them all, whether they are in use or not. */
export type SourceName<Sprite extends SpriteName = SpriteName> =
  | (Sprite extends keyof typeof sprites ? keyof (typeof sprites)[Sprite]["sources"] : never)
  | (Sprite extends keyof Unused ? Unused[Sprite] : never);

interface Unused {\n${fields.join("")}}
`;
}

const ANIMATION_TYPES = `
/** The names of one atlas's animations, or of them all. */
export type AnimationName<Sprite extends SpriteName = SpriteName> = Sprite extends keyof typeof sprites
  ? (typeof sprites)[Sprite] extends { animations: infer Animations }
    ? keyof Animations
    : never
  : never;
`;

/** A TypeScript module of every sprite's pages and frames, with the names as union types. A `.d.ts` has only the types. */
function emitTypes(sprites: Sprite[], unused: Unused[], urlOf: UrlOf, isDeclaration: boolean): string {
  const entries = sprites.map((sprite) => {
    const pages = sprite.pages.map(
      ({ width, height, sheets }) =>
        `      { width: ${width}, height: ${height}, url: ${scriptString(urlOf(sprite, sheets[0]))} },\n`,
    );
    const sources = sprite.sources.map(({ name, frame: { page, x, y, width, height } }) => {
      const own = isForStylesheets(sprite)
        ? `, className: ${scriptString(className(sprite.options.prefix, name))}`
        : "";
      return `      ${scriptKey(name)}: { page: ${page}, x: ${x}, y: ${y}, width: ${width}, height: ${height}${own} },\n`;
    });
    const animations = animationsOf(sprite.sources).map(
      ([name, frames]) =>
        `      ${scriptKey(name)}: [${frames.map((frame) => scriptString(frame.name)).join(", ")}],\n`,
    );
    const fields = [
      ...(sprite.data ? [`    data: ${scriptString(dataUrl(sprite, urlOf) as string)},\n`] : []),
      `    pages: [\n${pages.join("")}    ],\n`,
      `    sources: {\n${sources.join("")}    },\n`,
      ...(sprite.options.kind.hasAnimations ? [`    animations: {\n${animations.join("")}    },\n`] : []),
    ];
    return `  ${scriptKey(sprite.name)}: {\n${fields.join("")}  },\n`;
  });
  const value = `{\n${entries.join("")}}`;
  const statement = isDeclaration
    ? `declare const sprites: ${value};\nexport {};`
    : `export const sprites = ${value} as const;`;
  const hasAnimations = [...sprites, ...unused].some(({ options }) => options.kind.hasAnimations);
  const types = (unused.length > 0 ? typesWith(unused) : TYPES) + (hasAnimations ? ANIMATION_TYPES : "");
  return `// ${GENERATED}\n\n${statement}\n\n${types}`;
}

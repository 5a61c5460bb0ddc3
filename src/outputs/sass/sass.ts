import type { Sprite } from "../../compile/compile.js";
import { GENERATED } from "../../compile/signature.js";
import { option } from "../../config/option.js";
import { fileOrFolder } from "../../config/settings.js";
import { PATH_OR_FALSE } from "../../config/validate.js";
import type { Owner, PlacedSource } from "../../model.js";
import { className } from "../../support/class-name.js";
import { cssIdentifier, cssString } from "../../support/escape.js";
import { backgroundSizeOf, imageDeclarations, imageOf, length, positionOf, repeatOf } from "../css/background.js";
import { rule, type Syntax } from "../css/print-css.js";
import { defineOutput } from "../output.js";
import { isForStylesheets, isSymbolSprite } from "../shown-by.js";
import type { UrlOf } from "../urls.js";
import { inSyntax, mapVariable } from "./print-sass.js";
import { svgMixin } from "./sass-svg.js";

export const SASS_OUTPUT = defineOutput({
  settings: {
    /** A `.sass` or `.scss` file, or a folder that gets `_polymer.sass`, or `false`. Default `"public/stylesheets/sass"`. */
    sass: option({
      check: PATH_OR_FALSE,
      default: "public/stylesheets/sass",
      resolve: fileOrFolder(/\.s[ac]ss$/i, "_polymer.sass"),
      help: "Mixins: a .sass or .scss file, a folder, or false",
    }),
  },
  writes: (path, { sass }) => path === sass,
  emit(all, { settings: { sass: path }, urlsFrom, unused }) {
    const sprites = all.filter(isForStylesheets);
    // A config of atlases, map sprites or icon kits alone has nothing to put in it.
    if (!path || (sprites.length === 0 && !unused.some(isForStylesheets))) return [];
    // The Ruby tool wrote this file with no signature.
    const ownerOf = (found: string): Owner | undefined =>
      /^=polymer\(/m.test(found) || /(^|\/)_polymer\.sass$/.test(path) ? "unknown" : undefined;
    return [{ path, data: emitSass(sprites, urlsFrom(path), /\.scss$/i.test(path) ? "braces" : "indented"), ownerOf }];
  },
});

const MODULES = ["list", "map", "math", "string"].map((module) => `@use "sass:${module}";\n`).join("");

// The mixins nest no rules, so declarations after an @include raise no warning in any version of Sass.
const MIXINS = `@function _polymer-source($source) {
  $found: map.get($_polymer-sources, "#{$source}");
  @if not $found {
    @error "Polymer has no source \\"#{$source}\\". Name it as \\"sprite/source\\", and run polymer bond after adding one.";
  }
  @return $found;
}

@function _polymer-page($source) {
  $page: map.get($_polymer-pages, list.nth(_polymer-source($source), 1));
  @if not $page {
    @error "\\"#{$source}\\" is in a symbol sprite, which cannot be a background. Set svg: { as: \\"sheet\\" } on its rule.";
  }
  @return $page;
}

@function _polymer-shift($position, $offset) {
  @if $position == 0 {
    @return $offset;
  }
  @if math.compatible($position, $offset) {
    @return $position + $offset;
  }
  @if $offset == 0px {
    @return $position;
  }
  @return calc($position + $offset);
}

@function _polymer-position($source, $x-offset, $y-offset) {
  $found: _polymer-source($source);
  @return _polymer-shift(list.nth($found, 2), $x-offset) _polymer-shift(list.nth($found, 3), $y-offset);
}

// Moves to another source of the same sheet.
@mixin polymer-position($source, $x-offset: 0px, $y-offset: 0px) {
  $page: _polymer-page($source);
  background-position: _polymer-position($source, $x-offset, $y-offset);
}

@mixin polymer-pos($source, $x-offset: 0px, $y-offset: 0px) {
  @include polymer-position($source, $x-offset, $y-offset);
}

// Shows a source as the background.
@mixin polymer($source, $x-offset: 0px, $y-offset: 0px) {
  $page: _polymer-page($source);
  $repeat: list.nth(_polymer-source($source), 6);
  @if map.has-key($page, "class") {
    @extend #{map.get($page, "class")};
    @include polymer-position($source, $x-offset, $y-offset);
    @if $repeat != no-repeat {
      background-repeat: $repeat;
    }
  } @else {
    background: map.get($page, "plain") _polymer-position($source, $x-offset, $y-offset) $repeat;
    background-image: map.get($page, "set");
  }
  background-size: list.nth(_polymer-source($source), 7);
}

@mixin polymer-dimensions($source) {
  width: list.nth(_polymer-source($source), 4);
  height: list.nth(_polymer-source($source), 5);
}
`;

/** Mixins for every sprite, in either syntax. */
function emitSass(sprites: Sprite[], urlOf: UrlOf, syntax: Syntax): string {
  const pages: string[] = [];
  const sources: string[] = [];
  const dataClasses: string[] = [];
  for (const sprite of sprites) {
    const first = pages.length + 1;
    for (const [at, page] of isSymbolSprite(sprite) ? [] : sprite.pages.entries()) {
      const image = imageOf(sprite, page, urlOf);
      // A sheet's data is written once, in a class that the mixin extends. An SVG's is one icon, and goes where it is used.
      const inlined = page.sheets[0].path === null;
      const shared = inlined && page.sheets[0].format !== "svg";
      const suffix = at > 0 ? `_${at + 1}` : "";
      const selector = `.${cssIdentifier(className("", `${sprite.name}_data${suffix}`))}`;
      if (shared)
        dataClasses.push(rule([selector], [...imageDeclarations(image), ["background-repeat", "no-repeat"]], syntax));
      const fields = shared
        ? `"class": ${cssString(selector)}`
        : `"plain": ${image.plain}, "set": ${image.set ?? "null"}`;
      pages.push(`${pages.length + 1}: (${fields}${inlined && !shared ? ', "svg": true' : ""})`);
    }
    for (const source of sprite.sources) {
      const page = isSymbolSprite(sprite) ? 0 : first + source.frame.page;
      sources.push(`${cssString(`${sprite.name}/${source.name}`)}: (${page}, ${fieldsOf(sprite, source)})`);
    }
  }

  return [
    `// ${GENERATED}\n`,
    inSyntax(MODULES, syntax),
    mapVariable("_polymer-pages", pages, syntax),
    `// page, x, y, width, height, repeat, background size\n${mapVariable("_polymer-sources", sources, syntax)}`,
    inSyntax(MIXINS, syntax),
    ...svgMixin(sprites, syntax),
    ...dataClasses,
  ].join("\n");
}

function fieldsOf({ options: { units }, pages }: Sprite, source: PlacedSource): string {
  const { frame } = source;
  const [x, y] = positionOf(frame, pages[frame.page], units);
  const size = backgroundSizeOf(frame, pages[frame.page], units) ?? "null";
  return `${x}, ${y}, ${length(frame.width, units)}, ${length(frame.height, units)}, ${repeatOf(source)}, ${size}`;
}

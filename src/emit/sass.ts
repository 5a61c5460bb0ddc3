import type { PlacedSource, Sprite } from "../model.js";
import {
  backgroundSizeOf,
  GENERATED,
  imageDeclarations,
  imageOf,
  isSymbolSprite,
  length,
  positionOf,
  repeatOf,
  rule,
} from "./background.js";
import { cssIdentifier, cssString } from "./escape.js";
import { toIndented } from "./indented.js";
import { className } from "./names.js";
import { sassMap, svgMixin } from "./sass-svg.js";
import type { UrlOf } from "./url.js";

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
export function emitSass(sprites: Sprite[], urlOf: UrlOf, syntax: "sass" | "scss"): string {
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
      const selector = `.${cssIdentifier(className("", `${sprite.name}_data${at > 0 ? `_${at + 1}` : ""}`))}`;
      if (shared) dataClasses.push(rule([selector], [...imageDeclarations(image), ["background-repeat", "no-repeat"]]));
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

  const scss = [
    `// ${GENERATED}\n`,
    ["list", "map", "math", "string"].map((module) => `@use "sass:${module}";\n`).join(""),
    `$_polymer-pages: ${sassMap(pages)};\n`,
    `// page, x, y, width, height, repeat, background size\n$_polymer-sources: ${sassMap(sources)};\n`,
    MIXINS,
    ...svgMixin(sprites),
    ...dataClasses,
  ].join("\n");
  return syntax === "scss" ? scss : toIndented(scss);
}

function fieldsOf({ options: { units }, pages }: Sprite, source: PlacedSource): string {
  const { frame } = source;
  const [x, y] = positionOf(frame, pages[frame.page], units);
  const size = backgroundSizeOf(frame, pages[frame.page], units) ?? "null";
  return `${x}, ${y}, ${length(frame.width, units)}, ${length(frame.height, units)}, ${repeatOf(source)}, ${size}`;
}

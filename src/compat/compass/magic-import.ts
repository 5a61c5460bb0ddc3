import type { GivenOptions } from "../../config/sheet-options.js";
import { cssIdentifier, cssString } from "../../support/escape.js";
import { OFFSETS, spriteSettings } from "./compass-module.js";
import type { Glob } from "./compass-maps.js";
import { ask, BRIDGE } from "../sass-bridge/sass-values.js";

const PER_IMAGE = ["spacing", "position", "repeat"];

/** The Sass that `@import "icons/*.png"` stands for. `isLoaded` is whether the stylesheet has Compass's module. */
export function magicImport(
  written: string,
  { name, sources: all }: Glob,
  defaults: GivenOptions,
  isLoaded: boolean,
): string {
  // Sass deprecates escapes in a variable's name, so an image that would need one takes the Compass map's settings.
  const sources = all.filter((source) => /^[\w-]+$/.test(source.name));
  const own = (suffix: string): string => cssIdentifier(`${name}-${suffix}`);
  const setting = (suffix: string): string => `$${own(suffix)}`;
  const map = setting("sprites");
  const check = ask("$image", '"compass-image"', `"#{${map}}"`, '"#{$name}"');

  const baseClass = `${cssString(`.${cssIdentifier(name)}`)} + ${setting("class-separator")} + "sprite"`;
  // Compass 0.12 kept the hyphen in the base class whatever the separator, and Compass 1.0 did not.
  const hyphenated = `(${setting("sprite-base-class")} == ${baseClass} and ${setting("class-separator")} != "-" and ${cssString(`, .${own("sprite")}`)}) or ""`;

  const settings: [string, string][] = [
    ["layout", defaults.layout ?? "vertical"],
    ["spacing", String(defaults.padding ?? 0)],
    ["position", defaults.align ?? "0%"],
    ["repeat", "no-repeat"],
    ["sort-by", cssString(defaults.sort || "none")],
    ["sprite-dimensions", "false"],
    ["use-percentages", "false"],
    ["inline", "false"],
    ["clean-up", "true"],
    ["class-separator", "compass.$default-sprite-separator"],
    ["sprite-base-class", baseClass],
    ...sources.flatMap((source) =>
      PER_IMAGE.map((word): [string, string] => [`${source.name}-${word}`, setting(word)]),
    ),
  ];
  const keywords = [
    ...["layout", "sort-by", "inline", ...PER_IMAGE].map((word) => `"${word}": ${setting(word)}`),
    `"cleanup": ${setting("clean-up")}`,
    ...sources.flatMap((source) =>
      PER_IMAGE.map((word) => `${cssString(`${name}-${source.name}-${word}`)}: ${setting(`${source.name}-${word}`)}`),
    ),
  ];

  const dimensions = `$dimensions: ${setting("sprite-dimensions")}`;
  const offsets = `${OFFSETS}, $use-percentages: ${setting("use-percentages")}`;
  const separator = `$separator: ${setting("class-separator")}`;
  const forAll = `${dimensions}, $prefix: ${cssString(name)}, ${offsets}, ${separator}`;
  const passed = "$offset-x, $offset-y, $use-percentages";

  return `${isLoaded ? "" : '@forward "polymer:compass";'}
@use "polymer:compass" as compass;
${BRIDGE}
${spriteSettings("compass.")}
${settings.map(([suffix, value]) => `${setting(suffix)}: ${value} !default;`).join("\n")}

${map}: compass.sprite-map(${cssString(written)}, (${keywords.join(", ")})...);

#{${setting("sprite-base-class")}}#{${hyphenated}} {
  background-image: ${map};
  background-repeat: no-repeat;
}
${["width", "height"]
  .map(
    (side) => `
@function ${own(`sprite-${side}`)}($name) {
  ${check}
  @return compass.sprite-${side}(${map}, $name);
}
`,
  )
  .join("")}
@mixin ${own("sprite-dimensions")}($name) {
  ${check}
  @include compass.sprite-dimensions(${map}, $name);
}

@mixin ${own("sprite-position")}($name, ${offsets}) {
  ${check}
  @include compass.sprite-background-position(${map}, $name, ${passed});
}

@mixin ${own("sprite")}($name, ${dimensions}, ${offsets}, ${separator}) {
  ${check}
  @extend #{${setting("sprite-base-class")}};
  @include compass.sprite(${map}, $name, $dimensions, ${passed}, $separator: $separator);
}

@mixin ${own("sprites")}($sprite-names, ${forAll}) {
  @each $name in $sprite-names {
    ${check}
  }
  @include compass.sprites(${map}, $sprite-names, ${setting("sprite-base-class")}, $dimensions, $prefix, ${passed}, $separator);
}

@mixin ${cssIdentifier(`all-${name}-sprites`)}(${forAll}) {
  @include ${own("sprites")}(compass.sprite-names(${map}), $dimensions, $prefix, ${passed}, $separator);
}
`;
}

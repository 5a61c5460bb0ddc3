import { ask, BRIDGE } from "../sass-bridge/sass-values.js";

const IMAGE = ask("$image", '"compass-image"', '"#{$map}"', '"#{$sprite}"');
const MAP = ask("$about", '"compass-describe"', '"#{$map}"');
/** The parameters that move an image in its box. */
export const OFFSETS = "$offset-x: 0, $offset-y: 0";

const SETTINGS = {
  "sprite-selectors": "hover, target, active, focus",
  "disable-magic-sprite-selectors": "false",
  "default-sprite-separator": '"-"',
};
// A project's settings have no value until it imports the sprites, and it need not.
const SELECTORS = `($sprite-selectors or (${SETTINGS["sprite-selectors"]}))`;
const SEPARATOR = `$separator: $default-sprite-separator or ${SETTINGS["default-sprite-separator"]}`;

/** Gives each of the module's variables its default. */
export function spriteSettings(namespace: string = ""): string {
  return Object.entries(SETTINGS)
    .map(([name, value]) => `${namespace}$${name}: ${value} !default;\n`)
    .join("");
}

function sizeFunction(side: "width" | "height"): string {
  const isWidth = side === "width";
  return `@function sprite-${side}($map, $sprite: null) {
  @if $sprite {
    ${IMAGE}
    @return list.nth($image, ${isWidth ? 3 : 4}) * 1px;
  }
  ${MAP}
  @return list.nth($about, ${isWidth ? 2 : 3}) * 1px;
}

@function image-${side}($image-file) {
  ${ask("$size", '"image-size"', '"#{$image-file}"')}
  @return list.nth($size, ${isWidth ? 1 : 2}) * 1px;
}`;
}

/** `polymer:compass`: the functions and mixins of Compass's sprite helpers. */
export const COMPASS_MODULE = `${BRIDGE}
${spriteSettings()}
@function _class($name) {
  @return ".#{list.nth(_polymer("class", "#{$name}"), 2)}";
}

@function _look-up($map, $name) {
  $found: list.nth(_polymer("compass-look-up", "#{$map}", "#{$name}"), 2);
  @return $found != "" and string.unquote($found);
}

@function _axis($start, $size, $sheet, $offset, $use-percentages) {
  // Compass takes the number for pixels, whatever its unit.
  $pixels: math.div($offset, $offset * 0 + 1);
  $position: ($pixels - $start) * 1px;
  @if $use-percentages {
    $position: math.div(100% * ($pixels + $start), math.max(1, $sheet - $size));
  }
  @if $position == 0px or $position == 0% {
    @return 0;
  }
  @return $position;
}

@function _position($image, $offset-x, $offset-y, $use-percentages) {
  $x: $offset-x;
  @if meta.type-of($x) == "number" and math.unit($x) != "%" {
    $x: _axis(list.nth($image, 1), list.nth($image, 3), list.nth($image, 5), $offset-x, $use-percentages);
  }
  $y: $offset-y;
  @if meta.type-of($y) == "number" {
    $y: _axis(list.nth($image, 2), list.nth($image, 4), list.nth($image, 6), $offset-y, $use-percentages);
  }
  @return $x $y;
}

@function sprite-map($glob, $options...) {
  $keywords: ();
  @each $key, $value in meta.keywords($options) {
    @if $value != null {
      $keywords: list.append($keywords, ("#{$key}", "#{$value}"));
    }
  }
  ${ask("$made", '"compass-map"', '"#{$glob}"', "$keywords")}
  @each $warning in list.nth($made, 2) {
    @warn $warning;
  }
  @return string.unquote(list.nth($made, 1));
}

@function sprite-url($map) {
  ${MAP}
  @return $map;
}

@function inline-sprite($map) {
  ${ask("$url", '"compass-inline"', '"#{$map}"')}
  @return string.unquote($url);
}

@function sprite-map-name($map) {
  ${MAP}
  @return string.unquote(list.nth($about, 1));
}

@function sprite-path($map) {
  ${MAP}
  @return list.nth($about, 4);
}

@function sprite-names($map) {
  ${MAP}
  $names: ();
  @each $name in list.nth($about, 5) {
    $names: list.append($names, string.unquote($name), comma);
  }
  @return $names;
}

@function sprite-file($map, $sprite) {
  ${IMAGE}
  @return list.nth($image, 7);
}

${sizeFunction("width")}

${sizeFunction("height")}

@function sprite-position($map, $sprite, ${OFFSETS}, $use-percentages: false) {
  ${IMAGE}
  @return _position($image, $offset-x, $offset-y, $use-percentages);
}

@function sprite($map, $sprite, ${OFFSETS}, $use-percentages: false) {
  ${IMAGE}
  @return list.join(($map,), _position($image, $offset-x, $offset-y, $use-percentages), space);
}

@function sprite-selector-file($map, $sprite, $selector) {
  ${IMAGE}
  @return _look-up($map, "#{$sprite}_#{$selector}") or _look-up($map, "#{$sprite}-#{$selector}");
}

@function sprite-has-selector($map, $sprite, $selector) {
  ${IMAGE}
  @return sprite-selector-file($map, $sprite, $selector) != false;
}

@function sprite-does-not-have-parent($map, $sprite) {
  ${IMAGE}
  $name: "#{$sprite}";
  @each $selector in ${SELECTORS} {
    $length: string.length("#{$selector}") + 1;
    $end: string.slice($name, -$length);
    @if ($end == "_#{$selector}" or $end == "-#{$selector}") and _look-up($map, string.slice($name, 1, -$length - 1)) {
      @return false;
    }
  }
  @return true;
}

@mixin sprite-dimensions($map, $sprite) {
  ${IMAGE}
  height: list.nth($image, 4) * 1px;
  width: list.nth($image, 3) * 1px;
}

@mixin sprite-background-position($map, $sprite, ${OFFSETS}, $use-percentages: false) {
  ${IMAGE}
  background-position: _position($image, $offset-x, $offset-y, $use-percentages);
}

@mixin sprite-selectors($map, $sprite-name, $full-sprite-name, ${OFFSETS}, $use-percentages: false, ${SEPARATOR}) {
  $sprite: $sprite-name;
  ${IMAGE}
  @each $selector in ${SELECTORS} {
    $state: sprite-selector-file($map, $sprite, $selector);
    @if $state {
      &:#{$selector}, &#{_class("#{$full-sprite-name}#{$separator}#{$selector}")} {
        @include sprite-background-position($map, $state, $offset-x, $offset-y, $use-percentages);
      }
    }
  }
}

@mixin sprite($map, $sprite, $dimensions: false, ${OFFSETS}, $use-percentages: false, $use-magic-selectors: not $disable-magic-sprite-selectors, ${SEPARATOR}) {
  ${IMAGE}
  background-position: _position($image, $offset-x, $offset-y, $use-percentages);
  @if $dimensions {
    @include sprite-dimensions($map, $sprite);
  }
  @if $use-magic-selectors {
    @include sprite-selectors($map, $sprite, $sprite, $offset-x, $offset-y, $use-percentages, $separator);
  }
}

@mixin sprites($map, $sprite-names, $base-class: false, $dimensions: false, $prefix: sprite-map-name($map), ${OFFSETS}, $use-percentages: false, ${SEPARATOR}) {
  @each $sprite in $sprite-names {
    ${IMAGE}
    @if $disable-magic-sprite-selectors or sprite-does-not-have-parent($map, $sprite) {
      #{_class("#{$prefix}#{$separator}#{$sprite}")} {
        @if $base-class {
          @extend #{$base-class};
        }
        @include sprite($map, $sprite, $dimensions, $offset-x, $offset-y, $use-percentages, $separator: $separator);
      }
    }
  }
}

@mixin sprite-replace-text($map, $sprite, $dimensions: false, ${OFFSETS}) {
  ${IMAGE}
  text-indent: -119988px;
  overflow: hidden;
  text-align: left;
  background-image: $map;
  background-repeat: no-repeat;
  @include sprite($map, $sprite, $dimensions, $offset-x, $offset-y);
}

@mixin sprite-replace-text-with-dimensions($map, $sprite, ${OFFSETS}) {
  ${IMAGE}
  @include sprite-replace-text($map, $sprite, true, $offset-x, $offset-y);
}

@mixin background-size($sizes...) {
  $value: ();
  @each $size in $sizes {
    @if meta.type-of($size) == "string" {
      $size: string.unquote($size);
    }
    $value: list.append($value, $size, comma);
  }
  background-size: (list.length($value) > 0 and $value) or (100% auto);
}
`;

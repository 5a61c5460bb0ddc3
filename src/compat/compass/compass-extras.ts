// The parts of Compass's library that Polymer has to supply besides `polymer:compass`. They are loaded with `@import`.

/** Functions that Compass had in Ruby and compass-mixins lacks, though its mixins call the first five. */
export const HELPERS = `@use "sass:list";
@use "sass:math";
@use "sass:meta";
@use "sass:selector";
@use "sass:string";

@function -compass-list($values...) {
  @return (list.length($values) == 1 and list.join(list.nth($values, 1), ())) or $values;
}

@function -css2($value) {
  $plain: ();
  @each $part in $value {
    @if not string.index("#{$part}", "gradient(") {
      $plain: list.append($plain, $part);
    }
  }
  @return list.length($plain) > 0 and $plain;
}

@function blank($value) {
  @return not $value or list.length($value) == 0 or "#{$value}" == "";
}

@function is-url($value) {
  @return meta.type-of($value) == "string" and string.index($value, "url(") == 1;
}

@function append-selector($selector, $to-append) {
  @return string.unquote("#{selector.append($selector, $to-append)}");
}

@function nest($selectors...) {
  @return string.unquote("#{selector.nest($selectors...)}");
}

@function enumerate($prefix, $from, $through, $separator: "-") {
  $all: ();
  @for $number from $from through $through {
    $all: list.append($all, string.unquote("#{$prefix}#{$separator}#{$number}"), comma);
  }
  @return $all;
}

@function headings($from: all, $to: null) {
  @if $from == all {
    @return enumerate(h, 1, 6, "");
  }
  @return enumerate(h, ($to and $from) or 1, $to or $from, "");
}

@function headers($bounds...) {
  @return headings($bounds...);
}

@function e() {
  @return math.$e;
}

@function pi() {
  @return math.$pi;
}
`;

/** In place of compass-mixins' two font functions, which know no folder but the one in `$font-path`. */
export const FONT_PATH = `@use "sass:list";
@use "sass:meta";
@use "sass:string";

$polymer-font-functions: meta.get-function("font-url") meta.get-function("font-files") !default;

@function polymer-in-font-path($file) {
  @if meta.global-variable-exists("font-path") and string.index($file, ".") and string.index($file, "url(") != 1 {
    @return string.unquote('url("#{$font-path}/#{$file}")');
  }
  @return $file;
}

@function font-url($path, $rest...) {
  @return meta.call(list.nth($polymer-font-functions, 1), polymer-in-font-path($path), $rest...);
}

@function font-files($files...) {
  $all: ();
  @each $file in $files {
    $all: list.append($all, polymer-in-font-path($file));
  }
  @return meta.call(list.nth($polymer-font-functions, 2), $all...);
}
`;

const CELL = "$width: $sprite-image-default-width, $height: $sprite-image-default-height";
const MARGIN = "$margin: $sprite-default-margin";

/** `compass/utilities/sprites/sprite-img`: mixins for a hand-made sheet that is a grid. Cells count from 1. */
export const GRID_SHEET = `$sprite-default-size: 32px !default;
$sprite-default-margin: 0px !default;
$sprite-image-default-width: $sprite-default-size !default;
$sprite-image-default-height: $sprite-default-size !default;

@mixin sprite-position($col, $row: 1, ${CELL}, ${MARGIN}) {
  background-position: ((1 - $col) * ($width + $margin)) ((1 - $row) * ($height + $margin));
}

@mixin sprite-column($col, $width: $sprite-image-default-width, ${MARGIN}) {
  @include sprite-position($col, $width: $width, $margin: $margin);
}

@mixin sprite-row($row, $height: $sprite-image-default-height, ${MARGIN}) {
  @include sprite-position(1, $row, $height: $height, $margin: $margin);
}

@mixin sprite-background-rectangle($img, ${CELL}) {
  background: image-url($img) no-repeat;
  width: $width;
  height: $height;
  overflow: hidden;
}

@mixin sprite-background($img, $width: $sprite-default-size, $height: $width) {
  @include sprite-background-rectangle($img, $width, $height);
}

@mixin sprite-img($img, $col, $row: 1, ${CELL}, ${MARGIN}) {
  @include sprite-background-rectangle($img, $width, $height);
  @include sprite-position($col, $row, $width, $height, $margin);
}
`;

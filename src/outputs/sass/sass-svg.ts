import type { Sprite } from "../../compile/compile.js";
import type { VariableSlot } from "../../model.js";
import { className } from "../../support/class-name.js";
import { cssString } from "../../support/escape.js";
import { groupBy } from "../../support/order.js";
import type { Syntax } from "../css/print-css.js";
import { inSyntax, mapVariable } from "./print-sass.js";

const MIXIN = String.raw`@function _polymer-encode($value) {
  $text: "#{$value}";
  $codes: ("%": "%25", "#": "%23", "&": "%26amp;", "<": "%26lt;", "'": "%26apos;", "\"": "%22", "\\": "%5C", "\a": " ");
  $encoded: "";
  @while $text != "" {
    $character: string.slice($text, 1, 1);
    $encoded: $encoded + (map.get($codes, $character) or $character);
    $text: string.slice($text, 2);
  }
  @return $encoded;
}

@function _polymer-fill($source, $variables) {
  $values: ();
  $known: ();
  $uri: "";
  @each $variable, $value in $variables {
    $values: map.set($values, "#{$variable}", $value);
  }
  @each $text, $variable, $attribute, $default in map.get($_polymer-templates, $source) or () {
    $uri: $uri + $text;
    @if $variable {
      $known: map.set($known, $variable, true);
      $value: _polymer-encode(map.get($values, $variable) or $default);
      @if $value != "" {
        $uri: "#{$uri} #{$attribute}='#{$value}'";
      }
    }
  }
  @each $variable, $value in $values {
    @if not map.has-key($known, $variable) {
      @error "\"#{$source}\" has no variable \"#{$variable}\". Its variables are (#{map.keys($known)}).";
    }
  }
  @return $uri;
}

// Inlines an SVG source, with values for its variables. $include-size may be true, or "box" for width and height.
@mixin sprite($name, $user-variables: (), $include-size: false, $property: "background") {
  $source: map.get($_polymer-aliases, "#{$name}") or "#{$name}";
  $found: _polymer-source($source);
  $uri: _polymer-fill($source, $user-variables);
  $image: url($uri);
  @if $uri == "" {
    $page: map.get($_polymer-pages, list.nth($found, 1)) or ();
    @if not map.has-key($page, "svg") {
      @error "\"#{$source}\" is not inlined in this file. Give it a var: attribute, or list it in a :data_uri rule of SVG sources.";
    }
    $image: map.get($page, "plain");
  }
  #{$property}: $image center no-repeat;
  @if $include-size == "box" {
    @include polymer-dimensions($source);
  } @else if $include-size {
    #{$property}-size: list.nth($found, 4) list.nth($found, 5);
  }
}
`;

/** The `sprite` mixin and its data, when there are SVG sprites. Without them the name stays free for other uses. */
export function svgMixin(sprites: Sprite[], syntax: Syntax): string[] {
  const sources = sprites
    .filter(({ options }) => options.format === "svg")
    .flatMap((sprite) =>
      sprite.sources.map((source) => ({ sprite, source, key: cssString(`${sprite.name}/${source.name}`) })),
    );
  if (sources.length === 0) return [];

  const templates = sources.flatMap(({ source: { template }, key }) =>
    template ? `${key}: ${templateList(template)}` : [],
  );
  // A source answers to its bare name and to its class. Of several with one name, one that can be inlined is meant.
  const inlined = sources.filter(({ sprite, source }) => source.template || sprite.pages[0].sheets[0].path === null);
  const named = inlined.flatMap(({ sprite, source, key }) =>
    [...new Set([source.name, className(sprite.options.prefix, source.name)])].map((alias) => ({
      alias,
      key,
      path: source.files[0].path,
    })),
  );
  const aliases = [...groupBy(named, ({ alias }) => alias)]
    .filter(([, owners]) => owners.every(({ path }) => path === owners[0].path))
    .map(([alias, [{ key }]]) => `${cssString(alias)}: ${key}`);
  return [
    mapVariable("_polymer-aliases", aliases, syntax),
    mapVariable("_polymer-templates", templates, syntax),
    inSyntax(MIXIN, syntax),
  ];
}

/** Each item is some text and then the variable that follows it. */
function templateList(template: (string | VariableSlot)[]): string {
  const items: string[] = [];
  for (let at = 0; at < template.length; at += 2) {
    const slot = template[at + 1] as VariableSlot | undefined;
    const fields = [template[at] as string, ...(slot ? [slot.variable, slot.attribute, slot.fallback] : [])];
    items.push(`(${fields.map(cssString).join(", ")},)`);
  }
  return `(${items.join(", ")})`;
}

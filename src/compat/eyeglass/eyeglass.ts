import { posix, resolve } from "node:path";
import { cssUrl } from "../../support/escape.js";
import { PolymerError } from "../../errors.js";
import { checkLimit, LIMITS } from "../../support/limits.js";
import { below, fileName, forwardSlashes, splitExtension } from "../../support/paths.js";
import { ask, BRIDGE, type Plain } from "../sass-bridge/sass-values.js";
import type { Declaration, SpriteBuilder } from "../sass-bridge/sprite-builder.js";

type LayoutValues = [
  strategy: "vertical" | "horizontal" | "diagonal",
  spacing: number,
  alignment: "left" | "right" | "top" | "bottom",
];

/** The assets that the globs match, by their whole names. The project's own win over a module's. */
async function assetsOf(
  builder: SpriteBuilder,
  globs: string[],
  warnings: Set<string>,
): Promise<Declaration["sources"]> {
  const { images, modules, root } = builder.settings;
  const assets = new Map<string, string>();
  for (const glob of globs.map(forwardSlashes)) {
    const places = [
      ...images.map((folder) => ({ prefix: "", folder, rest: glob })),
      ...modules.map(([prefix, folder]) => ({
        prefix,
        folder,
        rest: glob.startsWith("**") ? glob : (below(prefix, glob) ?? below("*", glob)),
      })),
    ];
    const found: Declaration["sources"] = [];
    for (const { prefix, folder, rest } of places) {
      for (const { path } of rest ? await builder.find(folder, rest, warnings) : [])
        found.push({ path, name: posix.join(prefix, below(folder, path) ?? fileName(path)) });
    }
    if (found.length === 0)
      throw new PolymerError(
        "source",
        `The pattern "${glob}" matches no image in ${resolve(root, images[0])}. Check it, and the \`images\` option.`,
      );
    for (const { name, path } of found) if (!assets.has(name)) assets.set(name, path);
  }
  return [...assets.keys()].toSorted().map((name) => ({ name, path: assets.get(name) as string }));
}

async function declare(
  builder: SpriteBuilder,
  name: string,
  [layout, spacing, align]: LayoutValues,
  globs: string[],
  warnings: Set<string>,
): Promise<Declaration> {
  if (name.split(/[\\/]/).some((part) => part === ".." || part === "")) {
    throw new PolymerError(
      "usage",
      `"${name}" cannot name a sprite map, because it names the sheet's file too. Use a plain name.`,
    );
  }
  checkLimit(`The sprite map "${name}"`, spacing, "pixels of spacing", LIMITS.padding, "Use less.");
  const padding = layout === "diagonal" ? 0 : Math.round(spacing);
  return {
    name,
    file: `spritemaps/${name}.png`,
    sources: await assetsOf(builder, globs, warnings),
    options: { layout, padding, align, sort: false },
  };
}

/** Width, height, and for each asset its name, file, stem and frame. */
export async function measureEyeglass(
  builder: SpriteBuilder,
  name: string,
  layout: LayoutValues,
  globs: string[],
): Promise<Plain> {
  const declaration = await declare(builder, name, layout, globs, new Set());
  const {
    pages: [{ width, height }],
    placements,
  } = await builder.measure(declaration);
  const assets = declaration.sources.map((source, at) => {
    const { frame } = placements[at];
    return [
      source.name,
      resolve(builder.settings.root, source.path),
      splitExtension(fileName(source.name))[0],
      frame.x,
      frame.y,
      frame.width,
      frame.height,
    ];
  });
  return [width, height, assets];
}

/** The sheet's `url()`, and warnings. */
export async function buildEyeglass(
  builder: SpriteBuilder,
  cssFile: string | undefined,
  name: string,
  layout: LayoutValues,
  globs: string[],
): Promise<Plain> {
  const warnings = new Set<string>();
  const built = await builder.build(await declare(builder, name, layout, globs, warnings));
  return [cssUrl(builder.urlOf(built, cssFile)), [...warnings, ...built.warnings]];
}

// Stylesheets for eyeglass spell these keywords both with and without a hyphen.
const MAP = "$spritemap: null";
const NAME = "$spritename: null";
const HYPHENS = "$sprite-map: null, $sprite-name: null";

const IS_MAP = `$spritemap: $spritemap or $sprite-map;
  @if meta.type-of($spritemap) != "map" or not map.get($spritemap, sprite-map) {
    @error "#{meta.inspect($spritemap)} is not a sprite map. Pass what sprite-map() returns.";
  }`;

const ASSET = `${IS_MAP}
  $spritename: $spritename or $sprite-name;
  $asset: map.get($spritemap, assets, "#{$spritename}");
  @if not $asset {
    ${ask("$asset", '"no-such-image"', '"#{$spritename}"', "map.get($spritemap, name)", "map.keys(map.get($spritemap, assets))")}
  }`;

const FIELDS = {
  position: "map.get($asset, position)",
  "position-x": "list.nth(map.get($asset, position), 1)",
  "position-y": "list.nth(map.get($asset, position), 2)",
  width: "map.get($asset, width)",
  height: "map.get($asset, height)",
  identifier: "map.get($asset, identifier)",
};

const OF_MAP = {
  list: "map.keys(map.get($spritemap, assets))",
  "map-width": "map.get($spritemap, width)",
  "map-height": "map.get($spritemap, height)",
};

/** `polymer:eyeglass`: the functions and mixins of eyeglass-spriting. `padding` is the default spacing. */
export function eyeglassModule(padding: number): string {
  return `${BRIDGE}
@function sprite-layout($strategy, $options: ()) {
  $alignments: (vertical: left right, horizontal: top bottom, diagonal: left);
  $spacing: map.get($options, spacing) or ${padding}px;
  $alignment: map.get($options, alignment);
  @if not map.has-key($alignments, $strategy) {
    @warn "#{$strategy} is not vertical, horizontal or diagonal, so the layout is vertical and aligned left.";
    $strategy: vertical;
    $alignment: left;
  }
  $allowed: map.get($alignments, $strategy);
  @if not list.index($allowed, $alignment) {
    @if $alignment and $strategy != diagonal {
      @warn "A #{$strategy} layout cannot be aligned #{$alignment}, so it is aligned #{list.nth($allowed, 1)}.";
    }
    $alignment: list.nth($allowed, 1);
  }
  @if meta.type-of($spacing) != "number" or not math.compatible($spacing, 1px) or $spacing < 0 {
    @error "The spacing is #{$spacing}. It must be 0 or more pixels.";
  }
  @return (strategy: $strategy, spacing: 0px + $spacing, alignment: $alignment);
}

@function _values($layout) {
  @return ("#{map.get($layout, strategy)}", math.div(map.get($layout, spacing), 1px), "#{map.get($layout, alignment)}");
}

@function sprite-map($name, $layout, $paths...) {
  @if meta.type-of($layout) != "map" or list.length($paths) == 0 {
    @error "sprite-map() takes a name, what sprite-layout() returns, and one or more patterns.";
  }
  $layout: sprite-layout(map.get($layout, strategy), $layout);
  $sources: ();
  @each $group in $paths {
    @each $path in $group {
      $sources: list.append($sources, "#{$path}", comma);
    }
  }
  ${ask("$measured", '"eyeglass-measure"', '"#{$name}"', "_values($layout)", "$sources")}
  $assets: ();
  @each $asset, $path, $identifier, $x, $y, $width, $height in list.nth($measured, 3) {
    $position: (0px - $x) (0px - $y);
    $assets: map.set($assets, $asset, (path: $path, identifier: $identifier, position: $position, width: $width * 1px, height: $height * 1px));
  }
  @return (sprite-map: true, name: "#{$name}", sources: $sources, layout: $layout, width: list.nth($measured, 1) * 1px, height: list.nth($measured, 2) * 1px, assets: $assets);
}

@function sprite-url(${MAP}, $sprite-map: null) {
  ${IS_MAP}
  ${ask("$built", '"eyeglass-build"', "map.get($spritemap, name)", "_values(map.get($spritemap, layout))", "map.get($spritemap, sources)")}
  @each $warning in list.nth($built, 2) {
    @warn $warning;
  }
  @return string.unquote(list.nth($built, 1));
}

${Object.entries(OF_MAP)
  .map(
    ([name, value]) => `@function sprite-${name}(${MAP}, $sprite-map: null) {\n  ${IS_MAP}\n  @return ${value};\n}\n`,
  )
  .join("\n")}
${Object.entries(FIELDS)
  .map(
    ([name, value]) => `@function sprite-${name}(${MAP}, ${NAME}, ${HYPHENS}) {\n  ${ASSET}\n  @return ${value};\n}\n`,
  )
  .join("\n")}
@mixin sprite-background($sprite-map, $repeat: no-repeat) {
  background: sprite-url($sprite-map) $repeat;
}

@mixin sprite-position(${MAP}, ${NAME}, ${HYPHENS}) {
  ${ASSET}
  background-position: map.get($asset, position);
}

@mixin sprite-dimensions(${MAP}, ${NAME}, ${HYPHENS}) {
  ${ASSET}
  width: map.get($asset, width);
  height: map.get($asset, height);
}
`;
}

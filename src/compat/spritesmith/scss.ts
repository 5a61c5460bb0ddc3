import { inSyntax } from "../../outputs/sass/print-sass.js";
import { cssString } from "../../support/escape.js";
import { type Dialect, type MixinNeeds, RETINA_QUERY } from "./dialect.js";
import { FIELDS } from "./variable-names.js";

/** How a field is read from a source or a retina group, and what a source's class is. */
interface Access {
  field(value: string, name: (typeof FIELDS)[number]): string;
  part(name: "normal" | "retina"): string;
  url: string;
  className(value: string): string;
}

function mixins({ field, part, url, className }: Access, { retina, sized }: MixinNeeds): [string, string] {
  const own = (name: (typeof FIELDS)[number]): string => field("$sprite", name);
  const size = `background-size: ${own("total-width")} ${own("total-height")};`;
  const mixin = (signature: string, ...lines: string[]): string =>
    `@mixin ${signature} {\n${lines.map((line) => `  ${line}\n`).join("")}}\n`;
  const classes = (name: string, item: string, normal: string): string =>
    mixin(
      `${name}s(${item}s)`,
      `@each ${item} in ${item}s {`,
      `  .#{${className(normal)}} {`,
      `    @include ${name}(${item});`,
      "  }",
      "}",
    );

  const one = [
    mixin("sprite-width($sprite)", `width: ${own("width")};`),
    mixin("sprite-height($sprite)", `height: ${own("height")};`),
    mixin("sprite-position($sprite)", `background-position: ${own("offset-x")} ${own("offset-y")};`),
    mixin("sprite-image($sprite)", `background-image: ${url};`, ...(sized ? [size] : [])),
    mixin(
      "sprite($sprite)",
      ...["image", "position", "width", "height"].map((name) => `@include sprite-${name}($sprite);`),
    ),
  ];
  const many = [classes("sprite", "$sprite", "$sprite")];
  if (retina) {
    const sharper = [
      `  @include sprite-image(${part("retina")});`,
      `  @include sprite-background-size(${part("normal")});`,
    ];
    one.push(
      mixin("sprite-background-size($sprite)", size),
      mixin(
        "retina-sprite($retina-group)",
        `@include sprite(${part("normal")});`,
        `@media ${RETINA_QUERY} {`,
        ...sharper,
        "}",
      ),
    );
    many.push(classes("retina-sprite", "$retina-group", part("normal")));
  }
  return [one.join("\n"), many.join("\n")];
}

export const SCSS: Dialect = {
  transform: "dasherize",
  isSass: true,
  start: '@use "sass:list";\n@use "sass:map";\n',
  variable: (name) => `$${name}`,
  assign: (name, value) => `$${name}: ${value};\n`,
  string: cssString,
  selector: cssString,
  list: (values) => `(${values.join(", ")}${values.length === 1 ? "," : ""})`,
  mixins: (needs) =>
    mixins(
      {
        field: (value, name) => `list.nth(${value}, ${FIELDS.indexOf(name) + 1})`,
        part: (name) => `list.nth($retina-group, ${name === "normal" ? 2 : 3})`,
        url: "url(#{list.nth($sprite, 9)})",
        className: (value) => `list.nth(${value}, -1)`,
      },
      needs,
    ),
};

export const SASS: Dialect = {
  ...SCSS,
  start: inSyntax(SCSS.start, "indented"),
  assign: (name, value) => `$${name}: ${value}\n`,
  mixins: (needs) => SCSS.mixins(needs).map((scss) => inSyntax(scss, "indented")) as [string, string],
};

export const SCSS_MAPS: Dialect = {
  ...SCSS,
  map: (entries) => `(\n${entries.map(([key, value]) => `  ${key}: ${value},\n`).join("")})`,
  mixins(needs) {
    const field = (value: string, name: string): string => `map.get(${value}, "${needs.namer(name)}")`;
    const className = (value: string): string => `${field(value, "class")} or ${field(value, "name")}`;
    return mixins(
      { field, className, part: (name) => field("$retina-group", name), url: `url(${field("$sprite", "image")})` },
      needs,
    );
  },
};

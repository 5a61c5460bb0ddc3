import { opaqueString } from "../../support/escape.js";
import { type Dialect, RETINA_QUERY } from "./dialect.js";

const SIZE = "background-size: $sprite[6] $sprite[7]";

/** Stylus has no list of one list, so a lone item is told apart by starting with a plain value. */
function classes(mixin: string, normal: string): string {
  return `${mixin}Class($item)
  $normal = ${normal}
  $class = $normal[-1]
  .{$class}
    ${mixin}($item)

${mixin}s($items)
  if length($items[0]) == 1
    ${mixin}Class($items)
  else
    for $item in $items
      ${mixin}Class($item)
`;
}

const RETINA = `
spriteBackgroundSize($sprite)
  ${SIZE}

retinaSprite($retina_group)
  sprite($retina_group[1])
  @media ${RETINA_QUERY}
    spriteImage($retina_group[2])
    spriteBackgroundSize($retina_group[1])
`;

export const STYLUS: Dialect = {
  transform: "underscored",
  isSass: false,
  start: "",
  variable: (name) => `$${name}`,
  assign: (name, value) => `$${name} = ${value};\n`,
  string: opaqueString,
  selector: (identifier) => `"${identifier}"`,
  list: (values) => values.join(" "),
  mixins: ({ retina, sized }) => [
    `spriteWidth($sprite)
  width: $sprite[4]

spriteHeight($sprite)
  height: $sprite[5]

spritePosition($sprite)
  background-position: $sprite[2] $sprite[3]

spriteImage($sprite)
  background-image: url($sprite[8])${sized ? `\n  ${SIZE}` : ""}

sprite($sprite)
${["Image", "Position", "Width", "Height"].map((name) => `  sprite${name}($sprite)\n`).join("")}${retina ? RETINA : ""}`,
    classes("sprite", "$item") + (retina ? `\n${classes("retinaSprite", "$item[1]")}` : ""),
  ],
};

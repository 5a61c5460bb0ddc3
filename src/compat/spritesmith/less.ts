import { opaqueString } from "../../support/escape.js";
import { type Dialect, RETINA_QUERY } from "./dialect.js";

const SIZE = "background-size: extract(@sprite, 7) extract(@sprite, 8);";

/** Less has no list of one list, so a lone item is told apart by the kind of value that it starts with. */
function classes(mixin: string, startsAnItem: string, normal: string): string {
  return `.${mixin}-class(@item) {
  @normal: ${normal};
  @class: e(extract(@normal, length(@normal)));
  .@{class} {
    .${mixin}(@item);
  }
}

.${mixin}s(@items) when (${startsAnItem}(extract(@items, 1))) {
  .${mixin}-class(@items);
}

.${mixin}s(@items) when (default()) {
  each(@items, {
    .${mixin}-class(@value);
  });
}
`;
}

const RETINA = `
.sprite-background-size(@sprite) {
  ${SIZE}
}

.retina-sprite(@retina-group) {
  .sprite(extract(@retina-group, 2));
  @media ${RETINA_QUERY} {
    .sprite-image(extract(@retina-group, 3));
    .sprite-background-size(extract(@retina-group, 2));
  }
}
`;

export const LESS: Dialect = {
  transform: "dasherize",
  isSass: false,
  start: "",
  variable: (name) => `@${name}`,
  assign: (name, value) => `@${name}: ${value};\n`,
  string: opaqueString,
  selector: (identifier) => `"${identifier}"`,
  list: (values) => values.join(" "),
  mixins: ({ retina, sized }) => [
    `.sprite-width(@sprite) {
  width: extract(@sprite, 5);
}

.sprite-height(@sprite) {
  height: extract(@sprite, 6);
}

.sprite-position(@sprite) {
  background-position: extract(@sprite, 3) extract(@sprite, 4);
}

.sprite-image(@sprite) {
  @url: extract(@sprite, 9);
  background-image: ~"url(@{url})";${sized ? `\n  ${SIZE}` : ""}
}

.sprite(@sprite) {
${["image", "position", "width", "height"].map((name) => `  .sprite-${name}(@sprite);\n`).join("")}}
${retina ? RETINA : ""}`,
    classes("sprite", "isnumber", "@item") +
      (retina ? `\n${classes("retina-sprite", "isstring", "extract(@item, 2)")}` : ""),
  ],
};

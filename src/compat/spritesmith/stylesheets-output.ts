import { option } from "../../config/option.js";
import {
  BOOLEAN,
  either,
  FUNCTION,
  isText,
  listOf,
  looseOptions,
  oneOf,
  options,
  recordOf,
  TEXT,
  valid,
} from "../../config/validate.js";
import type { OutputFile } from "../../model.js";
import { defineOutput } from "../../outputs/output.js";
import { fillName } from "../../sources/plan.js";
import { escapeRegExp } from "../../support/escape.js";
import { inProject } from "../../support/paths.js";
import { NAME_TRANSFORMS, STYLESHEET_FORMATS, type StylesheetOptions } from "./stylesheet-options.js";

const STYLESHEET = options<StylesheetOptions>(
  {
    path: TEXT,
    format: oneOf(
      STYLESHEET_FORMATS.flatMap((format) => (format === "json_texture" ? format : [format, `${format}_retina`])),
    ),
    template: valid(
      "the path of a Handlebars file, or a function",
      (value) => isText(value) || typeof value === "function",
    ),
    helpers: recordOf(FUNCTION, "an object of functions"),
    options: looseOptions({
      functions: BOOLEAN,
      cssSelector: FUNCTION,
      variableNameTransforms: listOf(either("function", FUNCTION, oneOf(NAME_TRANSFORMS)), "a list of transforms"),
    }),
    varMap: FUNCTION,
    retina: BOOLEAN,
    spritesheetName: TEXT,
    retinaSpritesheetName: TEXT,
    retinaGroupsName: TEXT,
  },
  ["path"],
);

export const STYLESHEETS_OUTPUT = defineOutput({
  options: {
    /** Stylesheets in spritesmith's formats, or from templates. A string is a `path`. */
    stylesheets: option({
      check: listOf(either("string", TEXT, STYLESHEET), "a list of paths or { path, … } objects"),
      default: [],
      resolve: (given, root): StylesheetOptions[] =>
        given
          .map((one) => (typeof one === "string" ? { path: one } : one))
          .map(({ path, template, ...rest }: StylesheetOptions) => ({
            ...rest,
            path: inProject(root, path),
            template: typeof template === "string" ? inProject(root, template) : template,
          })),
      help: "spritesmith's formats, and templates",
    }),
  },
  writes: (path, _settings, rules) =>
    rules
      .flatMap((rule) => rule.options.stylesheets)
      .some((own) => new RegExp(`^${escapeRegExp(own.path).replaceAll(":name", "[^/]+")}$`).test(path)),
  async emit(sprites, context) {
    const files: OutputFile[] = [];
    for (const sprite of sprites) {
      for (const stylesheet of sprite.options.stylesheets) {
        const { emitStylesheet } = await import("./stylesheet.js");
        files.push(
          ...(await emitStylesheet(sprite, { ...stylesheet, path: fillName(stylesheet.path, sprite.name) }, context)),
        );
      }
    }
    return files;
  },
});

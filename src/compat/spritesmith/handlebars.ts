import { createRequire } from "node:module";
import { messageOf, PolymerError } from "../../errors.js";
import { BLOCK_FORMATS, type BlockContext, type BlockFormat, blocksOf } from "./blocks.js";
import {
  NAME_TRANSFORMS,
  type StylesheetOptions,
  type TemplateData,
  type TemplateOptions,
} from "./stylesheet-options.js";
import { addStrings, createNamer } from "./variable-names.js";

const require = createRequire(import.meta.url);

/** Renders a template file. It gets a Handlebars of its own, so that helpers never pass from one to another. */
export function renderHandlebars(
  text: string,
  path: string,
  data: TemplateData,
  stylesheet: StylesheetOptions,
  context: BlockContext,
): string {
  try {
    const { defaults, body } = splitFrontMatter(text);
    data.options = { ...defaults, ...data.options };
    const transforms = data.options.variableNameTransforms ?? [];
    const unknown = transforms.find((name) => typeof name === "string" && !NAME_TRANSFORMS.includes(name));
    if (unknown) throw new Error(`there is no transform "${unknown}"; there are ${NAME_TRANSFORMS.join(", ")}`);
    addStrings(data, createNamer(transforms, /\.s[ac]ss$/.test(stylesheet.path)));

    const handlebars = (require("handlebars/dist/handlebars.min.js") as typeof import("handlebars")).create();
    handlebars.registerHelper(
      (require("handlebars-layouts") as (instance: unknown) => Handlebars.HelperDeclareSpec)(handlebars),
    );
    handlebars.registerHelper({ ...stylesheet.helpers } as Handlebars.HelperDeclareSpec);
    for (const format of BLOCK_FORMATS) {
      for (const retina of [false, true]) {
        handlebars.registerPartial(
          retina ? `${format}_retina` : format,
          builtIn(handlebars, format, data, { ...context, retina }),
        );
      }
    }
    return handlebars.compile(body)(data);
  } catch (cause) {
    if (cause instanceof PolymerError) throw cause;
    throw new PolymerError("config", `The template ${path} failed: ${messageOf(cause)}`, { cause });
  }
}

/** A built-in format as a layout. Its text goes in as data, so nothing in a name is read as Handlebars. */
function builtIn(
  handlebars: typeof Handlebars,
  format: BlockFormat,
  data: TemplateData,
  context: BlockContext,
): Handlebars.TemplateDelegate {
  return (scope: object, options) => {
    // As in spritesmith, a built-in format's own defaults are not inherited.
    const inherited = { ...data, options: { variableNameTransforms: [], functions: false, ...data.options } };
    const builtInBlocks = blocksOf(format, inherited, context);
    const layout = Object.keys(builtInBlocks).map(
      (name) => `{{#block "${name}"}}{{{builtInBlocks.[${name}]}}}{{/block}}`,
    );
    return handlebars.compile(layout.join(""))(Object.assign(scope, { builtInBlocks }), options);
  };
}

/** An object literal at the very start, ended by a blank line, holds the defaults of `options`. */
function splitFrontMatter(text: string): { defaults: TemplateOptions; body: string } {
  const [whole, literal] = /^\s*(\{(?!\{).*?\})[ \t]*\n[ \t]*\n/s.exec(text) ?? [];
  if (whole === undefined) return { defaults: {}, body: text };
  // A JSON template starts with a brace too, but has Handlebars inside it.
  if (literal.includes("{{")) return { defaults: {}, body: text };
  const { parse } = require("json5") as typeof import("json5");
  return { defaults: parse<TemplateOptions>(literal), body: text.slice(whole.length) };
}

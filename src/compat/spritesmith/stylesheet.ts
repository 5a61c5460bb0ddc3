import type { Sprite } from "../../compile/compile.js";
import { withVariant } from "../../compile/sheet-names.js";
import { callUserFunction, PolymerError } from "../../errors.js";
import type { OutputFile } from "../../model.js";
import { isSvgFile, isSymbolSprite } from "../../outputs/shown-by.js";
import { groupBy } from "../../support/order.js";
import { splitExtension } from "../../support/paths.js";
import { toJson } from "../../compile/signed-json.js";
import type { OutputContext } from "../../outputs/output.js";
import { blocksOf } from "./blocks.js";
import { hasRetina, templateData } from "./template-data.js";
import { renderHandlebars } from "./handlebars.js";
import { jsonArray, jsonObject, jsonTexture, ownerOfJson } from "./json-formats.js";
import type { StylesheetFormat, StylesheetOptions } from "./stylesheet-options.js";

const BY_EXTENSION: Record<string, StylesheetFormat> = {
  ".css": "css",
  ".scss": "scss",
  ".sass": "sass",
  ".less": "less",
  ".styl": "stylus",
  ".stylus": "stylus",
};

/** One entry of `stylesheets`. It is one file, but for a texture atlas, which has one for each page. */
export async function emitStylesheet(
  sprite: Sprite,
  stylesheet: StylesheetOptions,
  { urlsFrom, disk }: Pick<OutputContext, "urlsFrom" | "disk">,
): Promise<OutputFile[]> {
  const { path, template } = stylesheet;
  const urlOf = urlsFrom(path);
  const data = templateData(sprite, sprite.sources, stylesheet, urlOf);
  const context = {
    path,
    retina: true,
    sized: isSvgFile(sprite),
  };

  if (typeof template === "string")
    return [{ path, data: renderHandlebars(await disk.readText(template), template, data, stylesheet, context) }];
  if (template) {
    const text: unknown = callUserFunction(`The \`template\` of ${path}`, () => template(data));
    if (typeof text !== "string")
      throw new PolymerError("config", `The \`template\` of ${path} returned ${typeof text}. Return a string.`);
    return [{ path, data: text }];
  }

  if (stylesheet.format?.endsWith("_retina") && !hasRetina(sprite)) {
    throw new PolymerError(
      "config",
      `${path} has the format ${stylesheet.format}, but sprite "${sprite.name}" has no 1× and 2× sheets. Add @2x sources, or drop "_retina".`,
    );
  }
  const format = (stylesheet.format?.replace("_retina", "") ??
    BY_EXTENSION[splitExtension(path)[1].toLowerCase()] ??
    "json") as StylesheetFormat;
  if (format === "json") return [{ path, data: toJson(jsonObject(data)), ownerOf: ownerOfJson }];
  if (format === "json_array") return [{ path, data: toJson(jsonArray(data)), ownerOf: ownerOfJson }];
  if (isSymbolSprite(sprite)) {
    throw new PolymerError(
      "config",
      `${path} needs a sheet, and sprite "${sprite.name}" has only symbols. Set \`svg: { as: "sheet" }\` on its rule.`,
    );
  }
  if (format !== "json_texture") return [{ path, data: Object.values(blocksOf(format, data, context)).join("") }];
  return [...groupBy(sprite.sources, ({ frame }) => frame.page)].map(([page, sources]) => ({
    path: withVariant(path, { page }),
    data: toJson(jsonTexture(templateData(sprite, sources, stylesheet, urlOf))),
    ownerOf: ownerOfJson,
  }));
}

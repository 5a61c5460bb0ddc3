import { PolymerError } from "../../errors.js";
import { cssUrl } from "../../support/escape.js";
import type { AssetKind } from "../sass-bridge/sass-options.js";
import { classOf, type SassValue } from "../sass-bridge/sass-values.js";
import { type Assets, isUrl } from "./assets.js";

type SassFunction = (values: SassValue[]) => Promise<unknown>;

/**
 * Compass's asset functions, by their signatures. They are the compiler's own, so that they need no import, as in
 * Compass, and so that a stylesheet's function of the same name comes first.
 */
export function assetFunctions(assets: Assets): Record<string, SassFunction> {
  const url = async (kind: AssetKind, path: SassValue, isBare: boolean, buster?: SassValue): Promise<unknown> => {
    if (isUrl(textOf(path))) return path;
    const own = await assets.url(kind, textOf(path), buster?.text ?? buster?.isTruthy ?? false);
    return unquoted(isBare ? own : cssUrl(own), path);
  };
  const fonts = async (list: SassValue, isInline: boolean): Promise<unknown> => {
    const words = list.asList.toArray().flatMap((one) => one.asList.toArray());
    if (words.length === 0) throw new PolymerError("usage", "Name at least one font file.");
    return unquoted(await assets.fontFiles(words.map(textOf), isInline), words[0]);
  };
  const side = async (name: "width" | "height", [path, sample]: SassValue[]): Promise<unknown> =>
    new (classOf(sample))((await assets.size(textOf(path)))[name], "px");

  const functions: Record<string, SassFunction> = {
    "image-url($path, $only-path: false, $cache-buster: true)": ([path, bare, buster]) =>
      url("image", path, bare.isTruthy, buster),
    "font-url($path, $only-path: false, $cache-buster: true)": ([path, bare, buster]) =>
      url("font", path, bare.isTruthy, buster),
    "generated-image-url($path, $cache-buster: false)": ([path, buster]) => url("generated", path, false, buster),
    "stylesheet-url($path, $only-path: false)": ([path, bare]) => url("stylesheet", path, bare.isTruthy),
    "inline-image($path, $mime-type: null)": async ([path, type]) =>
      unquoted(cssUrl(await assets.dataUri("image", textOf(path), type.text)), path),
    "font-files($files...)": ([files]) => fonts(files, false),
    "inline-font-files($files...)": ([files]) => fonts(files, true),
    "image-width($image-file, $sample: 0)": (values) => side("width", values),
    "image-height($image-file, $sample: 0)": (values) => side("height", values),
  };
  return Object.fromEntries(
    Object.entries(functions).map(([signature, call]) => [
      signature,
      // Sass prints an error with its class's name, and a text as it is.
      (values) => call(values).catch((error) => Promise.reject(error instanceof PolymerError ? error.message : error)),
    ]),
  );
}

function textOf(value: SassValue): string {
  if (typeof value.text === "string") return value.text;
  throw new PolymerError("usage", `${String(value)} is not a path. Write the path in quotes.`);
}

function unquoted(text: string, sample: SassValue): unknown {
  return new (classOf(sample))(text, { quotes: false });
}

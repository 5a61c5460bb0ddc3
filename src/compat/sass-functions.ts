import { cssIdentifier, percentDecoded } from "../support/escape.js";
import { className } from "../support/class-name.js";
import { PolymerError } from "../errors.js";
import { assetFunctions } from "./compass/asset-functions.js";
import { Assets } from "./compass/assets.js";
import { CompassImports } from "./compass/compass-imports.js";
import { COMPASS_MODULE } from "./compass/compass-module.js";
import { CompassMaps } from "./compass/compass-maps.js";
import { buildEyeglass, eyeglassModule, measureEyeglass } from "./eyeglass/eyeglass.js";
import { magicImport } from "./compass/magic-import.js";
import { noSuchImage } from "./sass-bridge/no-such-image.js";
import { fromSass, type Plain, type SassValue, toSass } from "./sass-bridge/sass-values.js";
import type { SpriteBuilder } from "./sass-bridge/sprite-builder.js";

export interface SassImporter {
  canonicalize(url: string, context?: { containingUrl: URL | null }): URL | null;
  load(url: URL): Promise<{ contents: string; syntax: "scss" }>;
}

/** Options for Dart Sass's `compileAsync` and `compileStringAsync`. */
export interface SpriteSass {
  // oxlint-disable-next-line no-explicit-any -- it has to fit the value types of whichever Sass the user has
  functions: Record<string, (values: any[]) => Promise<any>>;
  importers: SassImporter[];
}

const MAGIC = "polymer:images/";
const SPRITING = "polymer:import-spriting";
const IMAGE_GLOB = /[*?{].*\.(png|jpe?g|gif|webp|svg|\{.+\})$|\/.+\.png$/i;

/** `cssFile` is what relative URLs start from. */
export function bridgeTo(
  builder: SpriteBuilder,
  cssFile: string | undefined = builder.settings.cssFile,
  imports: CompassImports = new CompassImports(builder.settings.root, {}),
): SpriteSass {
  if (builder.settings.url === "relative" && cssFile === undefined)
    throw new PolymerError("config", 'spriteSass(): `url: "relative"` needs `cssFile`, the path of the CSS.');
  const maps = new CompassMaps(builder, cssFile);
  const assets = new Assets(builder, cssFile);
  const operations: Record<string, (...values: never[]) => Plain | Promise<Plain>> = {
    class: (name: string) => cssIdentifier(className("", name)),
    "compass-map": maps.create.bind(maps),
    "compass-describe": maps.describe.bind(maps),
    "compass-look-up": maps.lookUp.bind(maps),
    "compass-image": maps.image.bind(maps),
    "compass-inline": maps.inline.bind(maps),
    async "image-size"(path: string) {
      const { width, height } = maps.sheetSize(path) ?? (await assets.size(path));
      return [width, height];
    },
    "eyeglass-measure": measureEyeglass.bind(undefined, builder),
    "eyeglass-build": buildEyeglass.bind(undefined, builder, cssFile),
    "no-such-image"(name: string, sprite: string, names: string[]) {
      throw noSuchImage(name, sprite, names);
    },
  };

  const call = async ([samples, operation, values]: SassValue[]): Promise<unknown> => {
    try {
      return toSass(["", await operations[fromSass(operation) as string](...(fromSass(values) as never[]))], samples);
    } catch (error) {
      if (error instanceof PolymerError) return toSass([error.message, ""], samples);
      throw error;
    }
  };

  const { defaults } = builder.settings;
  const importer: SassImporter = {
    canonicalize(url, context) {
      if (/^polymer:(compass$|eyeglass$|images\/)/.test(url)) return new URL(url);
      if (["spriting", "eyeglass-spriting", SPRITING].includes(url)) return new URL(SPRITING);
      const written = percentDecoded(url);
      const isGlob = IMAGE_GLOB.test(written) && !/^[a-z]{2,}:/.test(url);
      return isGlob ? new URL(MAGIC + encodeURIComponent(written)) : imports.canonicalize(url, context?.containingUrl);
    },
    async load({ href }) {
      const scss = (contents: string): Awaited<ReturnType<SassImporter["load"]>> => ({ contents, syntax: "scss" });
      if (href === "polymer:compass") return scss(COMPASS_MODULE);
      if (href === "polymer:eyeglass") return scss(eyeglassModule(defaults.padding ?? 0));
      if (href === SPRITING) return scss('@forward "polymer:eyeglass";');
      if (!href.startsWith(MAGIC)) return scss(imports.load(href));
      const written = decodeURIComponent(href.slice(MAGIC.length));
      return scss(magicImport(written, await maps.glob(written), defaults, imports.loadsOnce));
    },
  };
  return {
    functions: { "polymer-sprites-call($samples, $operation, $values)": call, ...assetFunctions(assets) },
    importers: [importer],
  };
}

/** The bridge without the functions that the user's own Sass options have, so that those stay. */
export function besides(bridge: SpriteSass, own: { functions?: object } | undefined): SpriteSass {
  const taken = new Set(Object.keys(own?.functions ?? {}).map(functionName));
  const functions = Object.entries(bridge.functions).filter(([signature]) => !taken.has(functionName(signature)));
  return { ...bridge, functions: Object.fromEntries(functions) };
}

function functionName(signature: string): string {
  return signature.split("(")[0].trim().replaceAll("_", "-");
}

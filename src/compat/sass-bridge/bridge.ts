import { existsSync } from "node:fs";
import { join } from "node:path";
import { cssIdentifier } from "../../support/escape.js";
import { className } from "../../support/class-name.js";
import { PolymerError } from "../../errors.js";
import { COMPASS_MODULE } from "../compass/compass-module.js";
import { CompassMaps, noSuchImage } from "../compass/compass-maps.js";
import { buildEyeglass, eyeglassModule, measureEyeglass } from "../eyeglass/eyeglass.js";
import { magicImport } from "../compass/magic-import.js";
import { fromSass, type Plain, type SassValue, toSass } from "./sass-values.js";
import type { SpriteBuilder } from "./sprite-builder.js";

export interface SassImporter {
  canonicalize(url: string): URL | null;
  load(url: URL): Promise<{ contents: string; syntax: "scss" }>;
}

/** Options for Dart Sass's `compileAsync` and `compileStringAsync`. */
export interface SpriteSass {
  // oxlint-disable-next-line no-explicit-any -- it has to fit the value types of whichever Sass the user has
  functions: Record<string, (values: any[]) => Promise<any>>;
  importers: SassImporter[];
}

const MAGIC = "polymer:images/";
const IMAGE_GLOB = /[*?{].*\.(png|jpe?g|gif|webp|svg|\{.+\})$/i;

/** What stylesheets written for the old tools import. */
const ALIASES: Record<string, string> = {
  "compass/utilities/sprites": "compass",
  "compass/utilities/sprites/base": "compass",
  "compass/css3/background-size": "compass",
  spriting: "eyeglass",
  "eyeglass-spriting": "eyeglass",
};
/** These stand for more than sprites, so they are left to the compass-mixins package where that is installed. */
const WIDER = ["compass", "compass/utilities", "compass/css3"];

export function bridgeTo(builder: SpriteBuilder): SpriteSass {
  const maps = new CompassMaps(builder);
  const operations: Record<string, (...values: never[]) => Plain | Promise<Plain>> = {
    class: (name: string) => cssIdentifier(className("", name)),
    "compass-map": maps.create.bind(maps),
    "compass-describe": maps.describe.bind(maps),
    "compass-look-up": maps.lookUp.bind(maps),
    "compass-image": maps.image.bind(maps),
    "compass-inline": maps.inline.bind(maps),
    "image-size": maps.imageSize.bind(maps),
    "eyeglass-measure": measureEyeglass.bind(undefined, builder),
    "eyeglass-build": buildEyeglass.bind(undefined, builder),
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

  const { root, defaults } = builder.settings;
  const importer: SassImporter = {
    canonicalize(url) {
      if (url.startsWith("polymer:"))
        return /^polymer:(compass$|eyeglass$|alias\/|images\/)/.test(url) ? new URL(url) : null;
      if (Object.hasOwn(ALIASES, url)) return new URL(`polymer:alias/${ALIASES[url]}`);
      if (WIDER.includes(url) && !existsSync(join(root, "node_modules/compass-mixins")))
        return new URL("polymer:alias/compass");
      const written = decodeURIComponent(url.replace(/%(?![\da-f]{2})/gi, "%25"));
      return IMAGE_GLOB.test(written) && !/^[a-z]{2,}:/.test(url) ? new URL(MAGIC + encodeURIComponent(written)) : null;
    },
    async load({ href }) {
      const scss = (contents: string): Awaited<ReturnType<SassImporter["load"]>> => ({ contents, syntax: "scss" });
      if (href === "polymer:compass") return scss(COMPASS_MODULE);
      if (href === "polymer:eyeglass") return scss(eyeglassModule(defaults.padding ?? 0));
      if (!href.startsWith(MAGIC)) return scss(`@forward "${href.replace("alias/", "")}";`);
      const written = decodeURIComponent(href.slice(MAGIC.length));
      return scss(magicImport(written, await maps.glob(written), defaults));
    },
  };
  return { functions: { "polymer-sprites-call($samples, $operation, $values)": call }, importers: [importer] };
}

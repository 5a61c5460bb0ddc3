import { SHEET } from "../../kinds/plain.js";
import { readFileSync } from "node:fs";
import { join, posix, resolve } from "node:path";
import { LAYOUTS, type SourceOverride } from "../../config/option-values.js";
import { checksOf } from "../../config/option.js";
import { SPRITE_OPTIONS } from "../../config/options.js";
import type { GivenOptions } from "../../config/sheet-options.js";
import { options, validate } from "../../config/validate.js";
import { PolymerError } from "../../errors.js";
import type { Size, Sort } from "../../model.js";
import type { BuiltSprite } from "../../project/cached-sprite.js";
import { nameSources } from "../../sources/names.js";
import { dataUri } from "../../formats/data-uri.js";
import { cssUrl } from "../../support/escape.js";
import { kindOf } from "../../support/files.js";
import { below, fileName, forwardSlashes, projectPath } from "../../support/paths.js";
import { didYouMean } from "../../support/words.js";
import { noSuchImage } from "../sass-bridge/no-such-image.js";
import type { Plain } from "../sass-bridge/sass-values.js";
import type { Declaration, SpriteBuilder } from "../sass-bridge/sprite-builder.js";

const LAYOUT_SCHEMA = options<GivenOptions>(checksOf(SPRITE_OPTIONS));
const MAP_KEYWORDS = ["layout", "spacing", "position", "repeat", "sort-by", "cleanup", "inline"];
const NAMING = { rename: undefined, states: false, densities: false, sourceDensity: 1, kind: SHEET } as const;

export interface Glob {
  name: string;
  /** The folder inside the images folder, which names the sheet. */
  folder: string;
  sources: Declaration["sources"];
  warnings: Set<string>;
}

/** Compass's maps. In Sass a map is the `url()` of its sheet, and that text finds it again here. */
export class CompassMaps {
  readonly #builder: SpriteBuilder;
  readonly #cssFile: string | undefined;
  readonly #maps = new Map<string, BuiltSprite>();

  constructor(builder: SpriteBuilder, cssFile: string | undefined) {
    this.#cssFile = cssFile;
    this.#builder = builder;
  }

  /** The images of the first folder that has any. The Compass map is named for the glob's last plain folder. */
  async glob(given: string): Promise<Glob> {
    const { images, root } = this.#builder.settings;
    // To Compass "/icons/*.png" was inside the images folder too.
    const isInside =
      given.startsWith("/") && images.some((base) => kindOf(join(resolve(root, base), given.split("/")[1])));
    const written = isInside ? given.slice(1) : given;
    const parts = forwardSlashes(written).split("/").slice(0, -1);
    const wild = parts.findIndex((part) => /[*?{]/.test(part));
    const folder = posix.join(...parts.slice(0, wild < 0 ? undefined : wild));
    const warnings = new Set<string>();
    for (const base of images) {
      const files = await this.#builder.find(base, written, warnings);
      if (files.length === 0) continue;
      const name = fileName(forwardSlashes(resolve(root, base, folder)));
      const named = nameSources(name, files, NAMING, () => "Rename one, or write a pattern that matches only one.");
      // The sheet stays inside the output folder, wherever the images are.
      const inside = folder === "." || below("", folder) === undefined ? name : folder;
      return {
        name,
        folder: inside,
        warnings,
        sources: named.map((source) => ({ name: source.name, path: source.files[0].path })),
      };
    }
    const searched = images.map((base) => resolve(root, base)).join(" or ");
    throw new PolymerError(
      "source",
      `The pattern "${written}" matches no image in ${searched}. Check it, and the \`images\` option.`,
    );
  }

  /** Builds the sheet at once: a stylesheet may print the Compass map as it is, and nothing would tell us. */
  async create(written: string, keywords: [string, string][]): Promise<Plain> {
    const glob = await this.glob(written);
    const given = new Map(keywords.map(([key, value]) => [normalise(key), value]));
    const declaration = { ...this.#declare(glob, given), glob: written };
    const built = await this.#builder.build(declaration);
    const url = cssUrl(this.#builder.urlOf(built, this.#cssFile));
    this.#maps.set(url, built);
    return [url, [...glob.warnings, ...built.warnings]];
  }

  #declare({ name, folder, sources, warnings }: Glob, given: Map<string, string>): Declaration {
    const { defaults } = this.#builder.settings;
    const layout = given.get("layout") ?? defaults.layout ?? "vertical";
    const known = new Set(MAP_KEYWORDS);
    const setting = (source: string, word: string): string | undefined => {
      const keys = [source, source.toLowerCase()]
        .flatMap((one) => [`${name}-${one}-${word}`, `${one}-${word}`])
        .map(normalise);
      for (const key of keys) known.add(key);
      return given.get(keys.find((key) => given.has(key)) ?? word);
    };
    const overrides = sources.map(({ name: source }): [string, SourceOverride] => {
      const spacing = setting(source, "spacing");
      const position = setting(source, "position");
      const repeat = setting(source, "repeat");
      const pixels = (value: string | undefined): string | number | undefined =>
        value && /^[\d.]+(px)?$/.test(value) ? Math.round(Number.parseFloat(value)) : value;
      // Only a stack has room to repeat in, and only across it.
      const across = { vertical: "repeat-x", horizontal: "repeat-y" }[layout];
      const repeats = repeat === across || repeat === "repeat";
      return [
        source,
        (across ? { spacing: pixels(spacing), position: pixels(position), repeat: repeats } : {}) as SourceOverride,
      ];
    });
    for (const key of given.keys())
      if (!known.has(key)) warnings.add(`sprite-map() has no use for $${key}.${didYouMean(key, known)}`);

    const sortBy = given.get("sort-by") ?? (defaults.sort || "none");
    const isDiagonal = layout === "diagonal";
    // Compass's diagonal rises from the bottom left, which is our other diagonal in reverse.
    const reversed = sortBy.startsWith("!") !== isDiagonal;
    const key = sortBy.replace("!", "");
    const chosen = {
      layout: isDiagonal ? "alt-diagonal" : layout,
      sort: key !== "none" && ((reversed ? `!${key}` : key) as Sort),
      overrides: Object.fromEntries(overrides),
    };
    return {
      name,
      file: given.get("inline") === "true" ? null : `${folder}-s:hash.png`,
      sources: reversed ? sources.toReversed() : sources,
      options: {
        ...validate(LAYOUT_SCHEMA, chosen, {
          origin: `sprite-map("${folder}/…")`,
          spell: (word) => `$${word === "sort" ? "sort-by" : word}`,
        }),
        padding: defaults.padding ?? 0,
      },
      keepOld: given.get("cleanup") === "false",
      // Retina recipes take the positions in the 2x sheet for twice those in the 1x one.
      bySizeAlone: LAYOUTS[layout as keyof typeof LAYOUTS] === "packed" || undefined,
    };
  }

  #get(map: string): BuiltSprite {
    const built = this.#maps.get(map);
    if (built) return built;
    throw new PolymerError("usage", `${map.slice(0, 80)} is not a sprite map. Pass what sprite-map() returns.`);
  }

  /** Name, width, height, the sheet's path in the output folder, and the names of the images. */
  describe(map: string): Plain {
    const {
      name,
      pages: [page],
      sources,
    } = this.#get(map);
    const [{ path }] = page.sheets;
    const file = path === null ? map : this.#inside(this.#builder.settings.output, path);
    return [
      name,
      page.width,
      page.height,
      file,
      sources.toSorted((a, b) => (a.files[0].path < b.files[0].path ? -1 : 1)).map((source) => source.name),
    ];
  }

  /** The name of an image, found in any case, or an empty string. */
  lookUp(map: string, name: string): string {
    const names = this.#get(map).sources.map((source) => source.name);
    const wanted = name.normalize("NFC");
    return names.includes(wanted) ? wanted : (names.find((own) => own.toLowerCase() === wanted.toLowerCase()) ?? "");
  }

  /** x, y, width, height, the sheet's width and height, and the image's path in the images folder. */
  image(map: string, name: string): Plain {
    const sprite = this.#get(map);
    const found = this.lookUp(map, name);
    const source = sprite.sources.find((one) => one.name === found);
    if (!source)
      throw noSuchImage(
        name,
        sprite.name,
        sprite.sources.map((one) => one.name),
      );
    const { x, y, width, height } = source.frame;
    const [page] = sprite.pages;
    const { path } = source.files[0];
    const { images } = this.#builder.settings;
    const folder = images.find((one) => below(one, path) !== undefined) ?? images[0];
    return [x, y, width, height, page.width, page.height, this.#inside(folder, path)];
  }

  #inside(folder: string, path: string): string {
    const { root } = this.#builder.settings;
    return projectPath(resolve(root, folder), resolve(root, path));
  }

  inline(map: string): string {
    const [sheet] = this.#get(map).pages[0].sheets;
    return cssUrl(
      sheet.dataUri ??
        dataUri({ format: "png", data: readFileSync(resolve(this.#builder.settings.root, sheet.path as string)) }),
    );
  }

  /** An inlined sheet has no file, so its `sprite-path` is the Compass map itself. */
  sheetSize(path: string): Size | undefined {
    return this.#maps.get(path)?.pages[0];
  }
}

/** Sass takes `_` and `-` in a name for the same. */
function normalise(keyword: string): string {
  return keyword.replaceAll("_", "-");
}

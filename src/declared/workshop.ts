import { posix, resolve } from "node:path";
import { announcer } from "../build/announce.js";
import { Build, type Memory } from "../build/build.js";
import { type BuiltSprite, openSprite } from "../build/sprite.js";
import type { Watched } from "../build/watcher.js";
import type { ImageOptions } from "../config/options.js";
import { hurried, mergeOptions, overridesOf, sheetOptionsOf } from "../config/sheet-options.js";
import { urlPart, wholeUrl } from "../emit/escape.js";
import { urlsFrom } from "../emit/url.js";
import { PolymerError } from "../errors.js";
import type { Frame, Size } from "../model.js";
import { imagesIn, mayBeImage } from "../sources/find.js";
import { isMarked } from "../sources/mark.js";
import { below, parsePattern, type Pattern } from "../sources/pattern.js";
import type { Plan } from "../sources/rule.js";
import { createGate } from "../support/gate.js";
import { valueHash } from "../support/hash.js";
import { projectPath } from "../support/paths.js";
import type { Settings } from "./options.js";

/** A sprite that a stylesheet asks for. Its sources are in the order of the layout. */
export interface Declaration {
  name: string;
  /** Inside the output folder; `null` for a data URI. */
  file: string | null;
  sources: { name: string; path: string }[];
  options: ImageOptions;
  /** Tells maps with one hashed `file` apart. */
  glob?: string;
  /** Keep the sheets of earlier versions. */
  keepOld?: boolean;
}

export interface Measured extends Size {
  frames: Frame[];
}

/** Finds, measures and builds the sprites that stylesheets declare, with the same engine and cache as `bond`. */
export class Workshop {
  readonly settings: Settings;
  /** Every pattern that a stylesheet has searched, for a watcher. */
  readonly #searched = new Map<string, Pattern>();
  /** Compilations may run side by side, and must not race for one sheet. */
  readonly #gate = createGate(1);
  readonly #memory: Memory = { decoded: new Map(), cacheFiles: new Map() };

  constructor(settings: Settings) {
    this.settings = settings;
  }

  get watched(): Watched[] {
    return [...this.#searched.values()].map(({ folder, depth, glob }) => ({
      folder: resolve(this.settings.root, folder),
      depth,
      glob,
    }));
  }

  /** Whether a change at this absolute path could change what a stylesheet gets. */
  concerns(file: string): boolean {
    const path = projectPath(this.settings.root, file);
    return mayBeImage(path) && [...this.#searched.values()].some((pattern) => pattern.matches(path));
  }

  /** The images under `folder` that a glob matches, in plain order. `warnings` hears of those that cannot be read. */
  find(folder: string, glob: string, warnings: Set<string>): string[] {
    const { root, output } = this.settings;
    const pattern = parsePattern(root, glob, folder);
    this.#searched.set(`${folder}\0${glob}`, pattern);
    const isOurs = (path: string): boolean => below(output, path) !== undefined && isMarked(resolve(root, path));
    return imagesIn(pattern, { root, warnings, isOurs }).toSorted();
  }

  /** The frames, with nothing encoded or written. */
  async measure(declaration: Declaration): Promise<Measured> {
    const { plan, cached, inputs } = this.#open(declaration);
    if (cached) return measuredOf(cached);
    const { draftRaster } = await import("../raster/draw.js");
    const { pages, frames } = await draftRaster(plan.name, inputs, hurried(plan.sheet));
    return { ...onlyPage(plan.name, pages), frames };
  }

  build(declaration: Declaration): Promise<BuiltSprite> {
    return this.#gate(async () => {
      const { build, plan, cached, make, id } = this.#open(declaration);
      const built = cached ?? (await make());
      onlyPage(plan.name, built.sprite.pages);

      // Another stylesheet may lay the same images out in another way, so its sheet stays until the images change.
      const [state] = id.split(" ");
      const [{ path, hash }] = built.sprite.pages[0].sheets;
      for (const old of build.oldEntries) {
        const stays = declaration.keepOld || old.id.startsWith(state);
        const isReplaced = old.files.some((file) => file[0] === path && file[1] !== hash);
        if (old.id !== id && stays && !isReplaced) build.reuse(old.id);
      }
      const hook = this.settings.onSpriteSaved;
      const announce =
        hook && announcer((sheet) => hook({ ...sheet, url: this.urlOf(built) }), [built.sprite], build.root);
      await build.commit(build.changes(declaration.sources.map((source) => source.path)), announce);
      return built;
    });
  }

  urlOf({ sprite }: BuiltSprite): string {
    const [sheet] = sprite.pages[0].sheets;
    const { url, output, root } = this.settings;
    const folder =
      sheet.path === null ? "." : posix.dirname(posix.relative(posix.join("/", output), posix.join("/", sheet.path)));
    const pattern = wholeUrl(url).replace(":filename", () =>
      posix.join(folder.split("/").map(urlPart).join("/"), ":filename"),
    );
    return urlsFrom("_", root)({ ...sprite, options: { ...sprite.options, url: pattern } }, sheet);
  }

  #open(declaration: Declaration): ReturnType<typeof openSprite> & { build: Build; plan: Plan; id: string } {
    const { root, cache, fast } = this.settings;
    const plan = this.#plan(declaration);
    // One record for each target and glob, so that only its own earlier sheets are ever cleaned up.
    const record = `sass-${valueHash([plan.name, plan.target, declaration.glob]).slice(0, 12)}`;
    const build = new Build({ root, cache, id: record }, { fast, memory: this.#memory });
    const inputs = build.sources.inputsOf(`Sprite "${plan.name}"`, plan.sources);
    const state = valueHash(inputs.map(({ files }) => [files[0].path, files[0].hash]).toSorted());
    const id = `${state} ${valueHash([plan.sheet, plan.sources])}`;
    return { ...openSprite(plan, build, id), build, plan, id };
  }

  #plan({ name, file, sources, options }: Declaration): Plan {
    const { output, images, url, defaults } = this.settings;
    const sheet = sheetOptionsOf(mergeOptions(defaults, { ...options, densities: false }), "png", file === null);
    const overrides = overridesOf(options.overrides, sheet.layout);
    return {
      name,
      sheet,
      target: file && posix.join(output, file),
      style: { url, prefix: name, selector: undefined, dimensions: false, units: "px" },
      stylesheets: [],
      sources: sources.map((source) => ({
        name: source.name,
        files: [{ path: source.path, density: 1 }],
        override: overrides.get(source.name),
      })),
      // Compass keeps its sheets among its images, where a wide glob would find them.
      marked: file !== null && images.some((folder) => folder === output || below(folder, output) !== undefined),
    };
  }
}

function measuredOf({ sprite }: BuiltSprite): Measured {
  return { ...onlyPage(sprite.name, sprite.pages), frames: sprite.sources.map(({ frame }) => frame) };
}

function onlyPage(name: string, pages: Size[]): Size {
  if (pages.length === 1) return { width: pages[0].width, height: pages[0].height };
  throw new PolymerError(
    "limit",
    `Sprite "${name}" needs ${pages.length} sheets, and a map in Sass has one URL. Raise \`maxSize\`, or split its images.`,
  );
}

import { posix, resolve } from "node:path";
import { hasSignature } from "../../compile/signature.js";
import type { ResolvedConfig } from "../../config/resolve.js";
import { type GivenOptions, shapingOptions } from "../../config/sheet-options.js";
import { optionsFor } from "../../kinds/plain.js";
import type { LaidOut } from "../../pipeline.js";
import { PolymerError } from "../../errors.js";
import { urlsFrom } from "../../outputs/urls.js";
import { Build, type Memory } from "../../project/build.js";
import type { BuiltSprite } from "../../project/cached-sprite.js";
import { Dependencies } from "../../project/dependencies.js";
import { FileReader } from "../../project/file-reader.js";
import type { Watching } from "../../project/watch.js";
import { Watcher } from "../../project/watcher.js";
import { imagesIn } from "../../sources/files/file-provider.js";
import { parsePattern } from "../../sources/files/pattern.js";
import { fingerprintsOf, type Plan } from "../../sources/plan.js";
import type { FoundFile, SourceProvider } from "../../sources/provider.js";
import { urlPart, wholeUrl } from "../../support/escape.js";
import { readIfThere } from "../../support/files.js";
import { valueHash } from "../../support/hash.js";
import { createLimiter } from "../../support/limiter.js";
import { below, joinPaths } from "../../support/paths.js";
import type { Settings } from "./sass-options.js";

/** A sprite that a stylesheet asks for. Its sources are in the order of the layout. */
export interface Declaration {
  name: string;
  /** Inside the output folder; `null` for a data URI. */
  file: string | null;
  sources: { name: string; path: string }[];
  options: GivenOptions;
  /** Tells Compass maps with one hashed `file` apart. */
  glob?: string;
  /** Keep the sheets of earlier versions. */
  keepOld?: boolean;
  /** Pack by sizes, whatever the pixels are. */
  bySizeAlone?: true;
}

/** Turns each sprite that a stylesheet declares into a config of one rule, and has that built as any other is. */
export class SpriteBuilder {
  readonly settings: Settings;
  /** All that the stylesheets have searched, for a watcher. */
  readonly dependencies: Dependencies;
  /** Compilations may run side by side, and must not race for one sheet. */
  readonly #limit = createLimiter(1);
  readonly #watchers = new Set<Watcher>();
  readonly #memory: Memory = { decoded: new Map(), cacheFiles: new Map() };
  /** While old sheets are held, the sprites that have any. */
  #untidy: Set<Declaration> | undefined;

  constructor(settings: Settings) {
    this.settings = settings;
    this.dependencies = new Dependencies(settings.root, (watched) =>
      Promise.all([...this.#watchers].map((watcher) => watcher.add([watched]))),
    );
  }

  /** The images under `folder` that a glob matches, in plain order. `warnings` hears of those that cannot be read. */
  async find(folder: string, glob: string, warnings: Set<string>): Promise<FoundFile[]> {
    const { root, output } = this.settings;
    // Compass keeps its sheets among its images, where a wide glob would find them.
    const isOutput = (path: string): boolean =>
      below(output, path) !== undefined && hasSignature(readIfThere(resolve(root, path)));
    const context = new FileReader(this.dependencies).context({
      root,
      pluginExtensions: [],
      isOutput,
      warn: (message) => warnings.add(message),
    });
    return (await imagesIn(parsePattern(root, glob, folder), context)).toSorted().map(context.file);
  }

  /** The frames, with nothing encoded or written. */
  async measure(declaration: Declaration): Promise<LaidOut> {
    const { build, plan, id } = await this.#open(declaration);
    return checkOnePage(plan.name, await build.measure(plan, id));
  }

  build(declaration: Declaration): Promise<BuiltSprite> {
    return this.#limit(async () => {
      const { build, plan, id, images } = await this.#open(declaration);
      const sprite = checkOnePage(plan.name, await build.sprite(plan, id));

      // Another stylesheet may lay the same images out in another way, so its sheet stays until the images change.
      const [{ path, hash }] = sprite.pages[0].sheets;
      for (const old of build.cache.old) {
        const isReplaced = old.files.some((file) => file[0] === path && file[1] !== hash);
        if (old.id === id || isReplaced) continue;
        const isWanted = declaration.keepOld || old.id.startsWith(images);
        if (!isWanted) this.#untidy?.add(declaration);
        if (isWanted || this.#untidy) build.cache.reuse(old.id);
      }
      const changes = build.changes();
      await build.commit(changes, [sprite]);
      return { ...sprite, warnings: [...sprite.warnings, ...changes.warnings] };
    });
  }

  /** Removes earlier sheets only once `compile` has succeeded: until then, the CSS on disk still names them. */
  async tidyingAfter(compile: () => Promise<void>): Promise<void> {
    const untidy = (this.#untidy = new Set<Declaration>());
    await compile().finally(() => (this.#untidy = undefined));
    for (const declaration of untidy) await this.build(declaration);
  }

  /** Calls `onChange` when an image that a stylesheet has looked for changes, comes or goes. */
  watch(onChange: () => Promise<void>, onError: (error: Error) => void): Watching {
    const watcher = new Watcher({
      matters: (path, isFolder) => this.dependencies.concerns(path, isFolder),
      run: () => watcher.add(this.dependencies.watched).then(onChange),
      onError,
    });
    this.#watchers.add(watcher);
    void watcher.add(this.dependencies.watched);
    return { close: () => (this.#watchers.delete(watcher), watcher.close()) };
  }

  urlOf(sprite: BuiltSprite, cssFile: string = "_"): string {
    return urlsFrom(cssFile, this.settings.root)(sprite, sprite.pages[0].sheets[0]);
  }

  /** The cache has an entry for each way that these images are laid out. Its `id` starts with a hash of the `images`. */
  async #open(declaration: Declaration): Promise<{ build: Build; plan: Plan; id: string; images: string }> {
    const declared: SourceProvider = {
      handles: () => true,
      list: async (_pattern, _refusals, context) =>
        new Map([["", declaration.sources.map(({ name, path }) => ({ ...context.file(path), name }))]]),
    };
    const { fast, force } = this.settings;
    const build = new Build(this.#configOf(declaration), {
      fast,
      replace: force,
      memory: this.#memory,
      providers: [declared],
    });
    const [plan] = (await build.plan()).plans;
    const fingerprints = fingerprintsOf(`Sprite "${plan.name}"`, plan.sources);
    const images = valueHash(plan.sources.map(({ files: [file] }) => [file.path, file.hash()]).toSorted());
    const layout = [
      shapingOptions(plan.options),
      fingerprints,
      plan.sources.map(({ name, override }) => [name, override]),
    ];
    return { build, plan, images, id: `${images} ${valueHash(layout)}` };
  }

  #configOf({ name, file, options, glob, bySizeAlone }: Declaration): ResolvedConfig {
    const { root, output, url, defaults, cache, onSpriteSaved } = this.settings;
    const target = file && joinPaths(output, file);
    // In the `url` option, `:filename` is the sheet's whole path inside the output folder.
    const folder = posix
      .dirname(file ?? "")
      .split("/")
      .map(urlPart)
      .join("/");
    const fixed = {
      densities: false,
      states: false,
      url: wholeUrl(url).replace(":filename", () => posix.join(folder, ":filename")),
    } as const;
    const all = { ...optionsFor("png", defaults, options, fixed), bySizeAlone };
    const rule = { label: name, patterns: [name], name, target, options: all };
    // One record for each target and glob, so that only its own earlier sheets are ever cleaned up.
    const id = `sass-${valueHash([name, target, glob]).slice(0, 12)}`;
    return { root, id, files: [], given: undefined, rules: [rule], otherRules: [], settings: { cache, onSpriteSaved } };
  }
}

function checkOnePage<T extends Pick<LaidOut, "pages">>(name: string, sprite: T): T {
  if (sprite.pages.length === 1) return sprite;
  throw new PolymerError(
    "limit",
    `Sprite "${name}" needs ${sprite.pages.length} sheets, and a map in Sass has one URL. Raise \`maxSize\`, or split its images.`,
  );
}

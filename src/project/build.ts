import { resolve } from "node:path";
import { layOutOnly } from "../compile/compile.js";
import { sheetsOfTarget } from "../compile/sheet-names.js";
import { hasSignature } from "../compile/signature.js";
import type { ResolvedConfig } from "../config/resolve.js";
import { fastPreset } from "../config/sheet-options.js";
import type { LaidOut, Step } from "../pipeline.js";
import { allOrEveryError, PolymerError } from "../errors.js";
import type { OutputFile } from "../model.js";
import type { AnyOutput, OutputContext, Reported, Status } from "../outputs/output.js";
import { type RewriteUrl, urlsFrom } from "../outputs/urls.js";
import { decodeWithPlugins } from "../plugins/decode.js";
import type { Plugin } from "../plugins/plugin.js";
import { providersOf } from "../plugins/provide.js";
import { extensionsOf, pluginsIn } from "../plugins/setting.js";
import { planRules, type Plans, type Unused } from "../sources/plan-rules.js";
import type { Plan } from "../sources/plan.js";
import type { Found, SourceContext, SourceProvider } from "../sources/provider.js";
import { findSources, PROVIDERS } from "../sources/providers.js";
import { readIfThere } from "../support/files.js";
import { projectPath } from "../support/paths.js";
import { didYouMean, listSome } from "../support/words.js";
import { type CacheIndex, CacheStore } from "./cache-store.js";
import { Cache, type CacheMode, type Work } from "./cache.js";
import {
  type BuiltSprite,
  compileForCache,
  hasSheets,
  inputsOf,
  isSlowToBuild,
  spriteFrom,
  type SpriteRecord,
} from "./cached-sprite.js";
import { Dependencies } from "./dependencies.js";
import { FileReader } from "./file-reader.js";
import { savedHookFor } from "./saved-hook.js";
import { type Changes, Writer } from "./writer.js";

export interface Progress {
  sprite: string;
  step: Step;
  /** Sources done so far, in the steps that go source by source. While encoding, these two count files. */
  done?: number;
  total: number;
}

/** What a watcher carries from one build to the next. */
export interface Memory {
  decoded: Map<string, Map<string, unknown>>;
  cacheFiles: Map<string, string>;
}

export interface BuildSetup extends CacheMode {
  /** Replace files that Polymer did not write, as `force` does, but trust the cache. */
  replace?: boolean;
  /** Build as `fast` does those sprites whose full build would keep somebody waiting. */
  fastWhereSlow?: boolean;
  /** Build only the sprites with these names. */
  sprites?: string[];
  outputs?: readonly AnyOutput[];
  rewriteUrl?: RewriteUrl;
  onProgress?(progress: Progress): void;
  providers?: SourceProvider[];
  dependencies?: Dependencies;
  memory?: Memory;
}

/** The steps of one build. Whatever the cache lacks is made in memory, and then all is committed together. */
export class Build {
  readonly config: ResolvedConfig;
  readonly dependencies: Dependencies;
  readonly store: CacheStore;
  readonly cache: Cache;
  readonly writer: Writer;
  /** Warnings about files that were passed over. */
  readonly warnings = new Set<string>();
  readonly #setup: BuildSetup;
  readonly #plugins: Plugin[];
  readonly #index: CacheIndex;
  readonly #reader: FileReader;
  readonly #sources: SourceContext;
  #unused: Unused[] = [];
  /** For each text that holds a sheet's URL, the way to make it again with other URLs. */
  readonly #texts = new Map<string, (rewriteUrl: RewriteUrl) => OutputFile[] | Promise<OutputFile[]>>();

  constructor(config: ResolvedConfig, setup: BuildSetup) {
    const { root, files, rules } = config;
    this.config = config;
    this.#setup = setup;
    this.#plugins = pluginsIn(config.settings);
    this.dependencies = setup.dependencies ?? new Dependencies(root);
    this.store = new CacheStore(root, config.settings.cache, config.id, setup.memory?.cacheFiles);
    const targets = rules.flatMap(({ target }) => (target === null ? [] : sheetsOfTarget(target)));
    const isTarget = (path: string): boolean => targets.some((target) => target.test(path));
    this.#index = this.store.readIndex(isTarget);
    this.writer = new Writer(root, files[0] ?? null, this.#index.owned);
    this.cache = new Cache(this.store, this.#index.entries, this.writer, setup);
    this.#reader = new FileReader(this.dependencies, setup.force ? [] : this.#index.stamps);
    for (const file of files) this.#reader.inputs.add(projectPath(root, file));

    // With no cache, as in a fresh clone, a sheet among its own sources is known by its name and signature.
    const isSheet = (path: string): boolean => {
      if (!isTarget(path)) return false;
      if (!this.writer.owns(path)) this.dependencies.look(path);
      return hasSignature(readIfThere(resolve(root, path)));
    };
    const isOutput = (path: string): boolean => this.writer.wrote(path) || isSheet(path);
    const configs = new Set(this.#reader.inputs);
    const isInCache = (path: string): boolean =>
      config.settings.cache !== false && path.startsWith(`${config.settings.cache}/`);
    const isToBeWritten = (path: string): boolean =>
      Boolean(setup.outputs?.some((output) => output.writes?.(path, config.settings, rules)));
    const isOwnText = (path: string): boolean =>
      configs.has(path) || this.writer.owns(path) || isInCache(path) || isToBeWritten(path);
    const warn = (message: string): void => void this.warnings.add(message);
    const pluginExtensions = this.#plugins.flatMap(extensionsOf);
    this.#sources = this.#reader.context({ root, pluginExtensions, isOutput, warn }, isOwnText);
  }

  get isPartial(): boolean {
    return Boolean(this.#setup.sprites?.length);
  }

  /** Every file that was found or read, in the project's terms. */
  get inputs(): string[] {
    return [...this.#reader.inputs, ...this.#reader.searched];
  }

  async plan(): Promise<Plans> {
    const { components } = this.config.settings as { components?: string[] };
    const planned = await planRules(this.config.rules, (patterns) => this.#find(patterns), this.#sources, components);
    this.#unused = planned.unused;
    for (const plan of planned.plans) await decodeWithPlugins(plan, this.#plugins, this.#sources.warn);
    return planned;
  }

  /** A sprite that was not asked for keeps its sheets and its place in the stylesheets. */
  async sprites(plans: Plan[]): Promise<BuiltSprite[]> {
    const chosen = choose(plans, this.#unused, this.#setup.sprites);
    const built = plans.map(async (plan) => {
      const kept = chosen.has(plan) ? undefined : this.cache.reuse<SpriteRecord>(plan.name);
      if (kept) return spriteFrom(plan, kept, "skipped");
      // If it has sheets and the cache has lost their frames, only building it can keep the two in step.
      return chosen.has(plan) || hasSheets(plan, this.config.root) ? this.sprite(plan) : [];
    });
    return (await allOrEveryError(built)).flat();
  }

  /** One sprite, from the cache entry `id` if that is current, or else compiled. */
  async sprite(plan: Plan, id: string = plan.name): Promise<BuiltSprite> {
    const { fastWhereSlow, memory, outputs, onProgress } = this.#setup;
    const last = this.cache.old.find((entry) => entry.id === id)?.value as SpriteRecord | undefined;
    const fast = Boolean(this.#setup.fast || (fastWhereSlow && last && isSlowToBuild(last, plan)));
    if (memory && !memory.decoded.has(plan.name)) memory.decoded.set(plan.name, new Map());
    const work = compileForCache(plan, fast, {
      decoded: memory?.decoded.get(plan.name),
      // A data URI can have no alternates, and a sprite that is declared in Sass has no report.
      advises: plan.target !== null && outputs !== undefined,
      isBusy: () => this.cache.making > 1,
      onStep: (step, done, total = plan.sources.length) => onProgress?.({ sprite: plan.name, step, done, total }),
    });
    const { value, status } = await this.#reuseOrMake(id, inputsOf(plan), work, fast);
    return spriteFrom(plan, value, status);
  }

  /** A sprite's pages and frames, with nothing encoded. Its layout must not be one that is tuned for bytes. */
  async measure(plan: Plan, id: string): Promise<LaidOut> {
    return (
      this.cache.reuse<SpriteRecord>(id, inputsOf(plan)) ?? layOutOnly({ ...plan, options: fastPreset(plan.options) })
    );
  }

  /** Hands each output's files to the writer, and returns what the outputs report. */
  async emit(sprites: BuiltSprite[]): Promise<Record<string, Reported[]>> {
    const reports: Record<string, Reported[]> = {};
    for (const output of this.#setup.outputs ?? []) {
      let own: Reported[] = [];
      if (output.reports) own = reports[output.reports] ??= [];
      const context = this.#contextFor(output, own);
      const withUrls = (rewriteUrl?: RewriteUrl): OutputContext<ResolvedConfig["settings"]> => ({
        ...context,
        urlsFrom: (path) => {
          this.#texts.set(path, (other) => output.emit(sprites, withUrls(other)));
          return urlsFrom(path, context.root, rewriteUrl);
        },
      });
      for (const file of await output.emit(sprites, withUrls(this.#setup.rewriteUrl))) this.writer.add(file);
    }
    return reports;
  }

  /** A text output as it would be with other URLs. Undefined for a file that holds no URL. */
  async render(path: string, rewriteUrl: RewriteUrl): Promise<string | undefined> {
    const files = await this.#texts.get(path)?.(rewriteUrl);
    return files?.find((file) => file.path === path)?.data.toString();
  }

  changes(): Changes {
    const force = Boolean(this.#setup.force || this.#setup.replace);
    return this.writer.changes(this.#reader, { force, hasHook: Boolean(this.config.settings.onSpriteSaved) });
  }

  /** `onSpriteSaved` is called for each sheet written, and again by later builds until it has succeeded once. */
  async commit(changes: Changes, sprites: BuiltSprite[]): Promise<void> {
    const { cache, store, writer } = this;
    const hook = savedHookFor(this.config, sprites);
    const { files: stamps, changed } = this.#reader.hashes(this.isPartial);
    const entries = [...cache.entries.values()];
    // Sprites finish in any order, and the hook should hear of them in the same one each time.
    const unannounced = hook ? [...new Set([...this.#index.unannounced, ...changes.written])].toSorted() : [];

    const isIndexCurrent = !changed && cache.isAsBefore && writer.isAsBefore;
    const isSame = isIndexCurrent && changes.written.length === 0;
    const interimIndex = { stamps, entries, owned: writer.ownedUntil(changes), unannounced };
    writer.commit(changes, isSame ? [] : store.filesFor(interimIndex, cache.memos));
    for (const { id } of cache.old) if (!cache.entries.has(id)) store.dropMemo(id);
    for (const path of unannounced) await hook?.(path)?.finally(() => cache.adopt(path));
    if (unannounced.length + changes.removed.length > 0)
      store.write({ stamps, entries, owned: writer.outputs, unannounced: [] });
  }

  #find(patterns: string[]): Promise<Found> {
    const providers = this.#setup.providers ?? [...providersOf(this.#plugins), ...PROVIDERS];
    return findSources(patterns, providers, this.#sources);
  }

  async #reuseOrMake<Value>(
    id: string,
    inputs: unknown,
    work: Work<Value>,
    fast?: boolean,
  ): Promise<{ value: Value; status: Status }> {
    const value = this.cache.reuse<Value>(id, inputs);
    if (value) return { value, status: "unchanged" };
    return { value: await this.cache.make(id, inputs, work, fast), status: "built" };
  }

  #contextFor({ rule }: AnyOutput, reported: Reported[]): Omit<OutputContext<ResolvedConfig["settings"]>, "urlsFrom"> {
    const { root, settings, otherRules } = this.config;
    return {
      root,
      settings,
      rules: otherRules.filter(({ kind }) => kind === rule?.kind).map((one) => one.rule),
      fast: Boolean(this.#setup.fast),
      unused: this.#unused,
      disk: this.#sources,
      readOutput: (path) => this.writer.read(path),
      findSources: (patterns) => this.#find(patterns),
      warn: this.#sources.warn,
      report: (entry) => void reported.push(entry),
      cached: async <Value>(id: string, inputs: () => unknown, work: Work<Value>) => {
        const value = this.isPartial ? this.cache.reuse<Value>(id) : undefined;
        if (value) return { value, status: "skipped" };
        const isWanted = !this.isPartial || this.cache.old.some((entry) => entry.id === id);
        return isWanted ? this.#reuseOrMake(id, inputs(), work) : undefined;
      },
    };
  }
}

function choose(plans: Plan[], unused: Unused[], names: string[] = []): Set<Plan> {
  const known = [...new Set([...plans.map(({ name }) => name), ...unused.map(({ sprite }) => sprite)])];
  const wanted = names.map((name) => name.normalize("NFC"));
  const unknown = wanted.find((name) => !known.includes(name));
  if (unknown !== undefined) {
    throw new PolymerError(
      "config",
      `There is no sprite named "${unknown}".${didYouMean(unknown, known)} The sprites are: ${listSome(known, 20)}.`,
    );
  }
  return new Set(wanted.length === 0 ? plans : plans.filter(({ name }) => wanted.includes(name)));
}

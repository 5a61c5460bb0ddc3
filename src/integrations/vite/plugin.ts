import { readFile, writeFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { join, resolve, sep } from "node:path";
import type { Plugin, ResolvedConfig } from "vite";
import { besides, bridgeTo } from "../../compat/sass-functions.js";
import { settingsOf, type SpriteSassOptions } from "../../compat/sass-bridge/sass-options.js";
import { SpriteBuilder } from "../../compat/sass-bridge/sprite-builder.js";
import type { OpenProject, Watching } from "../../index.js";
import { type ConfigOptions, projectOf } from "../plugin-config.js";
import { hasMarks, jsonAsModule, MODULE } from "../sheet-marks.js";
import { type BuildWatch, watchForBuilds } from "./build-watch.js";
import { announcer, publicOutputs, SASS, watchProject, watchSassImages } from "./dev-server.js";
import { AS_ASSET, inPublic, Served, withImports } from "./served.js";

export interface PluginOptions extends ConfigOptions {
  /** Options for sprites that are declared in Sass, or `false` to leave Sass alone. */
  spriteSass?: SpriteSassOptions | false;
}

/** Sheets for Sass go where Vite takes them for assets of the project, and so hashes them and applies `base`. */
const SASS_SHEETS = "node_modules/.polymer-sprites";
const AS_SCRIPT = ".polymer.js";
const CLIENT = "/@polymer-sprites/client";

const isAsset = ({ id }: { id: string | null }): boolean => id?.endsWith(AS_ASSET) ?? false;

/** Builds the sprites before Vite does. In dev it watches, and updates icons in place. */
export default function polymer({ spriteSass = {}, ...options }: PluginOptions = {}): Plugin {
  let vite: ResolvedConfig;
  let project: OpenProject | undefined;
  let served: Served | undefined;
  let builder: SpriteBuilder | undefined;
  let isPreview = false;
  let announce: ((files: string[]) => void) | undefined;
  let building: Promise<unknown> = Promise.resolve();
  let buildWatch: Promise<BuildWatch> | undefined;
  /** By each dev server's client environment. A restart makes the new server before it closes the old one. */
  const watchers = new Map<object, Watching[]>();

  /** The sheets that have been imported as assets, even if a later build has removed them. */
  const sheets = new Set<string>();

  /** The output that a module is, if it is one. `?url` and `?raw` ask for the file as it is. */
  const outputOf = (id: string): string | undefined => {
    const [path, query = ""] = id.split("?");
    const file = /(^|&)(url|raw|inline)\b/.test(query) ? undefined : resolve(path.replace(AS_SCRIPT, ""));
    return project?.files.find((own) => own === file);
  };

  /** Vite looks for no imports in JSON, so a manifest that names assets is loaded under the name of a script. */
  const scriptFor = async (id: string): Promise<string | undefined> => {
    const file = outputOf(id) ?? outputOf(join(vite.root, id));
    const text = file && (await served?.module(file));
    return text && hasMarks(text) ? file.replaceAll(sep, "/") + AS_SCRIPT : undefined;
  };

  return {
    name: "polymer-sprites",
    // Sheets are imported into a component once it has been compiled to JavaScript.
    enforce: "post",

    config({ root, css, base, build }, { command, isPreview: preview = false }) {
      isPreview = preview;
      // A library has no site of its own, so its sheets have to be found from its modules.
      const forLibrary = command === "build" && build?.lib && base === undefined ? { base: "./" } : {};
      if (spriteSass === false) return forLibrary;
      const { output, onSpriteSaved } = spriteSass;
      // A folder of the user's may be committed, so only our own gets the fast encoding.
      const place = {
        output: SASS_SHEETS,
        url: `/${SASS_SHEETS}/:filename`,
        cache: `${SASS_SHEETS}/cache`,
        fast: command === "serve",
      };
      const onWarning = (message: string): void => vite.logger.warn(`[polymer] ${message}`);
      const settings = settingsOf({ cwd: resolve(root ?? "."), onWarning, ...(output ? {} : place), ...spriteSass });
      if (command === "serve") {
        settings.onSpriteSaved = async (sheet) => {
          await onSpriteSaved?.(sheet);
          announce?.([sheet.path]);
        };
      }
      builder = new SpriteBuilder(settings);
      const bridge = bridgeTo(builder);
      const { scss, sass } = css?.preprocessorOptions ?? {};
      return {
        ...forLibrary,
        css: { preprocessorOptions: { scss: besides(bridge, scss), sass: besides(bridge, sass) } },
      };
    },

    async configResolved(resolved) {
      vite = resolved;
      project = await projectOf(options, vite.root);
      served = project && new Served(project, vite);
      // The dev server lists files as it starts, and Vite 6 copies public/ before it watches. The watcher reports any fault.
      if (vite.command === "serve" ? !isPreview : vite.build.watch) await project?.build().catch(() => undefined);
    },

    async buildStart() {
      if (vite.command !== "build") return;
      let warnings: string[] | undefined;
      if (this.meta.watchMode) {
        buildWatch ??= watchForBuilds(project, builder, (error) => vite.logger.error(`[polymer] ${error.message}`));
        const { signal, following } = await buildWatch;
        this.addWatchFile(signal);
        if (following?.fault) throw following.fault;
        warnings = following?.warnings;
      } else {
        // Each environment starts a build of its own. They take turns, and all but the first find nothing to do.
        const turn = building.then(() => project?.build());
        building = turn.catch(() => undefined);
        warnings = (await turn)?.warnings;
      }
      for (const warning of warnings ?? []) vite.logger.warn(`[polymer] ${warning}`);
    },

    resolveId: {
      order: "pre",
      async handler(id, importer, how) {
        if (id === CLIENT) return id;
        if (id.endsWith(`.json${AS_SCRIPT}`)) return scriptFor(id.slice(0, -AS_SCRIPT.length));
        const found = id.endsWith(".json") && project && (await this.resolve(id, importer, how));
        return found ? scriptFor(found.id) : undefined;
      },
    },

    load: {
      order: "pre",
      async handler(id) {
        const manifest = id === CLIENT && createRequire(import.meta.url).resolve("polymer-sprites/package.json");
        if (manifest) return readFile(join(manifest, "../dist/vite-client.js"), "utf8");
        const sheet = id.endsWith(AS_ASSET) && outputOf(id.slice(0, -AS_ASSET.length));
        if (sheet) sheets.add(sheet);
        // Vue and Svelte ask for the parts of a component with a query, and take them from the whole.
        const file = /\?(vue|svelte)/.test(id) ? undefined : outputOf(id);
        const text = file && (await served?.module(file));
        if (!text || !id.endsWith(AS_SCRIPT)) return text;
        this.addWatchFile(file);
        return jsonAsModule(text);
      },
    },

    async transform(code, id, how) {
      if (buildWatch && SASS.test(id)) this.addWatchFile((await buildWatch).signal);
      const file = outputOf(id);
      if (!file || !MODULE.test(file) || id.endsWith(".json")) return undefined;
      const module = withImports(code, vite);
      // Nothing else accepts an update of the custom element.
      const accept = code.includes("polymer-icon") ? "import.meta.hot.accept(__polymer.redrawElements);" : "";
      const hot = vite.command === "serve" && !how?.ssr ? `\nimport * as __polymer from "${CLIENT}";${accept}` : "";
      return module + hot === code ? undefined : { code: module + hot, map: null };
    },

    transformIndexHtml: (_html, { server }) =>
      server && [
        { tag: "script", attrs: { type: "module", src: server.config.base + CLIENT.slice(1) }, injectTo: "head" },
      ],

    hotUpdate({ file, modules }) {
      // Vite does not know that this module is made from the manifest.
      const script = this.environment.moduleGraph.getModuleById(file + AS_SCRIPT);
      if (script) return [...new Set([...modules, script])];
      // Our client swaps a sheet in place. Vite would go on to the module's importers, and may reload the page.
      return sheets.has(resolve(file))
        ? modules.filter((one) => !isAsset(one) && ![...one.importers].every(isAsset))
        : modules;
    },

    async configureServer(server) {
      const own: Watching[] = builder ? [watchSassImages(server, builder)] : [];
      watchers.set(server.environments.client, own);
      announce = announcer(server);
      if (!project || !served) return;
      server.middlewares.use(publicOutputs(server, project, served));
      own.push(await watchProject(server, project, announce));
    },

    async writeBundle({ dir }) {
      if (!dir || !this.environment.config.build.copyPublicDir) return;
      for (const file of project?.files ?? []) {
        const path = inPublic(vite, file);
        const text = path && (await served?.publicText(file));
        // Only Vite's copy of the public folder is changed, and only if that is a copy.
        if (text && resolve(dir, path) !== file) await writeFile(join(dir, path), text);
      }
    },

    async closeBundle() {
      await Promise.all((watchers.get(this.environment) ?? []).map((watching) => watching.close()));
      watchers.delete(this.environment);
    },

    async closeWatcher() {
      await (await buildWatch)?.close();
      buildWatch = undefined;
    },
  };
}

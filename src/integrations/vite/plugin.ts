import { resolve } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import type { Plugin, ResolvedConfig, ViteDevServer } from "vite";
import { bridgeTo } from "../../compat/sass-bridge/bridge.js";
import { settingsOf, type SpriteSassOptions } from "../../compat/sass-bridge/sass-options.js";
import { SpriteBuilder } from "../../compat/sass-bridge/sprite-builder.js";
import { type Config, findConfig, type OpenProject, openProject, type Watching } from "../../index.js";
import { rebaseFor } from "./base-url.js";

export interface PluginOptions extends Partial<Config> {
  /** A config file, or a config. Default: this object, if it has `sprites`; else the nearest config file. */
  config?: string | Config;
  /** Options for sprites that are declared in Sass, or `false` to leave Sass alone. */
  spriteSass?: SpriteSassOptions | false;
}

/** Sheets for Sass go where Vite takes them for assets of the project, and so hashes them and applies `base`. */
const SASS_SHEETS = "node_modules/.polymer-sprites";
/** Vite has to see the files that a build wrote before the page asks for them. */
const SETTLE_MS = 120;

/** Bonds before a build. In dev it watches, encodes fast, and updates the page. */
export default function polymer({ config: named, spriteSass = {}, ...inline }: PluginOptions = {}): Plugin {
  let vite: ResolvedConfig;
  let project: OpenProject | undefined;
  let builder: SpriteBuilder | undefined;
  let watching: Watching | undefined;
  let isPreview = false;
  let bonding: Promise<void> | undefined;

  const bondOnce = async (fast: boolean): Promise<string[]> => {
    if (!project) return [];
    const { warnings } = await project.build({ fast, rewriteUrl: rebaseFor(vite, project.root) });
    if (!fast) for (const warning of warnings) vite.logger.warn(`[polymer] ${warning}`);
    return project.dependencies.files;
  };

  return {
    name: "polymer-sprites",

    config({ root }, environment) {
      isPreview = Boolean(environment.isPreview);
      if (spriteSass === false) return undefined;
      const place = spriteSass.output
        ? {}
        : { output: SASS_SHEETS, url: `/${SASS_SHEETS}/:filename`, cache: `${SASS_SHEETS}/cache` };
      builder = new SpriteBuilder(
        settingsOf({ cwd: resolve(root ?? "."), fast: environment.command === "serve", ...place, ...spriteSass }),
      );
      const bridge = bridgeTo(builder);
      return { css: { preprocessorOptions: { scss: bridge, sass: { ...bridge } } } };
    },

    async configResolved(resolved) {
      vite = resolved;
      const config = named ?? (Object.keys(inline).length > 0 ? (inline as Config) : await findConfig(vite.root));
      project = config === undefined ? undefined : await openProject({ cwd: vite.root, config });
      // The dev server lists the public folder as it starts, so the sheets must be there by then. The watcher reports any fault.
      if (vite.command === "serve" && !isPreview) await bondOnce(true).catch(() => undefined);
    },

    async buildStart() {
      if (vite.command !== "build") return;
      // Each environment starts a build of its own; they take turns, and all but the first find nothing to do.
      const turn = Promise.resolve(bonding).then(() => bondOnce(false));
      bonding = turn.then(
        () => undefined,
        () => undefined,
      );
      for (const file of await turn) if (this.meta.watchMode) this.addWatchFile(file);
    },

    async configureServer(server) {
      if (builder) followSassImages(server, builder);
      if (project) watching = await watchFor(server, project);
    },

    async closeBundle() {
      await watching?.close();
    },
  };
}

async function watchFor(server: ViteDevServer, project: OpenProject): Promise<Watching> {
  const { logger } = server.config;
  let fault: Error | undefined;
  let isFirst = true;
  const showFault = (): void => {
    if (fault) server.ws.send({ type: "error", err: { message: fault.message, stack: "", plugin: "polymer-sprites" } });
  };
  // A page that loads while the build is broken gets the overlay too.
  server.ws.on("connection", showFault);

  return project.watch({
    rewriteUrl: rebaseFor(server.config, project.root),
    fast: true,
    onBuild({ written, removed, warnings }) {
      if (isFirst || written.length > 0) for (const warning of warnings) logger.warn(`[polymer] ${warning}`);
      if (fault || written.length + removed.length > 0)
        void delay(SETTLE_MS).then(() => server.ws.send({ type: "full-reload" }));
      [fault, isFirst] = [undefined, false];
    },
    onError(error) {
      fault = error;
      logger.error(`[polymer] ${error.message}`);
      showFault();
    },
  });
}

/** Sass does not tell Vite about images, so a change to one has every Sass module compiled again. */
function followSassImages(server: ViteDevServer, builder: SpriteBuilder): void {
  const { root, images, modules } = builder.settings;
  server.watcher.add([...images, ...modules.map(([, folder]) => folder)].map((folder) => resolve(root, folder)));
  server.watcher.on("all", (_event, file) => {
    if (!builder.dependencies.concerns(file, false)) return;
    for (const module of server.moduleGraph.idToModuleMap.values()) {
      if (/\.s[ac]ss($|[?&])/.test(module.id ?? "")) server.moduleGraph.invalidateModule(module);
    }
    server.ws.send({ type: "full-reload" });
  });
}

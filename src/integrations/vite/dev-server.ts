import { readFile } from "node:fs/promises";
import { basename, extname, resolve } from "node:path";
import type { Connect, ViteDevServer } from "vite";
import type { SpriteBuilder } from "../../compat/sass-bridge/sprite-builder.js";
import type { OpenProject, Watching } from "../../index.js";
import { percentDecoded } from "../../support/escape.js";
import { follow, type News } from "../follow.js";
import type { Update } from "./client.js";
import { inPublic, type Served } from "./served.js";

export const SASS = /\.s[ac]ss($|[?&])/;

const TYPES: Record<string, string> = {
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".webp": "image/webp",
  ".avif": "image/avif",
  ".jpg": "image/jpeg",
  ".jpeg": "image/jpeg",
  ".css": "text/css; charset=utf-8",
  ".json": "application/json",
};

/** Tells the pages of a dev server that files have changed. */
export function announcer({ ws }: ViteDevServer): (files: string[]) => void {
  let isHeard = false;
  ws.on("polymer:ready", () => (isHeard = true));
  return (files) => {
    const update: Update = { files: files.map((file) => basename(file)), version: Date.now() };
    // A page that Vite has not made, and that imports no output of ours, has nothing to act on an update.
    if (files.length > 0)
      ws.send(isHeard ? { type: "custom", event: "polymer:update", data: update } : { type: "full-reload" });
  };
}

/** Keeps a project built while its dev server runs. Vite updates the modules that change, and our client the images. */
export async function watchProject(
  server: ViteDevServer,
  project: OpenProject,
  announce: (files: string[]) => void,
): Promise<Watching> {
  const { ws, config } = server;
  let fault: Error | undefined;
  const showFault = (): void => {
    if (fault) ws.send({ type: "error", err: { message: fault.message, stack: "", plugin: "polymer-sprites" } });
  };
  // A page that loads while the build is broken gets the overlay too.
  ws.on("connection", showFault);

  const onNews = (news: News): void => {
    for (const warning of news.warnings) config.logger.warn(`[polymer] ${warning}`);
    if (news.fault) config.logger.error(`[polymer] ${news.fault.message}`);
    // Any update takes the overlay away.
    else if (fault) ws.send({ type: "update", updates: [] });
    fault = news.fault;
    showFault();

    // A game or a map renderer has its textures in memory, where only a reload reaches them.
    const written = new Set(news.written);
    const isLoadedOnce = news.sprites.some(
      ({ data, sheets }) =>
        data && [data, ...sheets.map(({ path }) => path as string)].some((path) => written.has(path)),
    );
    if (isLoadedOnce) ws.send({ type: "full-reload" });
    else announce(news.written.filter((path) => extname(path).toLowerCase() in TYPES));
  };
  return follow(project, onNews, { quickFirst: true });
}

/** Serves the outputs in the public folder: Vite would learn of a new one too late, and would not add `base`. */
export function publicOutputs(
  { config }: ViteDevServer,
  project: OpenProject,
  served: Served,
): Connect.NextHandleFunction {
  return (request, response, next) => {
    const [url, query = ""] = (request.url ?? "").split("?");
    const path = url.startsWith(config.base) ? url.slice(config.base.length) : url.slice(1);
    const type = TYPES[extname(path).toLowerCase()];
    const wanted = percentDecoded(path);
    const isWanted = (own: string): boolean => inPublic(config, own) === wanted;
    const file = type && !/(^|&)(import|url|raw|inline)\b/.test(query) && project.files.find(isWanted);
    if (!file) return next();
    const send = async (): Promise<unknown> => {
      const body = (await served.publicText(file)) ?? (await readFile(resolve(file)));
      return response
        .writeHead(200, { ...config.server.headers, "content-type": type, "cache-control": "no-cache" })
        .end(body);
    };
    send().catch(() => next());
  };
}

/** Sass does not tell Vite about images, so a change to one has every Sass module compiled again. */
export function watchSassImages({ config, environments }: ViteDevServer, builder: SpriteBuilder): Watching {
  const reload = async (): Promise<void> => {
    for (const environment of Object.values(environments)) {
      const modules = [...environment.moduleGraph.idToModuleMap.values()].filter(({ id }) => SASS.test(id ?? ""));
      for (const module of modules) await environment.reloadModule(module);
    }
  };
  return builder.watch(reload, (error) => config.logger.error(`[polymer] ${error.message}`));
}

import { posix } from "node:path";
import type { Sprite } from "../compile/compile.js";
import { isText } from "../config/validate.js";
import type { OutputFile, Owner } from "../model.js";
import { manifestOf } from "../outputs/manifest.js";
import { defineOutput, type OutputContext } from "../outputs/output.js";
import { urlsFrom } from "../outputs/urls.js";
import { below, clashKey, inProject } from "../support/paths.js";
import { contextFor, hookError, isFileData, listFrom } from "./hooks.js";
import type { EmittedFile, Plugin } from "./plugin.js";
import { PLUGIN_SETTINGS } from "./setting.js";

/** Folders that hold the user's history, and the copies of files that were replaced. */
const GUARDED_FOLDER = /(^|\/)\.(git|hg|svn|polymer-replaced)(\/|$)/i;

/** Brings the `plugins` setting to the config, and writes what each plugin's `emit` returns. */
export const PLUGINS_OUTPUT = defineOutput({
  settings: PLUGIN_SETTINGS,
  async emit(sprites, context) {
    const files: OutputFile[] = [];
    for (const plugin of context.settings.plugins)
      if (plugin.emit) files.push(...(await filesFrom(plugin, sprites, context)));
    return files;
  },
});

async function filesFrom(plugin: Plugin, sprites: Sprite[], context: OutputContext): Promise<OutputFile[]> {
  const { root, disk, readOutput } = context;
  const call = { plugin, what: "`emit`" };
  // Each plugin gets a copy of its own, exactly as a reader of the manifest would find it.
  const manifest = JSON.parse(JSON.stringify(manifestOf(sprites, urlsFrom("_", root)).sprites));
  const files = await listFrom<EmittedFile>(
    call,
    () => (plugin as Required<Plugin>).emit(manifest, contextFor(plugin, disk, readOutput)),
    ({ path, data }) =>
      isText(path) && isFileData(data) ? undefined : "Each file needs a `path`, and `data` that is bytes or text.",
  );

  const allowed = ["", ...sprites.flatMap(folderOf)];
  const { cache } = context.settings as { cache?: string | false };
  return files.map(({ path: written, data }) => {
    const path = inProject(root, written);
    if (!allowed.some((folder) => below(folder, path)))
      throw hookError(call, `would write "${written}", which is no file in the config's folder or beside a sheet.`);
    if (disk.isInput(path))
      throw hookError(call, `would write "${written}", which this build reads. Choose another path.`);
    if (GUARDED_FOLDER.test(path) || (cache && below(clashKey(cache), clashKey(path))))
      throw hookError(call, `would write "${written}", in a folder that is kept for other files. Choose another path.`);
    if (typeof data !== "string") return { path, data: Buffer.from(data), plugin: plugin.name };
    return { path, data, plugin: plugin.name, ownerOf: (found) => ownerOfText(found, data) };
  });
}

/** A plugin may name any path, so a text found there counts as the user's unless most of its words are the plugin's too. */
function ownerOfText(found: string, emitted: string): Owner {
  const wordsOf = (text: string): Set<string> => new Set(text.match(/\p{L}{2,}/gu));
  const own = wordsOf(emitted);
  const words = [...wordsOf(found)];
  return words.filter((word) => own.has(word)).length * 2 >= words.length ? "unknown" : "someone else";
}

function folderOf({ pages }: Sprite): string[] {
  const { path } = pages[0].sheets[0];
  return path === null ? [] : [posix.dirname(path)];
}

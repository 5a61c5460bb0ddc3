import { isText } from "../config/validate.js";
import { PolymerError } from "../errors.js";
import { formatByExtension, sniff } from "../formats/source/sniff.js";
import { globTest } from "../sources/files/glob.js";
import { fileInMemory } from "../sources/memory.js";
import type { FoundFile, SourceContext, SourceProvider } from "../sources/provider.js";
import { splitExtension } from "../support/paths.js";
import { contextFor, hookError, isFileData, listFrom } from "./hooks.js";
import type { Plugin, ProvidedFile } from "./plugin.js";

/** A source provider for each plugin that has `provide`. */
export function providersOf(plugins: Plugin[]): SourceProvider[] {
  return plugins
    .filter(({ provide }) => provide)
    .map((plugin) => ({
      handles: (pattern) => pattern.startsWith(`${plugin.name}:`),
      list: async (pattern, refusals, disk) => new Map([["", await provided(plugin, pattern, refusals, disk)]]),
    }));
}

async function provided(
  plugin: Plugin,
  pattern: string,
  refusals: string[],
  disk: SourceContext,
): Promise<FoundFile[]> {
  if (pattern.includes(":name")) {
    throw new PolymerError(
      "config",
      `The pattern "${pattern}" has :name, which stands for folders, and the plugin "${plugin.name}" has none. Write a rule for each sprite.`,
    );
  }
  const call = { plugin, what: `\`provide\`, given "${pattern}"` };
  const files = await listFrom<ProvidedFile>(
    call,
    () => (plugin as Required<Plugin>).provide(pattern, contextFor(plugin, disk)),
    ({ name, data }) =>
      isText(name) && isFileData(data) ? undefined : "Each file needs a `name`, and `data` that is bytes or text.",
  );
  if (files.length === 0) throw hookError(call, "returned no files. Check the pattern.");

  const found = new Map<string, FoundFile>();
  for (const { name, data } of files) {
    if (found.has(name)) throw hookError(call, `returned two files named "${name}". Give each its own name.`);
    // A copy, so that the plugin cannot change it once it has been hashed.
    const bytes = Buffer.from(data);
    if (!sniff(bytes) && !disk.pluginExtensions.includes(splitExtension(name)[1].toLowerCase()))
      throw hookError(call, `returned "${name}", whose \`data\` is no image in a format that can be read.`);
    const file = fileInMemory(`${plugin.name}:${name}`, bytes);
    found.set(name, { ...file, stem: stemOf(name, disk), isVector: sniff(bytes)?.name === "svg" });
  }

  const refused = refusals.map((refusal) => globTest(refusal.slice(plugin.name.length + 1)));
  const isRefused = (name: string): boolean => refused.some((test) => test(name) || test(stemOf(name, disk)));
  return [...found].flatMap(([name, file]) => (isRefused(name) ? [] : file));
}

/** Only the extension of an image is cut off, so that `logo-v1.2` keeps its name. */
function stemOf(name: string, { pluginExtensions }: SourceContext): string {
  const [stem, extension] = splitExtension(name);
  return formatByExtension(name) || pluginExtensions.includes(extension.toLowerCase()) ? stem : name;
}

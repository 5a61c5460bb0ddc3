// What every hook needs: its context, and a guard that names the plugin in whatever goes wrong.
import { inspect } from "node:util";
import { messageOf, PolymerError } from "../errors.js";
import type { Bytes } from "../model.js";
import { parsePattern } from "../sources/files/pattern.js";
import type { SourceContext } from "../sources/provider.js";
import { sortNaturally } from "../support/order.js";
import { inProject } from "../support/paths.js";
import type { Plugin, PluginContext } from "./plugin.js";

/** One call of a hook, for messages. */
export interface HookCall {
  plugin: Plugin;
  /** Such as "`decode`, given art/a.pic". */
  what: string;
}

/** `readOutput` gives a file that this build is about to write. */
export function contextFor(
  { name }: Plugin,
  disk: SourceContext,
  readOutput?: (path: string) => Bytes | undefined,
): PluginContext {
  return {
    root: disk.root,
    async read(written) {
      const path = inProject(disk.root, written);
      const output = readOutput?.(path);
      // A copy, so that the plugin cannot change what is written.
      return output ? Buffer.from(output) : disk.readBytes(path);
    },
    async list(written) {
      const pattern = parsePattern(disk.root, written);
      const entries = await disk.walk(pattern, "files");
      const files = entries.filter(({ path, kind }) => kind === "file" && pattern.matches(path));
      const paths = files.map(({ path }) => path).filter((path) => !disk.isOutput(path));
      return sortNaturally(paths, (path) => path);
    },
    warn: (message) => disk.warn(`Plugin "${name}": ${message}`),
  };
}

/** Runs a hook that has to return a list. `faultOf` says what is wrong with an item, if anything is. */
export async function listFrom<Item>(
  call: HookCall,
  hook: () => Item[] | Promise<Item[]>,
  faultOf: (item: Partial<Item>) => string | undefined,
): Promise<Item[]> {
  let items: Item[];
  try {
    items = await hook();
  } catch (cause) {
    const message = `Plugin "${call.plugin.name}" failed in ${call.what}: ${messageOf(cause)}${placeOf(cause)}`;
    throw new PolymerError("config", message, { cause });
  }
  if (!Array.isArray(items)) throw hookError(call, `returned ${shown(items)}. Return a list.`);
  for (const item of items) {
    const fault = faultOf(item ?? {});
    if (fault) throw hookError(call, `returned ${shown(item)}. ${fault}`);
  }
  return items;
}

/** `fault` goes on from "it …". */
export function hookError({ plugin, what }: HookCall, fault: string): PolymerError {
  return new PolymerError("config", `Plugin "${plugin.name}" is at fault in ${what}: it ${fault}`);
}

export function isFileData(value: unknown): value is Uint8Array | string {
  return typeof value === "string" || value instanceof Uint8Array;
}

/** The file and line where the plugin's own code threw, from the stack. */
function placeOf(cause: unknown): string {
  if (!(cause instanceof Error) || cause instanceof PolymerError) return "";
  const [, place] = /^\s+at (?:.*\()?(?!node:)(?:file:\/\/)?([^()\n]+:\d+):\d+\)?$/m.exec(cause.stack ?? "") ?? [];
  return place ? ` (at ${place})` : "";
}

function shown(value: unknown): string {
  return inspect(value, { depth: 1, breakLength: Infinity, compact: true, maxArrayLength: 4, maxStringLength: 60 });
}

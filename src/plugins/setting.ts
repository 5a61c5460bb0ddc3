import { option } from "../config/option.js";
import { either, FUNCTION, listOf, options, valid } from "../config/validate.js";
import { PolymerError } from "../errors.js";
import type { Plugin } from "./plugin.js";

/** One letter and a colon is a drive on Windows. */
const NAME = /^[a-z][a-z\d-]+$/;
const EXTENSION = /^\.[a-z\d_-]+$/i;

const isName = (value: unknown): boolean => typeof value === "string" && NAME.test(value) && value !== "iconify";
const areExtensions = (value: unknown): boolean =>
  Array.isArray(value) && value.length > 0 && value.every((one) => typeof one === "string" && EXTENSION.test(one));

const PLUGIN = options<Plugin>(
  {
    name: valid('two or more lower-case letters, digits and dashes, and not "iconify"', isName),
    provide: FUNCTION,
    decode: options({ extensions: valid('a list such as [".pic"]', areExtensions), read: FUNCTION }, [
      "extensions",
      "read",
    ]),
    emit: FUNCTION,
  },
  ["name"],
);

const UNCALLED = valid<Plugin>("a plugin. If this function makes one, call it", () => false);

export const PLUGIN_SETTINGS = {
  /** Your own sources, file types and outputs, each from `definePlugin()`. */
  plugins: option({
    check: listOf(either("function", UNCALLED, PLUGIN), "a list of plugins, such as [definePlugin({ … })]"),
    default: [],
    resolve: checkedForClashes,
    help: "Your own sources, file types and outputs, from definePlugin()",
  }),
};

/** The plugins of a config. One that is not a whole project's, as for a Sass function, has none. */
export function pluginsIn(settings: Record<string, unknown>): Plugin[] {
  return (settings.plugins as Plugin[] | undefined) ?? [];
}

/** The extensions that a plugin decodes, in lower case. */
export function extensionsOf({ decode }: Plugin): string[] {
  return decode?.extensions.map((extension) => extension.toLowerCase()) ?? [];
}

function checkedForClashes(plugins: Plugin[]): Plugin[] {
  plugins.forEach((plugin, at) => {
    for (const earlier of plugins.slice(0, at)) {
      const both = `The plugins "${earlier.name}" and "${plugin.name}" both`;
      if (earlier.name === plugin.name && earlier.provide && plugin.provide)
        throw new PolymerError("config", `${both} provide "${plugin.name}:". Rename one.`);
      const shared = extensionsOf(plugin).find((extension) => extensionsOf(earlier).includes(extension));
      if (shared) throw new PolymerError("config", `${both} decode ${shared} files. Remove one.`);
    }
  });
  return plugins;
}

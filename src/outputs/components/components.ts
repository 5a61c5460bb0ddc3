import { option } from "../../config/option.js";
import { isText, valid } from "../../config/validate.js";
import { inProject } from "../../support/paths.js";
import { defineOutput } from "../output.js";
import { isForStylesheets } from "../shown-by.js";
import { frameworkOf } from "./frameworks.js";

const isPath = (path: unknown): boolean => isText(path) && !/\.d\.\w+$/.test(path) && frameworkOf(path) !== undefined;

export const COMPONENTS_OUTPUT = defineOutput({
  settings: {
    /** An `<Icon>` for React (`.tsx`, `.jsx`), `.vue` or `.svelte`, or a custom element (`.ts`, `.js`). A path, or a list. */
    components: option({
      check: valid<string | string[] | false>(
        "a path that ends in .tsx or .jsx (React), .vue, .svelte, or .ts or .js (a custom element); a list of those; or false",
        (value) => value === false || [value].flat().every(isPath),
      ),
      default: false,
      resolve: (given, root): string[] => [given || []].flat().map((path) => inProject(root, path)),
      help: "An <Icon> for React, Vue or Svelte, or a custom element, by the path's extension",
    }),
  },
  implies: ({ components }) => (components.length > 0 ? { svg: { customProperties: true, files: true } } : {}),
  async emit(sprites, { settings: { components }, unused, urlsFrom }) {
    if (components.length === 0) return [];
    const { componentText } = await import("./component-text.js");
    const shown = sprites.filter(isForStylesheets);
    const offered = unused.filter(isForStylesheets);
    return components.map((path) => ({ path, data: componentText(path, shown, offered, urlsFrom(path)) }));
  },
});

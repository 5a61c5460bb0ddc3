import { option } from "../../config/option.js";
import { BOOLEAN, isText, valid } from "../../config/validate.js";
import type { Bytes, Sheet } from "../../model.js";
import { inProject } from "../../support/paths.js";
import { defineOutput } from "../output.js";
import { isForStylesheets } from "../shown-by.js";
import { frameworkOf } from "./frameworks.js";

const isPath = (path: unknown): boolean => isText(path) && !/\.d\.\w+$/.test(path) && frameworkOf(path) !== undefined;

export const COMPONENTS_OUTPUT = defineOutput({
  settings: {
    /** An `<Icon>` for React (`.tsx`, `.jsx`), `.vue`, `.svelte` or `.astro`, or a custom element (`.ts`, `.js`). A path, or a list. */
    components: option({
      check: valid<string | string[] | false>(
        "a path that ends in .tsx or .jsx (React), .vue, .svelte, .astro, or .ts or .js (a custom element); a list of those; or false",
        (value) => value === false || [value].flat().every(isPath),
      ),
      default: false,
      resolve: (given, root): string[] => [given || []].flat().map((path) => inProject(root, path)),
      help: "An <Icon> for React, Vue, Svelte or Astro, or a custom element, by the path's extension",
    }),
    /** The components hold their icons, and load no sheet. This is for a library. Default `false`. */
    inlineIcons: option({
      check: BOOLEAN,
      default: false,
      help: "The components hold their icons, as a library's should",
    }),
  },
  implies: ({ components }) => (components.length > 0 ? { svg: { customProperties: true, files: true } } : {}),
  writes: (path, { components }) => components.includes(path),
  async emit(sprites, { settings: { components, inlineIcons }, unused, urlsFrom, readOutput }) {
    if (components.length === 0) return [];
    const { componentText } = await import("./component-text.js");
    const shown = sprites.filter(isForStylesheets);
    const offered = unused.filter(isForStylesheets);
    const read = (sheet: Sheet): Bytes => readOutput(sheet.path as string) as Bytes;
    return components.map((path) => {
      const settings = { urlOf: urlsFrom(path), read, isSelfContained: Boolean(inlineIcons) };
      return { path, data: componentText(path, shown, offered, settings) };
    });
  },
});

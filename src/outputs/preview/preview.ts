import { option } from "../../config/option.js";
import { pathOrOff } from "../../config/settings.js";
import { PATH_OR_FALSE } from "../../config/validate.js";
import { defineOutput } from "../output.js";
import type { Ways } from "./snippets.js";

export const PREVIEW_OUTPUT = defineOutput({
  settings: {
    /** An HTML page that shows every icon and sheet. Default `false`. */
    preview: option({
      check: PATH_OR_FALSE,
      default: false,
      resolve: pathOrOff,
      help: "An HTML page of every icon and sheet",
    }),
  },
  async emit(sprites, { settings, readSheet, urlsFrom }) {
    const { preview: path, ...ways } = settings as typeof settings & Ways;
    if (!path) return [];
    const { emitPreview } = await import("./sprite-preview.js");
    return [{ path, data: emitPreview(sprites, readSheet, ways, urlsFrom(path)) }];
  },
});

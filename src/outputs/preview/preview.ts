import { option } from "../../config/option.js";
import { pathOrOff } from "../../config/settings.js";
import { PATH_OR_FALSE } from "../../config/validate.js";
import type { Bytes, Sheet } from "../../model.js";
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
  writes: (path, { preview }) => path === preview,
  async emit(sprites, { settings, readOutput, urlsFrom }) {
    const { preview: path, ...ways } = settings as typeof settings & Ways;
    if (!path) return [];
    const { emitPreview } = await import("./sprite-preview.js");
    const readSheet = (sheet: Sheet): Bytes => readOutput(sheet.path as string) as Bytes;
    return [{ path, data: emitPreview(sprites, readSheet, ways, urlsFrom(path)) }];
  },
});

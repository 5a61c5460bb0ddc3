import { option } from "../../config/option.js";
import { pathOrOff } from "../../config/settings.js";
import { PATH_OR_FALSE } from "../../config/validate.js";
import { defineOutput } from "../output.js";

export const PREVIEW_OUTPUT = defineOutput({
  name: "preview",
  settings: {
    /** An HTML page that shows every icon and sheet. Default `false`. */
    preview: option({
      check: PATH_OR_FALSE,
      default: false,
      resolve: pathOrOff,
      help: "An HTML page of every icon and sheet",
    }),
  },
  emit: async (sprites, { settings: { preview: path }, readSheet }) =>
    path ? [{ path, data: (await import("./sprite-preview.js")).emitPreview(sprites, readSheet) }] : [],
});

import type { ConfigFormat } from "./extension.js";

/** Configs in TypeScript or JavaScript. `dsl` is what such a config can import without the rest of the package. */
export function scriptFormat(dsl: object): ConfigFormat {
  return {
    names: ["ts", "mts", "js", "mjs"].map((end) => `sprites.config.${end}`),
    handles: (file) => /\.[cm]?[jt]s(\.example)?$/.test(file),
    async read(data, file, shown, imported) {
      const { evaluateConfig } = await import("./evaluate.js");
      return evaluateConfig(data, { file: file.replace(/\.example$/, ""), shown, imported, dsl });
    },
  };
}

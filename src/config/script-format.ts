import type { ConfigFormat } from "./extension.js";

/** Configs in TypeScript or JavaScript. `dsl` is what such a config can import without the rest of the package. */
export function scriptFormat(dsl: object): ConfigFormat {
  return {
    names: ["ts", "mts", "js", "mjs"].map((end) => `sprites.config.${end}`),
    handles: (file) => /\.[cm]?[jt]s(\.example)?$/i.test(file),
    async read(data, file, shown, imported) {
      const { evaluateConfig } = await import("./evaluate.js");
      // jiti knows a language by an extension in lower case.
      const script = file.replace(/(\.[cm]?[jt]s)(\.example)?$/i, (_whole, extension: string) =>
        extension.toLowerCase(),
      );
      return evaluateConfig(data, { file: script, shown, imported, dsl });
    },
  };
}

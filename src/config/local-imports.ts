// jiti hands a JavaScript module to Node, which keeps it for as long as the process lives. An edit to a plugin in such
// a file would then be missed. So a config's local JavaScript is compiled by jiti too, as its TypeScript is.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import type { Jiti, JitiOptions } from "jiti";

const LOADER = "polymer-sprites:import-local";
/** What jiti compiles an import of a relative path to. */
const LOCAL_IMPORT = /\bjitiImport\((?=["']\.\.?\/)/g;

/** The options that make jiti load local modules afresh. */
export function freshLocalImports(
  compile: Jiti["transform"],
): Required<Pick<JitiOptions, "transform" | "virtualModules">> {
  return {
    transform: (file) => ({
      // Inside a module that jiti runs, `require` is that module's own instance of jiti.
      code: compile(file).replace(LOCAL_IMPORT, `require("${LOADER}").importLocal(require, `),
    }),
    virtualModules: { [LOADER]: { importLocal } },
  };
}

async function importLocal(importer: Jiti, specifier: string): Promise<unknown> {
  const filename = fileURLToPath(importer.esmResolve(specifier));
  const isScript = /\.[cm]?js$/.test(filename) && !/[\\/]node_modules[\\/]/.test(filename);
  if (!isScript) return importer.import(specifier);
  // A module that is imported twice, or in a circle, runs once.
  const loaded = importer.cache[filename];
  if (loaded) return loaded.exports;
  return importer.evalModule(readFileSync(filename, "utf8"), { filename, async: true, forceTranspile: true });
}

import { createRequire } from "node:module";
import { join } from "node:path";
import { kindOf } from "./files.js";

/**
 * A file of an installed package, as `require` would find it from `folder`, whether the package exports it or not.
 * Links are not followed, so that the path still leads to the package after an upgrade.
 */
export function installedFile(path: string, folder: string): string | undefined {
  const { resolve } = createRequire(join(folder, "_"));
  const found = (resolve.paths(path) ?? []).map((modules) => join(modules, path)).find(kindOf);
  try {
    // Yarn's Plug'n'Play has no node_modules.
    return found ?? (process.versions.pnp ? resolve(path) : undefined);
  } catch {
    return undefined;
  }
}

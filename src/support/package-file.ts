import { createRequire } from "node:module";
import { join } from "node:path";

let root: string | undefined;

/** A file of the running copy of this package. */
export function packageFile(path: string): string {
  // The command's own bundles know where they are. Otherwise the package refers to itself by name, which works alike
  // from the source, and from an application's bundle.
  root ??=
    import.meta.url.endsWith(".cjs") && !import.meta.url.startsWith("file:")
      ? join(import.meta.url, "../..")
      : join(createRequire(import.meta.url).resolve("polymer-sprites/package.json"), "..");
  return join(root, path);
}

import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, isAbsolute, join } from "node:path";
import { fileURLToPath } from "node:url";
import { PolymerError } from "../errors.js";

let root: string | undefined;

/** A file of the running copy of this package. */
export function packageFile(path: string): string {
  root ??= dirname(fileInRoot());
  return join(root, path);
}

function fileInRoot(): string {
  // The command's own bundles know where they are.
  if (import.meta.url.endsWith(".cjs") && !import.meta.url.startsWith("file:")) return dirname(import.meta.url);
  try {
    // By name works alike from the source, and from an application's bundle.
    const manifest = createRequire(import.meta.url).resolve("polymer-sprites/package.json");
    if (isAbsolute(manifest)) return manifest;
  } catch {
    // A bundler has put a `require` of its own there.
  }
  // @vercel/nft follows a path in this form, and that file names all that a worker loads.
  const traced = join(dirname(fileURLToPath(import.meta.url)), "traced.cjs");
  if (existsSync(traced)) return dirname(traced);
  throw new PolymerError(
    "config",
    "polymer-sprites cannot find its own files, because it has been bundled. Mark it as external; in Next, list it in `serverExternalPackages`.",
  );
}

// Bundles src into dist. A few files load far sooner than a hundred, and heavy parts stay in chunks of their own.
import { createHash } from "node:crypto";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

const { outputFiles } = await build({
  entryPoints: {
    index: "src/index.ts",
    cli: "src/cli/main.ts",
    sass: "src/sass/index.ts",
    vite: "src/vite/index.ts",
    runtime: "src/runtime/index.ts",
    worker: "src/build/worker.ts",
  },
  outdir: "dist",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20.19",
  packages: "external",
  write: false,
});

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist");
const id = createHash("sha256");
for (const { path, contents } of outputFiles) {
  writeFileSync(path, contents);
  id.update(contents);
}
// Part of every cache key, so that changed code never takes an older build's sheets for its own.
writeFileSync("dist/build-id", id.digest("hex"));

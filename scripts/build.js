// Bundles src into dist: a few files load far sooner than hundreds.
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { buildKernels } from "./build-kernels.js";
import { templateTexts } from "./build-templates.js";

const shared = {
  outdir: "dist",
  bundle: true,
  platform: "node",
  target: "node20.19",
  packages: "external",
  plugins: [templateTexts],
  write: false,
};

const library = build({
  ...shared,
  entryPoints: {
    index: "src/index.ts",
    sass: "src/integrations/sass/sprite-sass.ts",
    vite: "src/integrations/vite/plugin.ts",
    webpack: "src/integrations/webpack/plugin.ts",
    "webpack-loader": "src/integrations/webpack/loader.ts",
    runtime: "src/runtime/index.ts",
  },
  format: "esm",
  splitting: true,
});

// Served to the browser as it is, so it shares no chunk.
const client = build({ ...shared, entryPoints: { "vite-client": "src/integrations/vite/client.ts" }, format: "esm" });

// The command and the worker start anew for each build, and one CommonJS file is what Node starts soonest.
// The small libraries that every run needs go into that file.
const BUNDLED = { valibot: "LICENSE.md", picomatch: "LICENSE" };
const licences = Object.entries(BUNDLED).map(
  ([name, file]) => `/* May include parts of ${name}.\n\n${readFileSync(`node_modules/${name}/${file}`, "latin1")}*/`,
);
const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
const programs = build({
  ...shared,
  format: "cjs",
  outExtension: { ".js": ".cjs" },
  packages: undefined,
  external: Object.keys(dependencies).filter((name) => !(name in BUNDLED)),
  banner: { js: licences.join("\n") },
  entryPoints: {
    cli: "src/cli/main.ts",
    worker: "src/worker.ts",
    launch: "src/cli/launch.ts",
    jest: "src/integrations/jest/transformer.ts",
  },
  define: { "import.meta.url": "__filename" },
});

const files = (await Promise.all([library, client, programs, buildKernels()])).flatMap(
  ({ outputFiles }) => outputFiles,
);
rmSync("dist", { recursive: true, force: true });
mkdirSync("dist");
const id = createHash("sha256");
for (const { path, contents, text } of files) {
  // src/cli/bytecode.ts lends the command its `import()`.
  writeFileSync(path, path.endsWith("cli.cjs") ? text.replace(/(?<![\w.@$`"'<])import\(/g, "__import(") : contents);
  id.update(contents);
}
// Tools that trace what a deployment needs cannot see what is loaded lazily. src/support/package-file.ts leads them here.
const worker = files.find(({ path }) => path.endsWith("worker.cjs")).text;
const literals = [...worker.matchAll(/"((@[\w-]+\/[\w-]+|[\w-]+)(?:\/[\w./-]+)?)"/g)];
const loaded = literals.filter(([, , name]) => name in dependencies && !(name in BUNDLED)).map(([, path]) => path);
const needed = new Set(["../package.json", "./worker.cjs", "./kernels.wasm", ...loaded, "fastest-levenshtein"]);
writeFileSync("dist/traced.cjs", [...needed].map((path) => `require.resolve("${path}");\n`).join(""));
// Part of every cache key, so that changed code never takes an older build's sheets for its own.
writeFileSync("dist/build-id", id.digest("hex"));

// Checks for the manual's blocks that are an application's own code, against what the page's config built.
import { cpSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { posix } from "node:path";
import { build } from "esbuild";
import { MODULES, withStack } from "../stacks/support.js";
import { assert } from "./harness.js";
import { installed, project, start } from "./project.js";

export async function succeeds(running) {
  const { code, stdout, stderr } = await running;
  assert.equal(code, 0, stdout + stderr);
}

export function typeCheck(here, file) {
  const compilerOptions = {
    noEmit: true,
    strict: true,
    skipLibCheck: true,
    target: "es2023",
    module: "preserve",
    allowImportingTsExtensions: true,
    jsx: "react-jsx",
    typeRoots: [installed("@types")],
    types: ["node"],
    paths: { react: [`${MODULES}/@types/react/index.d.ts`], "react/*": [`${MODULES}/@types/react/*.d.ts`] },
  };
  here.write({ "example.tsconfig.json": JSON.stringify({ compilerOptions, files: [file] }) });
  return succeeds(
    start(process.execPath, [installed("typescript/bin/tsc"), "-p", "example.tsconfig.json"], here.root).done,
  );
}

const matches = (text, pattern) => [...text.matchAll(pattern)].map(([, part]) => part);

/** With public/ as the root of the site, all that the page and its stylesheets link to is there, and so is each class. */
export function checkHtml(here, file) {
  const follow = (from, url) => {
    const path = posix.join(url.startsWith("/") ? "public" : posix.dirname(from), url.replace(/[?#].*/, ""));
    assert.ok(here.has(path), `${from} links to ${url}, which is not there.`);
    return path;
  };
  const html = here.text(file);
  const linked = matches(html, /\b(?:href|src)="([^"#][^"]*)"/g).map((url) => follow(file, url));
  assert.ok(linked.length > 0, `${file} links to nothing that was built.`);
  const styled = [];
  for (const stylesheet of linked.filter((path) => path.endsWith(".css"))) {
    const css = here.text(stylesheet);
    for (const url of matches(css, /url\("(?!data:)([^"]+)"\)/g)) follow(stylesheet, url);
    styled.push(...matches(css.replaceAll(/\{[^{}]*\}/g, " "), /\.([\w-]+)/g));
  }
  for (const name of matches(html, /\bclass="([^"]+)"/g).flatMap((names) => names.split(" ")))
    assert.ok(styled.includes(name), `${file} has the class ${name}, which its stylesheets lack.`);
}

/** `?raw` imports a file as text, as it does under Vite and the manual's webpack rule. */
const RAW = {
  name: "raw",
  setup: (bundler) =>
    bundler.onLoad({ filter: /\.svg$/ }, async ({ path, suffix }) =>
      suffix === "?raw" ? { contents: await readFile(path), loader: "text" } : undefined,
    ),
};

/** Each is run in the page, and tells whether the example did its work. The engines warn of a name that they lack. */
const DRIVERS = {
  "src/register-icons.js": async () => {
    await import("/example.js");
    return document.querySelector("body > svg symbol[id]") !== null;
  },
  "src/load.js": async () => {
    const { Cache } = await import("/example.js");
    return Cache.has("panel") && Cache.has("new.png");
  },
  "src/game.js": async () => {
    const { Cache } = await import("/example.js");
    return Cache.has("hero/walk_01");
  },
  "src/scene.js": async () => {
    const { preload, create } = await import("/example.js");
    const scene = await new Promise((resolve) => {
      const hooks = {
        preload,
        create() {
          resolve(this);
        },
      };
      window.game = new Phaser.Game({ type: Phaser.WEBGL, banner: false, audio: { noAudio: true }, scene: hooks });
    });
    create.call(scene);
    const shown = scene.children.list;
    return (
      shown.length > 0 && shown.every(({ texture, frame }) => texture.key !== "__MISSING" && frame.name !== "__BASE")
    );
  },
};

/** Bundles a module and runs it in Chromium, with public/ as the site. A failed request or a warning is a fault. */
export async function runInBrowser(here, file) {
  assert.ok(file in DRIVERS, `Nothing says how to run ${file}.`);
  const isPhaser = file === "src/scene.js";
  await here.bond();
  const site = project();
  if (here.has("public")) cpSync(here.path("public"), site.root, { recursive: true });
  const contents = here.text(file) + (here.text(file).includes('"pixi.js"') ? 'export { Cache } from "pixi.js";' : "");
  await build({
    stdin: { contents, resolveDir: here.path(posix.dirname(file)), sourcefile: file },
    outfile: site.path("example.js"),
    bundle: true,
    format: "esm",
    nodePaths: [MODULES],
    plugins: [RAW],
    logLevel: "silent",
  });
  const body = isPhaser ? '<script src="/stacks/phaser4/dist/phaser.min.js"></script>' : "";
  assert.ok(await withStack(site, body, {}, (page) => page.evaluate(DRIVERS[file])), `${file} showed nothing.`);
}

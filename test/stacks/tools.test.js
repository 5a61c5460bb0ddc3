// The other tools of a user's project: test runners, older bundlers and loaders.
import { readFileSync, symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { sprite } from "../../dist/index.js";
import polymer from "../../dist/vite.js";
import polymerForWebpack from "../../dist/webpack.js";
import { showsColours } from "../support/browser.js";
import { assert, has, test } from "../support/harness.js";
import { BLUE, GREEN, png, RED, square } from "../support/images.js";
import { run } from "../support/packed.js";
import { eventually, installed, project, REPO, start } from "../support/project.js";
import { visit, visitFolder } from "./installed.js";
import { MODULES, stackTest } from "./support.js";

const LOCAL = { host: "127.0.0.1", port: 0 };

function withStacks(files) {
  const top = project();
  symlinkSync(MODULES, top.path("node_modules"));
  const here = project(
    { "ui/a.svg": square(RED), "pix/b.png": png(16, 16, GREEN), "node_modules/.keep": "", ...files },
    "app",
    top.root,
  );
  symlinkSync(REPO, here.path("node_modules/polymer-sprites"));
  return here;
}

const configOf = (folder, more) => ({
  sass: false,
  json: false,
  url: "relative",
  sprites: [sprite(`ui => ${folder}/ui.svg`), sprite(`pix => ${folder}/pix.png`)],
  ...more,
});

const USERS_TEST = `import { act } from "react"; import { createRoot } from "react-dom/client"; import { Icon } from "./Icon";
test("draws", async () => {
  globalThis.IS_REACT_ACT_ENVIRONMENT = true;
  const root = document.body.appendChild(document.createElement("div"));
  await act(() => createRoot(root).render(<><Icon name="ui/a" title="Like" /><Icon name="pix/b" /><polymer-icon name="ui/a" /></>));
  await import("./element");
  expect([...root.querySelectorAll("use")].map((use) => use.getAttribute("href").split("#")[1])).toEqual(["ui-a", "ui-a"]);
  expect(root.querySelector("[role=img]").textContent).toBe("Like");
});`;

stackTest("a user's own test renders the icons under Jest and under Vitest, with jsdom and no mock", async () => {
  const presets = [
    ["@babel/preset-env", { targets: { node: "current" } }],
    ["@babel/preset-react", { runtime: "automatic" }],
    "@babel/preset-typescript",
  ];
  const transform = { "/(Icon\\.tsx|element\\.ts)$": "polymer-sprites/jest", "\\.[jt]sx?$": "babel-jest" };
  const here = withStacks({
    "src/icon.test.jsx": USERS_TEST,
    "babel.config.json": JSON.stringify({ presets }),
    "package.json": JSON.stringify({ jest: { testEnvironment: "jsdom", roots: ["src"], cache: false, transform } }),
  });
  await here.bond(configOf("src/sprites", { components: ["src/Icon.tsx", "src/element.ts"] }));
  for (const [bin, ...words] of [
    ["jest/bin/jest.js"],
    ["vitest/vitest.mjs", "run", "src", "--globals", "--environment", "jsdom"],
  ]) {
    const said = await run(here, process.execPath, join(MODULES, bin), ...words);
    has(said, /Tests.*1 passed/);
    assert.ok(!/console\.(error|warn)|stderr/.test(said), said);
  }

  here.write({
    "package.json": JSON.stringify({
      jest: { roots: ["src"], transform: { "\\.jsx$": "babel-jest", "\\.tsx$": "polymer-sprites/jest" } },
    }),
  });
  has(
    (await start(process.execPath, [join(MODULES, "jest/bin/jest.js")], here.root).done).stderr,
    "List your usual transformer after it",
  );
});

const PAGE = `<link rel="icon" href="data:,"><polymer-icon id="symbol" name="ui/a"></polymer-icon><polymer-icon id="raster" name="pix/b"></polymer-icon>
<script type="module">import "/src/icon.js"; import data from "/src/sprites.json"; document.title = Object.keys(data.sprites.ui.sources);</script>`;

for (const [version, name] of [
  [6, "vite6"],
  [7, "vite7"],
  [8, "vite"],
]) {
  const appWith = (folder, url) => {
    const here = withStacks({ "index.html": PAGE });
    const config = configOf(folder, { url, components: "src/icon.js", json: "src/sprites.json" });
    const options = (more) => ({
      root: here.root,
      configFile: false,
      logLevel: "error",
      plugins: [polymer({ config })],
      ...more,
    });
    return { here, options };
  };

  stackTest(`Vite ${version} builds, follows edits in dev, and keeps an imported manifest fresh`, async () => {
    const vite = await import(name);
    assert.equal(Number.parseInt(vite.version), version);
    const { here, options } = appWith("src/sprites", "relative");
    await vite.build(options());
    await visitFolder(here.path("dist"), "/index.html", (page) =>
      showsColours(page, { "#symbol": RED, "#raster": GREEN }),
    );

    const server = await (await vite.createServer(options({ server: LOCAL }))).listen();
    await visit(server.resolvedUrls.local[0], async (page) => {
      await showsColours(page, { "#symbol": RED, "#raster": GREEN });
      here.write({ "ui/a.svg": square(BLUE), "pix/b.png": png(16, 16, RED) });
      await showsColours(page, { "#symbol": BLUE, "#raster": RED });
      here.write({ "ui/new.svg": square(GREEN) });
      await eventually(async () => (await page.title().catch(String)) === "a,new");
    }).finally(() => server.close());
  });

  stackTest(
    `the first \`build --watch\` of Vite ${version} has the sheets in public/, and a nested page finds them`,
    async () => {
      const { here, options } = appWith("public/images", "/images/:filename");
      here.write({ "deep/page.html": PAGE });
      const build = { watch: {}, rollupOptions: { input: here.path("deep/page.html") } };
      const watcher = await (await import(name)).build(options({ base: "./", build }));
      await new Promise((resolve, reject) => {
        watcher.on("event", ({ code, error }) => (code === "END" ? resolve() : code === "ERROR" && reject(error)));
      }).finally(() => watcher.close());
      await visitFolder(here.root, "/dist/deep/page.html", (page) =>
        showsColours(page, { "#symbol": RED, "#raster": GREEN }),
      );
    },
  );
}

stackTest("webpack finds a relative sheet from a Sass file in another folder", async () => {
  const here = withStacks({ "src/main.scss": '@use "styles/sprites" as *;\n.like { @include polymer("pix/b"); }' });
  const sass = {
    loader: "sass-loader",
    options: { implementation: createRequire(import.meta.url)(installed("sass")) },
  };
  const options = {
    mode: "development",
    context: here.root,
    entry: "./src/main.scss",
    output: { path: here.path("dist") },
    module: { rules: [{ test: /\.scss$/, use: ["css-loader", sass] }] },
    plugins: [polymerForWebpack({ config: configOf("src/sprites", { sass: "src/styles/_sprites.scss" }) })],
  };
  const webpack = createRequire(join(MODULES, "x.js"))("webpack");
  const stats = await new Promise((resolve, reject) =>
    webpack(options, (error, done) => (error ? reject(error) : resolve(done))),
  );
  assert.ok(!stats.hasErrors(), stats.toString());
  assert.deepEqual(
    here.bytes(`dist/${here.list("dist").find((file) => file.endsWith(".png"))}`),
    here.bytes("src/sprites/pix.png"),
  );
});

stackTest("an application with vite-plugin-svg-icons' habits follows the moving page, and loses no icon", async () => {
  const page = readFileSync(join(REPO, "docs/moving/vite-plugin-svg-icons.md"), "utf8");
  const blocks = Object.fromEntries(
    [...page.matchAll(/^```\w+\n(\/\/ (\S+)\n[^]*?)^```/gm)].map(([, code, file]) => [file, code]),
  );
  const names = ["logo", "user", "nav/home", "eye", "eye-open", "from-server"];
  const here = withStacks({
    ...blocks,
    ...Object.fromEntries(names.map((name) => [`icons/${name}.svg`, square(RED)])),
    "index.html":
      '<link rel="icon" href="data:,"><body><div id="app"></div><script type="module" src="/src/main.js"></script>',
    "src/SvgIcon.vue": `<script setup>defineProps(["iconClass"])</script>
      <template><svg :id="iconClass" width="16" height="16"><use :xlink:href="\`#icon-\${iconClass}\`" /></svg></template>`,
    "src/routes.js":
      'export default [{ meta: { icon: "user" } }, { meta: { icon: "nav-home" } }, { meta: { icon: atob("ZnJvbS1zZXJ2ZXI=") } }];',
    "src/App.vue": `<script setup>import SvgIcon from "./SvgIcon.vue"; import routes from "./routes.js"</script>
      <template><svg-icon icon-class="logo" /><svg-icon v-for="on in [0, 1]" :icon-class="on ? 'eye' : 'eye-open'" /><svg-icon v-for="one in routes" :icon-class="one.meta.icon" /></template>`,
    "src/main.js":
      'import "./register-icons.js"; import { createApp } from "vue"; import App from "./App.vue"; createApp(App).mount("#app");',
  });
  const [{ build }, { default: vue }] = await Promise.all([import("vite"), import("@vitejs/plugin-vue")]);
  await build({ root: here.root, configFile: false, logLevel: "error", plugins: [vue(), polymer()] });
  // Each has one colour, and so takes that of the text.
  const shown = Object.fromEntries(names.map((name) => [`#${name.replace("/", "-")}`, [0, 0, 0]]));
  await visitFolder(here.path("dist"), "/index.html", (one) => showsColours(one, shown));
});

test.run();

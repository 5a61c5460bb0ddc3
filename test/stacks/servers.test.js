// A server's HTML and the browser's first render have to agree, however the sheets are served.
import { symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { sprite } from "../../dist/index.js";
import polymer from "../../dist/vite.js";
import polymerForWebpack from "../../dist/webpack.js";
import { documentOf, listen, newPage, serve, showsColours, withPage } from "../support/browser.js";
import { assert, has, test } from "../support/harness.js";
import { BLUE, GREEN, png, RED, square, svg } from "../support/images.js";
import { run } from "../support/packed.js";
import { project } from "../support/project.js";
import { visit } from "./installed.js";
import { MODULES, stackTest, viteBuild } from "./support.js";

const SHOWN = { "#symbol": RED, "#raster": GREEN };
const ICONS = '<Icon name="ui/a" id="symbol" /><Icon name="pix/b" id="raster" />';
const urlsIn = (markup) => [...markup.matchAll(/href="([^"]*)"/g)].map(([, url]) => url);

function app(files = {}) {
  const here = project({
    "package.json": '{ "type": "module" }',
    "ui/a.svg": square(RED),
    "ui/ring.svg": svg('<rect x="2" y="2" width="12" height="12" fill="none" stroke="currentColor"/>'),
    "pix/b.png": png(16, 16, GREEN),
    "src/App.jsx": `import { Icon } from "./Icon.tsx"; export default <>${ICONS}</>;`,
    "src/server.js":
      'import App from "./App.jsx"; import { renderToString } from "react-dom/server"; console.log(renderToString(App));',
    // The second root has never seen the server's HTML.
    "src/client.js": `import App from "./App.jsx"; import { createRoot, hydrateRoot } from "react-dom/client";
      hydrateRoot(app, App); createRoot(document.body.appendChild(document.createElement("aside"))).render(App);`,
    ...files,
  });
  symlinkSync(MODULES, here.path("node_modules"));
  return here;
}

const configOf = (folder, url, more) => ({
  sass: false,
  components: "src/Icon.tsx",
  url,
  sprites: [sprite(`ui => ${folder}/ui.svg`), sprite(`pix => ${folder}/pix.png`)],
  ...more,
});

/** A site whose origin is known before it is built. Its page is two folders down. */
async function withSite(here, use) {
  const files = await serve(here.path("site"), "");
  try {
    await use(files.origin, async (markup, script, check) => {
      here.write({
        "site/deep/er/page.html": documentOf(
          `<div id="app">${markup}</div><script type="module" src="${script}"></script>`,
        ),
      });
      await visit(`${files.origin}/deep/er/page.html`, async (page) => {
        await showsColours(page, { ...SHOWN, "aside #symbol": RED, "aside #raster": GREEN });
        check(urlsIn(await page.innerHTML("aside")));
      });
    });
  } finally {
    await files.close();
  }
}

for (const [how, hasPlugin, folder, url] of [
  ["with the plugin", true, "src/sprites", "relative"],
  ["with the plugin, from public/", true, "public/images", "/images/:filename"],
  ["with no plugin", false, "src/sprites", "relative"],
]) {
  stackTest(`Vite writes the same URLs on a server as in the browser, for each kind of base, ${how}`, async () => {
    const here = app();
    const config = configOf(folder, url);
    await here.bond({ ...config, json: false });
    await withSite(here, async (origin, show) => {
      for (const base of ["/", "/shop/", "./", `${origin}/own/`]) {
        const outDir = join("site", new URL(base, origin).pathname);
        const shared = () => ({ base, plugins: hasPlugin ? [polymer({ config })] : [] });
        await viteBuild(here, { ssr: "src/server.js" }, shared());
        const input = here.path("src/client.js");
        await viteBuild(
          here,
          { outDir, rolldownOptions: { input, output: { entryFileNames: "client.js" } } },
          shared(),
        );
        const markup = (await run(here, process.execPath, "dist/server.js")).trim();
        if (!base.includes("//")) has(markup, /href="\/[^"]*\.svg#ui-a"/);
        await show(markup, new URL("client.js", new URL(base, origin)), (urls) =>
          assert.deepEqual(urls, urlsIn(markup), base),
        );
      }
    });
  });
}

stackTest("Vite's `renderBuiltUrl` holds for a sheet in public/", async () => {
  const here = app();
  const plugins = [polymer({ config: configOf("public/images", "/images/:filename?v=:hash") })];
  const experimental = { renderBuiltUrl: (file) => `/moved/${file}` };
  await viteBuild(here, { ssr: "src/server.js" }, { plugins, experimental });
  has(await run(here, process.execPath, "dist/server.js"), /href="\/moved\/images\/ui\.svg\?v=\w+#ui-a"/);
});

for (const [bundler, hasPlugin] of [
  ["webpack", true],
  ["webpack", false],
  ["@rspack/core", true],
  ["@rspack/core", false],
]) {
  stackTest(
    `${bundler} writes the same URLs on a server as in the browser, with ${hasPlugin ? "the" : "no"} plugin`,
    async () => {
      const webpack = createRequire(join(MODULES, "x.js"))(bundler);
      const here = app();
      const config = configOf("src/sprites", "relative");
      await here.bond({ ...config, json: false });
      const bundle = (side, target, path, publicPath) =>
        new Promise((resolve, reject) => {
          const options = {
            mode: "production",
            context: here.root,
            target,
            entry: `./src/${side}.js`,
            // Minimising React takes long, and minimising the component has to be tested.
            optimization: { minimize: target === "node" },
            externals: target === "node" ? [/^react/] : [],
            externalsType: "commonjs",
            performance: false,
            output: { path: here.path(path), filename: `${side}.${target === "node" ? "cjs" : "js"}`, publicPath },
            module: {
              rules: [{ test: /\.[jt]sx$/, loader: "esbuild-loader", options: { jsx: "automatic", target: "es2022" } }],
            },
            plugins: hasPlugin ? [polymerForWebpack({ config })] : [],
          };
          webpack(options, (error, stats) =>
            error || stats.hasErrors() || stats.hasWarnings()
              ? reject(error ?? new Error(stats.toString()))
              : resolve(),
          );
        });

      await withSite(here, async (origin, show) => {
        for (const publicPath of ["/static/", `${origin}/static/`, "auto"]) {
          await bundle("server", "node", "dist", publicPath === "auto" ? undefined : publicPath);
          await bundle("client", "web", publicPath === "auto" ? "site" : "site/static", publicPath);
          const markup = (await run(here, process.execPath, "dist/server.cjs")).trim();
          assert.ok(!markup.includes("file:"), markup);
          here.write({
            "site/load.js": `document.body.append(Object.assign(document.createElement("script"), { src: "${publicPath === "auto" ? "" : "/static"}/client.js" }));`,
          });
          // With no plugin, a server cannot know these two. The icons show once the page is hydrated.
          const isKnown = hasPlugin || publicPath === "/static/";
          await show(markup, "/load.js", (urls) => isKnown && assert.deepEqual(urls, urlsIn(markup), publicPath));
        }
      });
    },
  );
}

const NULLS =
  '{ name: "ui/ring", id: "empty", size: null, title: null, fill: null, stroke: null, strokeWidth: null, width: null, style: null }';
const EACH = `const each = [{ name: "pix/b", id: "raster" }, { name: "ui/ring", id: "filled", fill: "rgb(${BLUE})" }, ${NULLS}];`;
const RENDERERS = {
  "Icon.tsx": [
    `import { createElement as h } from "react"; import { Icon } from "./Icon.tsx"; ${EACH} const all = each.map((one) => h(Icon, { ...one, key: one.id }));`,
    'import { renderToString } from "react-dom/server"; console.log(renderToString(all));',
    'import { hydrateRoot } from "react-dom/client"; hydrateRoot(app, all);',
  ],
  "Icon.vue": [
    `import { createSSRApp, h } from "vue"; import Icon from "./Icon.vue"; ${EACH} const all = createSSRApp(() => each.map((one) => h(Icon, one)));`,
    'import { renderToString } from "vue/server-renderer"; console.log(await renderToString(all));',
    "all.mount(app);",
  ],
  "Icon.svelte": [
    'import All from "./All.svelte";',
    'import { render } from "svelte/server"; console.log(render(All).body);',
    'import { hydrate } from "svelte"; hydrate(All, { target: app });',
  ],
};

for (const [component, [start, server, client]] of Object.entries(RENDERERS)) {
  stackTest(
    `${component} shows a raster icon and a fill under a strict policy, and takes null as not given`,
    async () => {
      const here = app({
        "src/server.js": start + server,
        "src/client.js": start + client,
        "src/All.svelte": `<script>import Icon from "./Icon.svelte"; ${EACH}</script>{#each each as one}<Icon {...one} />{/each}`,
      });
      for (const densities of [[1], [1, 2]]) {
        await here.bond({
          ...configOf("out", "/out/:filename", { components: `src/${component}`, densities }),
          json: false,
        });
        await viteBuild(here, { ssr: "src/server.js" });
        await viteBuild(here, {
          rolldownOptions: { input: here.path("src/client.js"), output: { entryFileNames: "client.js" } },
        });
        const markup = (await run(here, process.execPath, "dist/server.js")).trim();
        const [nulls] = /<svg[^>]*id="empty"[^>]*>/.exec(markup);
        assert.ok(/ width="16"/.test(nulls) && !/="null|: ?null|style=/.test(nulls), nulls);

        for (const [script, colours] of [
          ["", { "#raster": GREEN }],
          ['<script type="module" src="/dist/client.js"></script>', { "#raster": GREEN, "#filled": BLUE }],
        ]) {
          const site = await serve(here.root, documentOf(`<div id="app">${markup}</div>${script}`), {
            "content-security-policy": "default-src 'self'",
          });
          const page = await newPage();
          await page.goto(site.origin);
          await showsColours(page, colours).finally(() => Promise.all([page.close(), site.close()]));
        }
      }
    },
  );
}

stackTest("a sheet that Vite moves to another origin shows in a shadow root, under Trusted Types", async () => {
  const here = app({
    "src/client.js": `import App from "./App.jsx"; import { createRoot } from "react-dom/client";
      createRoot(app.attachShadow({ mode: "open" })).render(App);`,
  });
  const other = await serve(here.path("dist"), "");
  const input = here.path("src/client.js");
  const plugins = [polymer({ config: configOf("src/sprites", "relative") })];
  await viteBuild(
    here,
    { rolldownOptions: { input, output: { entryFileNames: "client.js" } } },
    { base: `${other.origin}/`, plugins },
  );
  const body = `<meta http-equiv="Content-Security-Policy" content="require-trusted-types-for 'script'">`;
  const page = `<!doctype html>${body}<link rel="icon" href="data:,"><div id="app"></div><script type="module" src="${other.origin}/client.js"></script>`;
  const site = await listen((_request, response) => response.writeHead(200, { "content-type": "text/html" }).end(page));
  await visit(site.origin, (shown) => showsColours(shown, SHOWN)).finally(() =>
    Promise.all([site.close(), other.close()]),
  );
});

stackTest("RTLCSS leaves the positions as they are", async () => {
  const { default: rtlcss } = await import("rtlcss");
  const here = app({ "pix/wide.png": png(60, 8, BLUE) });
  await here.bond({ css: "out/s.css", units: "%", sprites: [sprite("pix => out/pix.png")] });
  const mirrored = rtlcss.process(`${here.text("out/s.css")}\np { float: left }`);
  has(mirrored, "float: right");
  await withPage(here.root, `<style>${mirrored}</style><i dir="rtl" class="pix-b"></i>`, {}, (page) =>
    showsColours(page, { i: GREEN }),
  );
});

test.run();

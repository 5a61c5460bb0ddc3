// A new project in each framework follows `init`'s steps to a server-rendered icon, from a production build.
import { listen, newPage, serve, showsColours } from "../support/browser.js";
import { assert, browserTest, has, test } from "../support/harness.js";
import { BLUE, GREEN, png, RED, square, svg } from "../support/images.js";
import { eventually, start } from "../support/project.js";
import { showsStarterIcons } from "../stacks/frameworks.js";
import { application, visit, visitFolder } from "../stacks/installed.js";

const PLUGIN = 'import polymer from "polymer-sprites/vite";';
const NO_FAVICON = '<link rel="icon" href="data:," />';

const newProject = (framework, files) =>
  application(
    { "package.json": JSON.stringify({ type: "module", dependencies: { [framework]: "*" } }), ...files },
    "test/matrix",
  );

/** The icons show with no script, and hydrating them draws no complaint. */
async function checkPage(url) {
  const still = await newPage({ javaScriptEnabled: false });
  await still.goto(url);
  await showsStarterIcons(still).finally(() => still.close());
  await visit(url, async (page) => {
    await page.waitForLoadState("networkidle");
    await showsStarterIcons(page);
  });
}

async function checkServer(here, file, path) {
  const free = await listen(() => {});
  await free.close();
  const { child, seen, done } = start(process.execPath, [file], here.root, {
    HOST: "127.0.0.1",
    PORT: new URL(free.origin).port,
  });
  try {
    await eventually(
      () => /Listening/.test(seen.stdout),
      () => seen.stdout + seen.stderr,
    );
    await checkPage(free.origin + path);
  } finally {
    child.kill();
    await done;
  }
}

async function initAndBuild(here, stack) {
  has(await here.polymer("init", "--for", stack), PLUGIN);
  assert.ok(!(await here.polymer("build")).includes("warning"));
}

browserTest("Astro", async () => {
  const tinted = svg(
    '<mask id="m"><circle cx="8" cy="8" r="7" fill="#fff"/></mask><path d="M0 0h16v16H0z" fill="currentColor" mask="url(#m)"/>',
  );
  const here = await newProject("astro", {
    "astro.config.mjs": `${PLUGIN} export default { base: "/shop", outDir: "site/shop", vite: { plugins: [polymer()] } };`,
    "tsconfig.json": '{ "extends": "astro/tsconfigs/strict", "include": ["src"] }',
    "src/pages/deep/index.astro": `---\nimport IconExample from "../../components/IconExample.astro";\nimport Icon from "../../components/Icon.astro";\n---
<html><head>${NO_FAVICON}</head><body><IconExample /><Icon name="own/tinted" id="tinted" class="x" color="rgb(${BLUE})" /></body></html>`,
    "icons/own/tinted.svg": tinted,
  });
  await initAndBuild(here, "astro");
  has(await here.node("astro/astro.js", "check"), "0 errors");
  await here.node("astro/astro.js", "build");
  assert.ok(!here.text("site/shop/deep/index.html").includes("<script"));
  const site = await serve(here.path("site"), "");
  await checkPage(`${site.origin}/shop/deep/index.html`).finally(site.close);
  await visitFolder(here.path("site"), "/shop/deep/index.html", (page) => showsColours(page, { "#tinted": BLUE }));
});

browserTest("Nuxt", async () => {
  const here = await newProject("nuxt", {
    "nuxt.config.ts": `${PLUGIN} export default defineNuxtConfig({ telemetry: false, debug: { hydration: true },
      app: { baseURL: "/shop/", head: { link: [{ rel: "icon", href: "data:," }] } }, vite: { plugins: [polymer()] } });`,
    "app/app.vue": "<template><div><IconExample /></div></template>",
  });
  await initAndBuild(here, "nuxt");
  await here.node("nuxt/bin/nuxt.mjs", "build");
  await checkServer(here, ".output/server/index.mjs", "/shop/");
});

browserTest("SvelteKit", async () => {
  const here = await newProject("svelte", {
    "svelte.config.js":
      'import adapter from "@sveltejs/adapter-node"; export default { kit: { adapter: adapter(), paths: { base: "/shop" } } };',
    "vite.config.js": `${PLUGIN} import { sveltekit } from "@sveltejs/kit/vite"; export default { plugins: [sveltekit(), polymer()] };`,
    "src/app.html": `<!doctype html><html><head>${NO_FAVICON}%sveltekit.head%</head><body><div>%sveltekit.body%</div></body></html>`,
    "src/routes/deep/er/+page.svelte":
      '<script>import IconExample from "$lib/IconExample.svelte";</script><IconExample />',
  });
  await initAndBuild(here, "sveltekit");
  await here.node("vite/bin/vite.js", "build");
  await checkServer(here, "build/index.js", "/shop/deep/er");
});

browserTest("React 18 hydrates a whole document whose sheets are on another origin, and fills in `ref`", async () => {
  const here = await newProject("react", {
    "ui/a.svg": square(RED),
    "pix/b.png": png(16, 16, GREEN),
    "sprites.config.ts": `import { sprite } from "polymer-sprites"; export default { sass: false, url: "relative", components: "src/Icon.tsx",
      sprites: [sprite("ui => src/ui.svg"), sprite("pix => src/pix.png")] };`,
    "src/App.jsx": `import { Icon } from "./Icon.tsx";
      export default <html><head>${NO_FAVICON}</head><body><Icon name="ui/a" id="symbol" ref={(svg) => svg?.setAttribute("data-seen", svg.tagName)} />
      <Icon name="pix/b" id="raster" /><script type="module" src="/client.js" /></body></html>;`,
    "src/server.js":
      'import App from "./App.jsx"; import { renderToString } from "react-dom/server"; console.log(renderToString(App));',
    "src/client.js":
      'import App from "./App.jsx"; import { hydrateRoot } from "react-dom/client"; hydrateRoot(document, App);',
  });
  const other = await serve(here.path("site"), "");
  here.write({
    "vite.config.js": `${PLUGIN} export default { base: "${other.origin}/", plugins: [polymer()], esbuild: { jsx: "automatic" },
      build: { rollupOptions: { input: "src/client.js", output: { entryFileNames: "[name].js" } } } };`,
  });
  await here.node("vite/bin/vite.js", "build", "--ssr", "src/server.js");
  await here.node("vite/bin/vite.js", "build", "--outDir", "site");
  here.write({
    "site/index.html": `<!doctype html>${(await start(process.execPath, ["dist/server.js"], here.root).done).stdout.trim()}`,
  });
  await visitFolder(here.path("site"), "/index.html", (page) =>
    showsColours(page, { "[data-seen=svg]": RED, "#raster": GREEN }),
  ).finally(other.close);
});

test.run();

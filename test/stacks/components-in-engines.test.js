import { symlinkSync } from "node:fs";
import { sprite } from "../../dist/index.js";
import { LOGOS, PLAIN, TINTED } from "../support/browser-faults.js";
import { img } from "../support/browser.js";
import { renderIn } from "../support/engines.js";
import { assert, inEveryEngine, test } from "../support/harness.js";
import { run } from "../support/packed.js";
import { holding } from "../support/svg-sprites.js";
import { MODULES, stackTest, viteBuild } from "./support.js";

const WITHOUT_SCRIPT = { ...LOGOS, ...PLAIN };
const DRAWINGS = { ...WITHOUT_SCRIPT, ...TINTED };
const NAMES = Object.keys(DRAWINGS);
const SIDE = 64;
const POLICY = { "content-security-policy": "default-src 'self'" };
const SHEET = '<link rel="stylesheet" href="/page.css">';

const EACH = `const each = ${JSON.stringify(NAMES.map((name) => ({ name: `ui/${name}`, size: SIDE })))};`;
/** For each component: an application that shows every icon, the server's code, and the browser's. */
const APPLICATIONS = {
  "Icon.tsx": {
    "App.jsx": `import { Icon } from "./Icon.tsx"; ${EACH} export default each.map((one) => <Icon key={one.name} {...one} />);`,
    "server.js":
      'import App from "./App.jsx"; import { renderToString } from "react-dom/server"; console.log(renderToString(App));',
    "client.js": 'import App from "./App.jsx"; import { hydrateRoot } from "react-dom/client"; hydrateRoot(app, App);',
  },
  "Icon.vue": {
    "App.js": `import { createSSRApp, h } from "vue"; import Icon from "./Icon.vue"; ${EACH} export default createSSRApp(() => each.map((one) => h(Icon, one)));`,
    "server.js":
      'import App from "./App.js"; import { renderToString } from "vue/server-renderer"; console.log(await renderToString(App));',
    "client.js": 'import App from "./App.js"; App.mount(app);',
  },
  "Icon.svelte": {
    "App.svelte": `<script>import Icon from "./Icon.svelte"; ${EACH}</script>{#each each as one}<Icon {...one} />{/each}`,
    "server.js":
      'import App from "./App.svelte"; import { render } from "svelte/server"; console.log(render(App).body);',
    "client.js": 'import App from "./App.svelte"; import { hydrate } from "svelte"; hydrate(App, { target: app });',
  },
};

async function built(component) {
  const here = holding(DRAWINGS).write({
    ...APPLICATIONS[component],
    ...Object.fromEntries(NAMES.map((name, at) => [`${at}.svg`, DRAWINGS[name].replaceAll("currentColor", "#080")])),
    "package.json": '{ "type": "module" }',
    "page.css": `#app { display: flex; color: #080 } img { width: ${SIDE}px; height: ${SIDE}px }`,
  });
  symlinkSync(MODULES, here.path("node_modules"));
  await here.bond({ components: component, sprites: [sprite("icons/* => out/ui.svg")] });
  await viteBuild(here, { ssr: "server.js" });
  await viteBuild(here, {
    rolldownOptions: { input: here.path("client.js"), output: { entryFileNames: "client.js" } },
  });
  return { here, markup: (await run(here, process.execPath, "dist/server.js")).trim() };
}

/** The names whose places differ in two pictures of the row. */
function unlike(a, b) {
  return NAMES.filter((_name, at) => {
    const pixels = Array.from({ length: SIDE * SIDE }, (_, n) => [at * SIDE + (n % SIDE), Math.floor(n / SIDE)]);
    const differs = ([x, y]) => a.at(x, y).some((value, channel) => Math.abs(value - b.at(x, y)[channel]) > 96);
    return pixels.filter(differs).length > 4;
  });
}

for (const component of Object.keys(APPLICATIONS)) {
  let building;
  const check = async (engine) => {
    const { here, markup } = await (building ??= built(component));
    const show = (row, script = "") =>
      renderIn(engine, here.root, `${SHEET}<div id="app">${row}</div>${script}`, POLICY);
    const sources = await show(NAMES.map((_, at) => img(`${at}.svg`)).join(""));
    assert.deepEqual(unlike(sources, await show(markup)), engine === "webkit" ? Object.keys(TINTED) : []);
    assert.deepEqual(unlike(sources, await show(markup, '<script type="module" src="/dist/client.js"></script>')), []);
  };
  inEveryEngine(
    `under a strict policy, ${component} shows logos with no script, and the rest with one`,
    check,
    stackTest,
  );
}

test.run();

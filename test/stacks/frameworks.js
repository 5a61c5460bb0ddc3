import { colourAt } from "../support/browser.js";
import { GREEN, png, RED, square } from "../support/images.js";
import { configFile, eventually } from "../support/project.js";

/** A symbol, a raster icon, and one of each that is not used. */
export const ICONS = {
  "icons/heart.svg": square(RED),
  "icons/spare.svg": square([1, 2, 3]),
  "flags/ie.png": png(16, 12, GREEN),
  "flags/ax.png": png(20, 9, [4, 5, 6]),
};

export const configWith = (settings, folder = "src/sprites", hash = "") =>
  configFile(`{ sass: false, usedIn: ["src/**"], keep: ["ax"], ${settings}, sprites: [
    sprite("icons/* => ${folder}/ui${hash}.svg"), sprite("flags/* => ${folder}/flags${hash}.png")] }`);

const PAGE = (entry) =>
  `<!doctype html><link rel="icon" href="data:,"><div id="app"></div><script type="module" src="/src/${entry}"></script>`;
const tsconfig = (options) =>
  JSON.stringify({
    compilerOptions: {
      strict: true,
      noEmit: true,
      skipLibCheck: true,
      target: "es2022",
      module: "esnext",
      moduleResolution: "bundler",
      noUnusedLocals: true,
      noUncheckedIndexedAccess: true,
      types: [],
      ...options,
    },
    include: ["src"],
  });
const viteConfig = (line, plugin) =>
  `import polymer from "polymer-sprites/vite";\n${line}\nexport default { plugins: [${plugin}polymer()] };`;

/** For each: an application with a counter, whose `view` file holds some markup. `icon` gives the markup for an icon. */
export const FRAMEWORKS = {
  react: {
    component: "src/Icon.tsx",
    files: {
      "index.html": PAGE("main.tsx"),
      "vite.config.js": viteConfig('import react from "@vitejs/plugin-react";', "react(), "),
      "tsconfig.json": tsconfig({ jsx: "react-jsx" }),
      "src/main.tsx": `import { createRoot } from "react-dom/client";\nimport { App } from "./App";\ncreateRoot(document.getElementById("app")!).render(<App />);`,
    },
    view: (markup) => ({
      "src/App.tsx": `import { useState } from "react";\nimport { Icon } from "./Icon";
export function App() { const [count, setCount] = useState(0); return <><button onClick={() => setCount(count + 1)}>{count}</button>${markup}</>; }`,
    }),
    check: ["typescript/bin/tsc"],
  },
  vue: {
    component: "src/Icon.vue",
    files: {
      "index.html": PAGE("main.js"),
      "vite.config.js": viteConfig('import vue from "@vitejs/plugin-vue";', "vue(), "),
      "tsconfig.json": tsconfig({ jsx: "preserve" }),
      "src/main.js": 'import { createApp } from "vue";\nimport App from "./App.vue";\ncreateApp(App).mount("#app");',
    },
    view: (markup) => ({
      "src/App.vue": `<script setup lang="ts">\nimport { ref } from "vue";\nimport Icon from "./Icon.vue";\nconst count = ref(0);\n</script>
<template><button @click="count++">{{ count }}</button>${markup}</template>`,
    }),
    check: ["vue-tsc/bin/vue-tsc.js"],
  },
  svelte: {
    component: "src/Icon.svelte",
    files: {
      "index.html": PAGE("main.js"),
      "vite.config.js": viteConfig('import { svelte } from "@sveltejs/vite-plugin-svelte";', "svelte(), "),
      "svelte.config.js": "export default {};",
      "tsconfig.json": tsconfig({ verbatimModuleSyntax: true }),
      "src/main.js":
        'import { mount } from "svelte";\nimport App from "./App.svelte";\nmount(App, { target: document.getElementById("app") });',
      // Svelte starts a component anew when its own file changes, so the counter is in another.
      "src/App.svelte": `<script lang="ts">\nimport View from "./View.svelte";\nlet count = $state(0);\n</script>\n<button onclick={() => count++}>{count}</button><View />`,
    },
    view: (markup) => ({
      "src/View.svelte": `<script lang="ts">\nimport Icon from "./Icon.svelte";\n</script>\n${markup}`,
    }),
    check: ["svelte-check/bin/svelte-check", "--fail-on-warnings"],
  },
};

export const TWO_ICONS =
  '<Icon name="ui/heart" id="symbol" size="30" title="Like" /><Icon name="flags/ie" id="raster" />';
export const SHOWN = { "#symbol": RED, "#raster": GREEN };

/** The starter's example: a heart in its own colours, and a lens that was drawn in black and is asked for in teal. */
export async function showsStarterIcons(page) {
  const isHeart = ([red, green]) => red > 200 && green < 130;
  await eventually(async () => isHeart(await colourAt(page, "svg[role=img]", 0.5, 0.6)));
  await eventually(async () => String(await colourAt(page, "svg[color=teal]", 4 / 32, 13.5 / 32)) === "0,128,128");
}

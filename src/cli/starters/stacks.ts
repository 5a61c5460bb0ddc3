import { existsSync } from "node:fs";
import { dependsOn } from "./starter.js";

/** A bundler or a framework that an application can be built with. */
export interface Stack {
  /** The folder for the component. */
  folder(): string;
  /** The folder for the sheets. */
  sprites(): string;
  /** The one kind of component that it takes. Default: that of the framework in package.json. */
  extension?: string;
  /** Default `Icon`. */
  componentName?(): string;
  /** Its sheets are static files, which a script in package.json builds. */
  hasNoPlugin?: true;
  /** The step that connects it to Polymer. */
  setUp: string;
}

const IMPORT_PLUGIN = 'import polymer from "polymer-sprites/vite";';

/** Nuxt 4 keeps the application in app/, and Nuxt 3 in the project's root. */
const inNuxt = (path: string): string => (existsSync("app") && !existsSync("app.vue") ? `app/${path}` : path);

export const APPLICATION_STACKS: Record<string, Stack> = {
  vite: {
    folder: () => "src",
    sprites: () => "src/sprites",
    setUp: `Add the plugin to your Vite config:
${IMPORT_PLUGIN}
export default defineConfig({ plugins: [/* your others, */ polymer()] });`,
  },
  next: {
    folder: () => (existsSync("src") ? "src/components" : "components"),
    sprites: () => "public/images",
    extension: ".jsx",
    hasNoPlugin: true,
    setUp: `Add these scripts to package.json. While you work on icons, run \`npx polymer watch\` beside the dev server.
"predev": "polymer build",
"prebuild": "polymer build"`,
  },
  webpack: {
    folder: () => "src",
    sprites: () => "src/sprites",
    setUp: `Add the plugin to your webpack or Rspack config:
const polymer = require("polymer-sprites/webpack");
module.exports = { plugins: [/* your others, */ polymer()] };`,
  },
  astro: {
    folder: () => "src/components",
    sprites: () => "src/sprites",
    extension: ".astro",
    setUp: `Add the plugin to astro.config.mjs:
${IMPORT_PLUGIN}
export default defineConfig({ vite: { plugins: [polymer()] } });`,
  },
  nuxt: {
    folder: () => inNuxt("components"),
    sprites: () => inNuxt("assets/sprites"),
    extension: ".vue",
    // These modules have an <Icon> of their own, and Nuxt names a component after its file.
    componentName: () => (["@nuxt/icon", "@nuxt/ui", "nuxt-icon"].some(dependsOn) ? "PolymerIcon" : "Icon"),
    setUp: `Add the plugin to nuxt.config.ts:
${IMPORT_PLUGIN}
export default defineNuxtConfig({ vite: { plugins: [polymer()] } });`,
  },
  sveltekit: {
    folder: () => "src/lib",
    sprites: () => "src/lib/sprites",
    extension: ".svelte",
    setUp: `Add the plugin to your Vite config:
${IMPORT_PLUGIN}
export default defineConfig({ plugins: [sveltekit(), polymer()] });`,
  },
};

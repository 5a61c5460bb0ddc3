import { existsSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { CHROMIUM, withPage } from "../support/browser.js";
import { slow, testWith } from "../support/harness.js";
import { REPO } from "../support/project.js";

export const MODULES = join(REPO, "test/stacks/node_modules");

export const stackTest = slow(testWith("Chromium, and `npm ci --prefix test/stacks`", existsSync(MODULES) && CHROMIUM));

/** Opens a page on the project, which has the engines under /stacks. It fails if the page logs an error or a warning. */
export function withStack(here, body, options, use) {
  if (!here.has("stacks")) symlinkSync(MODULES, here.path("stacks"));
  return withPage(here.root, body, options, async (page) => {
    const complaints = [];
    page.on("pageerror", ({ message }) => complaints.push(message));
    page.on(
      "console",
      (line) =>
        /error|warning/.test(line.type()) &&
        !/GL Driver|software WebGL/.test(line.text()) &&
        complaints.push(line.text()),
    );
    const result = await use(page);
    if (complaints.length > 0) throw new Error(complaints.join("\n"));
    return result;
  });
}

/** Bundles with Vite and the plugins of all three frameworks. They are loaded here, since they may not be installed. */
export async function viteBuild(here, options, { plugins = [], ...more } = {}) {
  const [{ build }, { default: react }, { default: vue }, { svelte }] = await Promise.all(
    ["vite", "@vitejs/plugin-react", "@vitejs/plugin-vue", "@sveltejs/vite-plugin-svelte"].map((name) => import(name)),
  );
  await build({
    root: here.root,
    configFile: false,
    logLevel: "error",
    plugins: [react(), vue(), svelte({ configFile: false }), ...plugins],
    ...more,
    build: { emptyOutDir: false, ...options },
  });
}

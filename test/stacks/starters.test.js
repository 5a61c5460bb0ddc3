import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { screenshot } from "../support/browser.js";
import { assert, has, test } from "../support/harness.js";
import { eventually, project } from "../support/project.js";
import { inDevAndBuilt } from "../support/vite.js";
import { MODULES, stackTest, withStack } from "./support.js";

const GAME = ["90,209,122", "255,210,63", "155,107,67", "255,248,231"];

for (const [stack, library, installed, colours] of [
  ["pixi", "pixi.js", "pixi.js", GAME],
  ["phaser", "phaser", "phaser4", GAME],
  ["maplibre", "maplibre-gl", "maplibre-gl", ["30,122,60", "194,87,26", "29,111,224", "10,125,75"]],
]) {
  const install = (here) => {
    mkdirSync(here.path("node_modules"));
    symlinkSync(join(MODULES, installed), here.path(`node_modules/${library}`));
  };
  const showsArt = async (page) => {
    await page.waitForSelector("[data-ready]", { state: "attached" });
    const seen = new Set();
    // A coin that is edge-on has none of its colour.
    const look = async () => {
      const { data } = await screenshot(page);
      const isShown = (colour) =>
        data.some(
          (_, at) => at % 4 === 0 && colour.split(",").every((value, to) => Math.abs(data[at + to] - value) < 6),
        );
      for (const colour of colours.filter(isShown)) seen.add(colour);
      return seen.size === colours.length;
    };
    await eventually(look, () => `${colours.join(" ")}, and saw ${[...seen].join(" ")}`);
  };

  stackTest(`\`init --for ${stack}\` builds with no warning, and its page shows the art`, async () => {
    const here = project();
    assert.ok((await here.cli("init", "--for", stack)).stdout.includes(`npm install ${library}\``));
    install(here);
    assert.deepEqual((await here.bond()).warnings, []);
    await withStack(here, "", { height: 220 }, async (page) => {
      await page.goto(new URL("/index.html", page.url()).href);
      await showsArt(page);
    });
  });

  stackTest(`in a Vite project, the page of \`init --for ${stack}\` works in dev and once it is built`, async () => {
    const here = project({ "package.json": '{ "devDependencies": { "vite": "*" } }' });
    has((await here.cli("init", "--for", stack)).stdout, "Vite's dev server");
    install(here);
    await here.bond();
    const local = { host: "127.0.0.1", port: 0, fs: { strict: false } };
    const options = { root: here.root, configFile: false, logLevel: "error", server: local, preview: local };
    await inDevAndBuilt(() => options, showsArt, { height: 220 });
  });
}

test.run();

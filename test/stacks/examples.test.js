import { cpSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { screenshot } from "../support/browser.js";
import { assert, test } from "../support/harness.js";
import { project, REPO } from "../support/project.js";
import { stackTest, withStack } from "./support.js";

for (const [name, colours] of [
  ["game", ["90,209,122", "255,210,63", "155,107,67", "255,248,231"]],
  ["map", ["30,122,60", "194,87,26", "29,111,224", "10,125,75"]],
]) {
  stackTest(`the ${name} example builds with no warning, and its page shows the art`, async () => {
    const here = project();
    cpSync(join(REPO, "examples", name), here.root, {
      recursive: true,
      filter: (path) => !/\/(out|node_modules|\.polymer-cache)$/.test(path),
    });
    symlinkSync(join(REPO, "test/stacks/node_modules"), here.path("node_modules"));
    assert.deepEqual((await here.bond()).warnings, []);
    await withStack(here, "", { height: 220 }, async (page) => {
      await page.goto(new URL("/index.html", page.url()).href);
      await page.waitForSelector("[data-ready]", { state: "attached" });
      const { data } = await screenshot(page);
      const isShown = (colour) =>
        data.some(
          (_, at) => at % 4 === 0 && colour.split(",").every((value, to) => Math.abs(data[at + to] - value) < 6),
        );
      assert.deepEqual(colours.filter(isShown), colours);
    });
  });
}

test.run();

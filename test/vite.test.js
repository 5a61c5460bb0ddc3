import { mkdirSync, symlinkSync } from "node:fs";
import { sprite } from "polymer-sprites";
import polymer from "polymer-sprites/vite";
import { build, createServer } from "vite";
import { newPage, screenshot, serve } from "./support/browser.js";
import { assert, browserTest, has, slow, test } from "./support/harness.js";
import { BLUE, GREEN, png, RED, YELLOW } from "./support/images.js";
import { configFile, eventually, installed, project } from "./support/project.js";

function app() {
  const here = project({
    "sprites.config.ts": configFile(
      '{ css: "src/sprites.css", sass: false, types: "src/sprites.ts", sprites: [sprite("icons/:name/* => public/images/:name.png")] }',
    ),
    "icons/ui/a.png": png(16, 16),
    "images/old/b.png": png(16, 16, GREEN),
    "index.html":
      '<link rel="icon" href="data:,"><body style="margin:0;display:flex"><span class="ui-a"></span><div class="old-b"></div><img><script type="module" src="/src/main.ts"></script>',
    "src/main.ts":
      'import "./sprites.css";\nimport "./old.scss";\nimport { sprites } from "./sprites";\ndocument.querySelector("img")!.src = sprites.ui.pages[0].url;',
    "src/old.scss": '@use "old/*.png" as old; @include old.all-old-sprites(true);',
  });
  mkdirSync(here.path("node_modules"));
  symlinkSync(installed("sass"), here.path("node_modules/sass"));
  return {
    here,
    options: { root: here.root, base: "/shop/", configFile: false, logLevel: "silent", plugins: [polymer()] },
  };
}

async function shows(page, ...colours) {
  let seen;
  // A screenshot fails or stalls if the page reloads under it.
  const look = async () =>
    (seen = await screenshot(page, 2000).then((shot) => [8, 24, 40].map((x) => shot.at(x, 8)), String));
  await eventually(
    async () => String(await look()) === String(colours),
    () => `${colours.join(" ")}, and saw ${seen}`,
  );
}

browserTest("a project built with a base shows its icons, from the config and from Sass", async () => {
  const { here, options } = app();
  await build({ ...options, build: { outDir: "site/shop", assetsInlineLimit: 0 } });
  const [server, page] = [await serve(here.path("site"), ""), await newPage()];
  try {
    await page.goto(`${server.origin}/shop/index.html`);
    await shows(page, RED, GREEN, RED);
    assert.deepEqual(
      page.requests.filter((path) => !path.startsWith("/shop/")),
      [],
    );
  } finally {
    await Promise.all([server.close(), page.close()]);
  }
});

slow(browserTest)(
  "in dev an edited icon changes the page, and a fault shows in the overlay until it is mended",
  async () => {
    const { here, options } = app();
    const server = await (await createServer({ ...options, server: { host: "127.0.0.1", port: 0 } })).listen();
    const page = await newPage();
    try {
      await page.goto(server.resolvedUrls.local[0]);
      await shows(page, RED, GREEN, RED);
      here.write({ "icons/ui/a.png": png(16, 16, BLUE) });
      await shows(page, BLUE, GREEN, BLUE);
      here.write({ "images/old/b.png": png(16, 16, YELLOW) });
      await shows(page, BLUE, YELLOW, BLUE);
      here.write({ "icons/ui/a.png": "" });
      has(await page.locator("vite-error-overlay .message").innerText(), "icons/ui/a.png is empty");
      here.write({ "icons/ui/a.png": png(16, 16) });
      await shows(page, RED, YELLOW, RED);
    } finally {
      await Promise.all([page.close(), server.close()]);
    }
  },
);

test("the config can be inline, and a fault fails the build", async () => {
  const here = project({ "index.html": "", "icons/a.png": png(2, 2) });
  const run = (rule) =>
    build({
      root: here.root,
      configFile: false,
      logLevel: "silent",
      plugins: [polymer({ sass: false, sprites: [sprite(rule)] })],
    });
  await run("icons => public/s.png");
  assert.ok(here.has("dist/s.png"));
  await assert.rejects(run("nothing/* => public/s.png"), /there is no folder/);
});

test.run();

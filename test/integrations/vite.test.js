import { mkdirSync, symlinkSync } from "node:fs";
import { sprite } from "polymer-sprites";
import polymer from "polymer-sprites/vite";
import { build, createServer } from "vite";
import { newPage, screenshot, serve, showsColours } from "../support/browser.js";
import { assert, browserTest, has, slow, test } from "../support/harness.js";
import { BLUE, GREEN, png, RED, square, YELLOW } from "../support/images.js";
import { configFile, eventually, installed, project, REPO, start } from "../support/project.js";
import { inFolder, painted, several } from "../support/smooth-art.js";
import { inDev, inDevAndBuilt } from "../support/vite.js";

const LOCAL = { host: "127.0.0.1", port: 0 };
const QUIET = { configFile: false, logLevel: "silent", server: LOCAL, preview: LOCAL };
const optionsFor = (here, base) => ({ ...QUIET, root: here.root, base, plugins: [polymer()] });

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
  return { here, options: optionsFor(here, "/shop/") };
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
    assert.deepEqual((await here.bond(undefined, { check: true })).stale, []);
  } finally {
    await Promise.all([server.close(), page.close()]);
  }
});

slow(browserTest)(
  "in dev an edited icon changes the page, and a fault shows in the overlay until it is mended",
  async () => {
    const { here, options } = app();
    await inDev(options, async (page) => {
      await shows(page, RED, GREEN, RED);
      await page.evaluate("window.isSamePage = true");
      here.write({ "icons/ui/a.png": png(16, 16, BLUE) });
      await shows(page, BLUE, GREEN, BLUE);
      here.write({ "images/old/b.png": png(16, 16, YELLOW) });
      await shows(page, BLUE, YELLOW, BLUE);
      assert.ok(await page.evaluate("window.isSamePage"));
      here.write({ "icons/ui/a.png": "" });
      has(await page.locator("vite-error-overlay .message").innerText(), "icons/ui/a.png is empty");
      here.write({ "icons/ui/a.png": png(16, 16) });
      await shows(page, RED, YELLOW, RED);
      assert.deepEqual((await here.bond(undefined, { check: true })).stale, []);
    });
  },
);

test("the config can be inline, and a fault fails the build", async () => {
  const here = project({ "index.html": "", "icons/a.png": png(2, 2) });
  const run = (rule) =>
    build({
      ...QUIET,
      root: here.root,
      plugins: [polymer({ sass: false, sprites: [sprite(rule)] })],
    });
  await run("icons => public/s.png");
  assert.ok(here.has("dist/s.png"));
  await assert.rejects(run("nothing/* => public/s.png"), /there is no folder/);
});

slow(browserTest)("a relative symbol sprite becomes a hashed asset, through the types and the manifest", async () => {
  const here = project({
    "sprites.config.ts": configFile(
      '{ sass: false, url: "relative", types: "src/sprites.ts", json: "src/sprites.json", sprites: [sprite("a/* => src/ui.svg"), sprite("a/* => public/open.svg")] }',
    ),
    "a/dot.svg": square(RED),
    "index.html": '<body><script type="module" src="/src/main.ts"></script>',
    "src/main.ts": `import { sprites } from "./sprites";\nimport manifest from "./sprites.json";
const urls = [sprites.ui.pages[0].url + "#ui", manifest.sprites.ui.pages[0].files[0].url + "#ui", sprites.open.pages[0].url + "#open"];
document.body.innerHTML = urls.map((url, at) => \`<svg id="s\${at}" width="16" height="16"><use href="\${url}-dot"/></svg>\`).join("");`,
  });
  await inDevAndBuilt(
    () => optionsFor(here, "/shop/"),
    (page) => showsColours(page, { "#s0": RED, "#s1": RED, "#s2": RED }),
  );
  has(here.list("dist").join(" "), /assets\/ui-[\w-]+\.svg/);
});

slow(browserTest)(
  "a stylesheet in public/ gets the base in what is served only, and a sheet may have & and + in its name",
  async () => {
    const here = project({
      "sprites.config.ts": configFile(
        '{ sass: "src/_s.scss", css: "public/s.css", prefix: "", sprites: [sprite("icons/:name/* => public/images/:name.png")] }',
      ),
      "icons/a&b+c/dot.png": png(16, 16),
      "src/site.scss": '@use "s"; p { @include s.polymer("a&b+c/dot"); @include s.polymer-dimensions("a&b+c/dot"); }',
      "index.html":
        '<link rel="stylesheet" href="/s.css"><link rel="stylesheet" href="/src/site.scss"><i class="dot"></i><p>',
    });
    mkdirSync(here.path("node_modules"));
    symlinkSync(installed("sass"), here.path("node_modules/sass"));
    await inDevAndBuilt(
      () => optionsFor(here, "/shop/"),
      (page) => showsColours(page, { i: RED, p: RED }),
    );
    has(here.text("dist/s.css"), '"/shop/images/a&b+c.png"');
    assert.deepEqual((await here.bond(undefined, { check: true })).stale, []);
  },
);

slow(browserTest)("in dev, classes, plain <use> and the custom element follow edits with no reload", async () => {
  const here = project({
    "sprites.config.ts": configFile(
      '{ sass: false, css: "public/s.css", components: "src/icon.js", sprites: [sprite("a/* => public/images/a.png"), sprite("b/* => public/images/b.svg")] }',
    ),
    "a/one.png": png(16, 16),
    "b/one.svg": square(RED),
    "index.html": `<link rel="stylesheet" href="/s.css"><script type="module" src="/src/icon.js"></script>
<i class="a-one"></i><svg id="plain" class="b-one"><use href="/images/b.svg#b-one"/></svg><polymer-icon name="b/two"></polymer-icon><i class="a-0"></i>`,
  });
  await inDev(optionsFor(here), async (page) => {
    await showsColours(page, { ".a-one": RED, "#plain": RED });
    await page.evaluate("window.isSamePage = true");
    here.write({
      "a/one.png": png(16, 16, BLUE),
      "a/0.png": png(16, 16, GREEN),
      "b/one.svg": square(BLUE),
      "b/two.svg": square(YELLOW),
    });
    await showsColours(page, { ".a-one": BLUE, ".a-0": GREEN, "#plain": BLUE, "polymer-icon svg": YELLOW });
    // What is drawn later has the old URL, for which the browser has the old sheet.
    await page.evaluate(
      `document.body.insertAdjacentHTML("beforeend", '<svg id="late" class="b-one"><use href="/images/b.svg#b-one"/></svg>')`,
    );
    await showsColours(page, { "#late": BLUE });
    assert.ok(await page.evaluate("window.isSamePage"));
  });
});

slow(test)("`vite build --watch` builds again for a new icon, and for an image that Sass uses", async () => {
  const { here, options } = app();
  const watcher = await build({ ...options, build: { watch: {}, assetsInlineLimit: 0 } });
  const bundled = (text) =>
    eventually(() => {
      try {
        return here.list("dist").some((file) => file.endsWith(".css") && here.text(`dist/${file}`).includes(text));
      } catch {
        return false;
      }
    }, text);
  try {
    await bundled(".ui-a");
    here.write({ "icons/more/b.png": png(4, 4) });
    await bundled(".more-b");
    here.write({ "images/old/c.png": png(4, 4) });
    await bundled(".old-c");
  } finally {
    await watcher.close();
  }
});

slow(test)("a dev server that was restarted with the same plugin lets the process end", async () => {
  const { here } = app();
  for (const [name, from] of [
    ["vite", installed("vite")],
    ["polymer-sprites", REPO],
  ])
    symlinkSync(from, here.path(`node_modules/${name}`));
  here.write({
    "run.mjs": `import { copyFileSync, readFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import polymer from "polymer-sprites/vite";
import { createServer } from "vite";
const server = await createServer({ ...${JSON.stringify(QUIET)}, plugins: [polymer()] });
await server.listen();
await server.restart();
copyFileSync("icons/ui/a.png", "icons/ui/late.png");
while (!readFileSync("src/sprites.css", "utf8").includes("late")) await setTimeout(20);
await server.close();`,
  });
  const { child, done } = start(process.execPath, ["run.mjs"], here.root);
  await eventually(() => child.exitCode !== null).finally(() => child.kill());
  assert.equal((await done).code, 0, (await done).stderr);
});

slow(browserTest)("in dev, a sheet with a hash in its name is replaced with no reload", async () => {
  const here = project({
    "sprites.config.ts": configFile(
      '{ sass: false, url: "relative", components: "src/icon.js", sprites: [sprite("b/* => src/b-:hash.svg")] }',
    ),
    "b/one.svg": square(RED),
    "index.html": '<script type="module" src="/src/icon.js"></script><polymer-icon name="b/one"></polymer-icon>',
  });
  await inDev(optionsFor(here), async (page) => {
    await showsColours(page, { svg: RED });
    await page.evaluate("window.isSamePage = true");
    for (const colour of [BLUE, GREEN, RED]) {
      here.write({ "b/one.svg": square(colour) });
      await showsColours(page, { svg: colour });
    }
    assert.equal(await page.evaluate("window.isSamePage"), true);
  });
});

slow(test)("in dev, an edit to a large sprite is built quickly, and then in full", async () => {
  const here = project(inFolder("art", several("painted", 8, 128)));
  const sizes = [];
  const onSpriteSaved = ({ bytes }) => void sizes.push(bytes);
  const config = { sass: false, onSpriteSaved, sprites: [sprite("art => public/s.png")] };
  const server = await (await createServer({ ...QUIET, root: here.root, plugins: [polymer({ config })] })).listen();
  try {
    here.write({ "art/painted-a.png": painted(50, 128) });
    await eventually(() => sizes.length === 3);
  } finally {
    await server.close();
  }
  const [, quick, full] = sizes;
  assert.ok(quick > 1.5 * full, String(sizes));
});

test("a config's plugins run under Vite", async () => {
  const plugin = `{ name: "mine", provide: () => [{ name: "a.svg", data: '${square(RED)}' }],
    emit: (sprites) => [{ path: "src/names.js", data: \`console.log("has \${Object.keys(sprites.s.sources)}");\` }] }`;
  const here = project({
    "sprites.config.ts": configFile(
      `{ sass: false, plugins: [${plugin}], sprites: [sprite("mine:* => public/s.svg")] }`,
    ),
    "index.html": '<script type="module" src="/src/names.js"></script>',
  });
  await build(optionsFor(here, "/"));
  has(here.text("dist/s.svg"), 'id="s-a"');
  has(here.text(`dist/assets/${here.list("dist/assets")[0]}`), "has a");
});

test.run();

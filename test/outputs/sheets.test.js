import { pathToFileURL } from "node:url";
import { sprite } from "polymer-sprites";
import { gridOf, img, render, screenshot, span, withPage } from "../support/browser.js";
import { compileSass, rulesOf, SASS_PACKAGES, styleOf } from "../support/css.js";
import { assert, browserTest, has, isNear, slow, test } from "../support/harness.js";
import { BLUE, GREEN, noise, PAGE, png, RED, YELLOW, square } from "../support/images.js";
import { eventually, installed, project } from "../support/project.js";

const LINK = '<link rel="stylesheet" href="/out/s.css"><body style="display:flex;align-items:start">';
const COLOURS = { a: RED, b: GREEN, c: BLUE, d: YELLOW };
const squares = () =>
  project(
    Object.fromEntries(Object.entries(COLOURS).map(([name, colour]) => [`art/${name}.png`, png(16, 16, colour)])),
  );
const build = (here, options, target = "out/s.png") =>
  here.bond({
    css: "out/s.css",
    sass: "out/_m.sass",
    sprites: [sprite(`art => ${target}`, { name: "s", ...options })],
  });
const row = (style) =>
  LINK +
  Object.keys(COLOURS)
    .map((name) => span(`s-${name}`, style))
    .join("")
    .replaceAll("<span", "<span ");
const show = (here, style, options) => render(here.root, `<div style="display:flex">${row(style)}</div>`, options);
const centres = (shot, side = 16) => [0, 1, 2, 3].map((at) => shot.at(at * side + side / 2, side / 2));

slow(browserTest)(
  "every class of the flags and the coins shows its source exactly, from a file and from a data URI",
  async () => {
    const here = project();
    const sets = {
      flags: here.copy(installed("famfamfam-flags/dist/png"), "art/flags"),
      coins: here.copy(installed("cryptocurrency-icons/32/color"), "art/coins"),
    };
    const icons = Object.entries(sets).flatMap(([set, files]) =>
      files.map((file) => [`art/${set}/${file}`, `${set}-${file.slice(0, -4)}`]),
    );
    const grid = gridOf(34);
    const expected = await render(here.root, grid.html(icons.map(([path]) => img(path))));
    for (const [target, layout] of [
      ["out/:name.png", "packed"],
      [":data_uri", "vertical"],
    ]) {
      await here.bond({
        css: "out/s.css",
        quantise: false,
        optimise: 0,
        layout,
        padding: 2,
        sprites: [sprite(`art/:name/* => ${target}`)],
      });
      const actual = await render(
        here.root,
        `<link rel="stylesheet" href="/out/s.css">${grid.html(icons.map(([, name]) => span(name)))}`,
      );
      assert.deepEqual(
        grid
          .compare(expected, actual, icons.length)
          .flatMap(({ most }, at) => (most > 0 ? `${icons[at][1]} ${most}` : [])),
        [],
      );
    }
    assert.equal(
      here.text("out/s.css").split("base64,").length - 1,
      here.manifest("flags").pages.length + here.manifest("coins").pages.length,
    );
  },
);

slow(browserTest)(
  "a state follows its pseudo-class or its own class, on any page, and active beats hover",
  async () => {
    const here = project({
      "art/ok.png": png(16, 16),
      "art/ok~hover.png": png(16, 16, GREEN),
      "art/ok~active.png": png(16, 16, BLUE),
      "art/ok~old.png": png(16, 16, YELLOW),
    });
    for (const options of [{}, { maxSize: 16 }]) {
      await build(here, options);
      await withPage(
        here.root,
        `${LINK}<div style="display:flex">${span("s-ok")}${span("s-ok s-ok~hover")}${span("s-ok~old")}</div>`,
        {},
        async (page) => {
          const shows = async (colour) => {
            await page.waitForLoadState("networkidle");
            assert.deepEqual(centres(await screenshot(page)).slice(0, 3), [colour, GREEN, YELLOW]);
          };
          await page.evaluate(() =>
            Promise.all(
              ["", ".2", ".3", ".4"].map((n) =>
                Object.assign(new Image(), { src: `/out/s${n}.png` })
                  .decode()
                  .catch(() => 0),
              ),
            ),
          );
          await page.mouse.move(200, 100);
          await shows(RED);
          await page.mouse.move(8, 8);
          await shows(GREEN);
          await page.mouse.down();
          await shows(BLUE);
        },
      );
    }
  },
);

test("a size that every source has is written once, and still holds for each class", async () => {
  const here = squares().write({ "art/e~hover.png": png(16, 16) });
  await build(here, {});
  const size = { width: "16px", height: "16px" };
  const sizeOf = (selector) => (({ width, height }) => ({ width, height }))(styleOf(here.text("out/s.css"), selector));
  // The state has no base image, so it stands outside the shared rule.
  assert.equal(here.text("out/s.css").match(/width/g).length, 2);
  assert.deepEqual([".s-a", ".s-d", ".s-e:hover"].map(sizeOf), [size, size, size]);

  await build(here.write({ "art/d.png": png(8, 16) }), {});
  assert.deepEqual([".s-a", ".s-d"].map(sizeOf), [size, { ...size, width: "8px" }]);
});

test("Compass's separators know four states, and a custom selector gets states too", async () => {
  const here = project(
    Object.fromEntries(["ok", "ok_hover", "ok_checked", "no_hover"].map((name) => [`art/${name}.png`, png(2, 2)])),
  );
  await build(here, { states: "_", selector: ({ className, name }) => `.${className}::before, [data-a="${name},"]` });
  const states = rulesOf(here.text("out/s.css"))
    .map(([selector]) => selector)
    .filter((selector) => /:(hover|checked)/.test(selector));
  assert.deepEqual(states, ['.s-ok_hover::before,[data-a="ok_hover,"],.s-ok:hover::before,[data-a="ok,"]:hover']);
});

slow(browserTest)("a repeating source tiles without a seam, in a stack and beside a packed page", async () => {
  const here = project({ "art/bar.png": png(3, 4, (x) => [RED, GREEN, BLUE][x]), "art/wide.png": png(16, 16, YELLOW) });
  for (const layout of ["vertical", "packed"]) {
    await build(here, { layout, overrides: { bar: { repeat: "x" } } });
    const shot = await render(here.root, LINK + span("s-bar", "display:block;width:100px"));
    for (let x = 0; x < 100; x++) assert.deepEqual(shot.at(x, 2), [RED, GREEN, BLUE][x % 3]);
  }
});

slow(browserTest)("percent units scale with the box, and rem with the root's font", async () => {
  const here = squares();
  for (const [units, style] of [
    ["%", "width:48px;height:48px"],
    ["em", "font-size:48px"],
    ["rem", ""],
  ]) {
    await build(here, { units, layout: "grid", padding: 2 });
    const shot = await render(
      here.root,
      `<style>html{font-size:${units === "rem" ? 48 : 16}px}</style><div style="display:flex">${row(style)}</div>`,
    );
    Object.values(COLOURS).forEach((colour, at) =>
      assert.deepEqual([shot.at(at * 48 + 3, 3), shot.at(at * 48 + 44, 44)], [colour, colour], units),
    );
    assert.deepEqual(shot.at(10, 50), PAGE);
  }
});

browserTest("past maxSize a sprite goes on in further pages", async () => {
  const here = squares();
  await build(here, { maxSize: 40, padding: 2, url: "/out/:name.png" });
  const shot = await show(here);
  assert.deepEqual(
    [centres(shot), shot.requests.slice(2).toSorted()],
    [Object.values(COLOURS), ["/out/s.2.png", "/out/s.png"]],
  );
  assert.deepEqual(
    Object.values(here.manifest("s").sources).map(({ page }) => page),
    [0, 0, 1, 1],
  );
});

slow(browserTest)("WebP, AVIF and JPEG targets show", async () => {
  const here = squares();
  for (const format of ["webp", "avif", "jpg"]) {
    await build(here, {}, `out/s.${format}`);
    centres(await show(here)).forEach((colour, at) => isNear(colour, Object.values(COLOURS)[at], 5));
  }
});

browserTest("of the alternates only the smallest is fetched", async () => {
  const here = squares();
  await build(here.write({ "art/photo.png": noise(90, 90) }), {
    alternates: ["webp", "avif"],
    quality: 60,
    quantise: false,
    minQuality: 0,
  });
  const { files } = here.manifest("s").pages[0];
  assert.deepEqual([files.length, files[0].format], [3, "png"]);
  const shot = await show(here);
  assert.deepEqual(shot.requests.slice(2), [files.toSorted((a, b) => a.bytes - b.bytes)[0].url]);
  isNear(centres(shot)[2], BLUE, 12);
  has(here.text("out/s.css"), 'background-image: url("/out/s.png");\n  background-image: image-set(');
});

for (const name of SASS_PACKAGES) {
  test(`the mixins take offsets, refuse unknown names and raise no warning in ${name}`, async () => {
    const here = squares();
    const sprites = [
      sprite("art => out/s.png"),
      sprite("art => :data_uri", { name: "inline" }),
      sprite("art => out/r.png", { units: "rem", densities: [1, 2] }),
    ];
    const uses = `.a { @include polymer("s/b", 2px, 3px); color: red; } .b { @include polymer-pos("s/c", right); @include polymer-dimensions("s/c"); }
      .c { @include polymer("inline/b"); } .d { @include polymer("inline/c", 0, 1px); } .e { @include polymer-position("r/b", 0, 2px); } .f { @include polymer("r/a"); color: red; }`;
    for (const [sass, load] of [
      ["out/_m.sass", '@use "m" as *;'],
      ["out/_m.scss", '@import "m";'],
    ]) {
      await here.bond({ sass, sprites });
      const compile = (source) => compileSass(load + source, { loadPaths: [here.path("out")] }, name);
      const { css, warnings } = await compile(uses);
      assert.deepEqual(warnings, []);
      assert.deepEqual(styleOf(css, ".a"), { background: "url(/out/s.png) 2px -33px no-repeat", color: "red" });
      assert.deepEqual(styleOf(css, ".b"), { "background-position": "right -72px", width: "16px", height: "16px" });
      assert.deepEqual(
        [styleOf(css, ".d")["background-position"], styleOf(css, ".e")["background-position"]],
        ["0 -71px", "0 calc(-2.25rem + 2px)"],
      );
      has(styleOf(css, ".c")["background-image"], "url(data:image/png;base64,");
      assert.deepEqual([css.split("base64,").length - 1, styleOf(css, ".f")["background-size"]], [1, "1rem 7.75rem"]);
      await assert.rejects(compile('.a { @include polymer("s/nope"); }'), /has no source.*s\/nope/);
    }
  });
}

browserTest("the preview opens from disk, shows icons through their CSS, searches, copies and compares", async () => {
  const here = squares().write({ "art/photo.png": noise(40, 40) });
  await here.bond({ preview: "p.html", sprites: [sprite("art => out/s.png")] });
  here.remove("out");
  await withPage(here.root, "", { permissions: ["clipboard-read", "clipboard-write"], height: 800 }, async (page) => {
    await page.goto(pathToFileURL(here.path("p.html")).href);
    const box = await page.locator(".s-b").boundingBox();
    assert.deepEqual(
      (await screenshot(page))
        .at(Math.round(box.x) + 8, Math.round(box.y) + 8)
        .map((value, at) => Math.abs(value - GREEN[at]) < 12),
      [true, true, true],
    );
    await page.locator("summary").click();
    has(
      await page.locator("main").innerText(),
      /5 sources · [\d.]+ kB → [\d.]+ kB/,
      /Worst source: photo, with [a-z ]+\n\d+\.\d dB/,
    );
    await page.getByLabel("Search icons").fill("phot");
    assert.deepEqual(await page.locator("li:visible").allInnerTexts(), ["photo\n40×40"]);
    await page.locator("li:visible button").click();
    await page.getByText("Copied s-photo").waitFor();
    await page.getByText("Dark").click();
    assert.ok((await screenshot(page)).at(5, 700).every((value) => value < 40));
  });
});

slow(browserTest)(
  "the preview fits a phone, follows the system's dark mode, and jumps to a sprite and to its sheets",
  async () => {
    const many = Array.from({ length: 900 }, (_, at) => [`many/i${at}.png`, png(2, 2)]);
    const here = project({ ...Object.fromEntries(many), "many/photo.png": noise(400, 20), "svg/dot.svg": square(RED) });
    await here.bond({
      preview: "p.html",
      layout: "packed",
      sprites: [sprite("many => out/a.png"), sprite("svg => out/b.svg")],
    });
    await withPage(here.root, here.text("p.html"), { width: 360, height: 640, colorScheme: "dark" }, async (page) => {
      const isInView = async (locator) => Math.abs((await locator.boundingBox()).y - 320) < 320;
      assert.equal(await page.evaluate("getComputedStyle(document.querySelector('h1')).color"), "rgb(232, 234, 242)");
      await page.getByRole("link", { name: "Sheets and quality" }).click();
      await eventually(() => isInView(page.getByText("Worst source: photo")));
      const { x, width } = await page.locator("[data-compare] [data-source]").boundingBox();
      assert.ok(x + width < 360 && (await page.evaluate("document.documentElement.scrollWidth")) <= 360);
      await page.getByRole("link", { name: "b 1" }).click();
      await eventually(() => isInView(page.getByTitle("dot")));
    });
  },
);

test("a click in the preview copies markup, a mixin or the component, whichever the project has", async () => {
  const here = project({ "a/x.png": png(2, 2), "b/{y}.svg": square(RED) });
  const copied = async (settings) => {
    await here.bond({ ...settings, preview: "p.html", sprites: [sprite("a => out/a.png"), sprite("b => out/b.svg")] });
    const texts = [...here.text("p.html").matchAll(/<button data-copy="([^"]*)"/g)];
    return texts.map(([, text]) =>
      text.replace(/&(\w+);/g, (_, name) => ({ lt: "<", gt: ">", quot: '"', amp: "&" })[name]),
    );
  };
  assert.deepEqual(await copied({ css: "s.css" }), [
    '<span class="a-x"></span>',
    '<svg width="16" height="16"><use href="/out/b.svg#b-{y}"/></svg>',
  ]);
  assert.equal((await copied({ sass: "s.scss" }))[0], '@include polymer("a/x");');
  assert.deepEqual(await copied({ components: "Icon.svelte" }), ['<Icon name="a/x" />', '<Icon name="b/&#123;y}" />']);
  assert.equal((await copied({ components: "icon.js" }))[0], '<polymer-icon name="a/x"></polymer-icon>');
});

browserTest("the preview shows icons first, whole, and with their whole names", async () => {
  const name = (end) => `applications-development-and-translation-${end}`;
  const shaded = Array.from({ length: 10 }, (_, at) => [`big/${name(at)}.png`, noise(128, 128, at + 1)]);
  const here = project({ ...Object.fromEntries(shaded), "big/wide.png": png(900, 40), "small/dot.png": png(16, 16) });
  await here.bond({ preview: "p.html", sprites: [sprite(":name/* => out/:name.png")] }, { fast: true });
  for (const width of [1100, 375]) {
    await withPage(here.root, here.text("p.html"), { width, height: 800 }, async (page) => {
      const faults = await page.locator("li button").evaluateAll(
        (tiles) =>
          tiles.filter((tile) => {
            const [stage, icon] = ["[data-stage]", "[class]"].map((part) =>
              tile.querySelector(part).getBoundingClientRect(),
            );
            const label = tile.querySelector("small");
            const isInside = icon.left >= stage.left && icon.right <= stage.right && icon.bottom <= stage.bottom;
            return !isInside || label.scrollWidth > label.clientWidth;
          }).length,
      );
      assert.equal(faults, 0);
      assert.equal((await page.getByTitle(name(0)).locator("[class]").boundingBox()).width, 128);
      assert.equal(await page.locator("figure:visible").count(), 0);
      await page.getByText("Chequered").click();
    });
  }
});

test.run();

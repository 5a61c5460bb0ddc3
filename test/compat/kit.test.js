import { iconKit, sprite } from "polymer-sprites";
import { screenshot, span, withPage } from "../support/browser.js";
import { compileSass, rulesOf, styleOf } from "../support/css.js";
import { assert, browserTest, has, isNear, refuses, slow, test } from "../support/harness.js";
import { decode, PAGE, random, svg } from "../support/images.js";
import { project } from "../support/project.js";

const square = (colour, size = 'width="16" height="16"') =>
  svg(
    `<linearGradient id="g"><stop stop-color="${colour}"/></linearGradient><rect width="999" height="999" fill="url(#g)"/>`,
    size,
  );
const ICONS = {
  "svg/ui/up.svg": square("#f00"),
  "svg/ui/up~hover.svg": square("#0f0"),
  "svg/more/down.svg": square("#00f"),
};
const VARIANTS = ["png-data", "png-sprite", "svg-data", "svg-sprite"];

const EVERY_FLAG =
  "kit -o css --sassout sass -c -s site -p i -dkq -l 1 -e https://cdn.test/ --scour x -v svg/ui other/ui".split(" ");

async function wholeKit() {
  const here = project({ ...ICONS, "other/ui/left.svg": square("#ff0") });
  const before = here.stamps("svg");
  return { here, before, ...(await here.cli(...EVERY_FLAG)) };
}

test("the command takes iconizr's flags, says what it made, and makes it only once", async () => {
  const { here, code, stdout, stderr } = await wholeKit();
  assert.equal(code, 0, stderr);
  has(stderr, "SVGO");
  has(stdout, "3 icons", "css/iconizr-preview.html");
  has((await here.cli(...EVERY_FLAG)).stdout, /^unchanged/);
});

test("the command writes every part of the kit, and leaves its sources alone", async () => {
  const { here, before } = await wholeKit();
  const all = [...VARIANTS, "png-single", "svg-single"].toSorted();
  const images = [
    ["ui~1", "ui~1", "up", "up~hover"],
    ["ui~2", "ui~2", "left"],
  ].flatMap(([folder, ...stems]) => stems.flatMap((stem) => [`${folder}/${stem}.png`, `${folder}/${stem}.svg`]));
  const texts = [
    ...all.flatMap((one) => [`iconizr-${one}.css`, `iconizr-${one}-preview.html`]),
    "iconizr-loader-fragment.html",
    "iconizr-preview.html",
  ];
  assert.deepEqual(
    [here.list("css"), here.list("sass"), here.stamps("svg")],
    [[...images, ...texts].toSorted(), all.map((one) => `site-${one}.scss`), before],
  );
  has(
    here.text("css/iconizr-loader-fragment.html"),
    '<noscript><link rel="stylesheet" href="https://cdn.test/css/iconizr-png-sprite.css">',
  );
});

test("a kit's CSS and SCSS give iconizr's classes the same styles", async () => {
  const { here } = await wholeKit();
  const css = here.text("css/iconizr-png-sprite.css");
  assert.deepEqual(
    rulesOf(css)
      .slice(0, 4)
      .map(([selector]) => selector),
    [".i-up,.i-up\\:regular", ".i-up-dims", ".i-up:hover,.i-up\\:hover", ".i-up-dims:hover,.i-up\\:hover-dims"],
  );
  const compiled = await compileSass(here.text("sass/site-png-sprite.scss"));
  for (const selector of [".i-up:hover", ".i-left", ".i-up-dims"])
    assert.deepEqual(styleOf(compiled.css, selector), styleOf(css, selector));
  assert.equal(styleOf(css, ".i-up:hover")["background-position"], "0 -16px");
});

test("a kit with no folder to go in, or with a level out of range, is wrong usage", async () => {
  const here = project(ICONS);
  assert.deepEqual(
    [(await here.cli("kit", "svg/ui")).code, (await here.cli("kit", "-o", "css", "-l", "12", "svg/ui")).code],
    [2, 2],
  );
});

test("default size, maximum size and padding shape each icon", async () => {
  const here = project({
    "svg/ui/bare.svg": square("#f00", 'viewBox="0 0 4 4"'),
    "svg/ui/wide.svg": square("#00f", 'width="100" height="50"'),
  });
  await here.bond({
    sprites: [
      iconKit("svg/:name/* => css", { width: 20, height: 20, maxwidth: 40, padding: 3, dims: true, keep: true }),
    ],
  });
  const css = here.text("css/iconizr-svg-single.css");
  assert.deepEqual(
    [styleOf(css, ".icon-bare-dims"), styleOf(css, ".icon-wide-dims")],
    [
      { width: "26px", height: "26px" },
      { width: "46px", height: "26px" },
    ],
  );
  const wide = await decode(here.bytes("css/ui/wide.png"));
  assert.deepEqual(
    [wide.at(2, 10)[3], wide.at(3, 3), wide.at(42, 22), wide.at(43, 10)[3]],
    [0, [0, 0, 255, 255], [0, 0, 255, 255], 0],
  );
  await refuses(here.bond({ sprites: [iconKit("svg/:name/* => svg")] }), "holds its sources");
});

test("building one sprite never takes a kit's files away", async () => {
  const here = project(ICONS);
  const config = { sprites: [iconKit("svg/more => css"), sprite("svg/more => out/s.png")] };
  await here.bond(config);
  const before = here.contents("css");
  await here.write({ "css/iconizr-png-data.css": "edited" }).bond(config, { sprites: ["s"] });
  assert.deepEqual(here.contents("css"), before);
});

test("a folder with a data URI over the limit falls back on its sprite, for that type alone", async () => {
  const next = random(4);
  const busy = Array.from(
    { length: 60 },
    () =>
      `<circle cx="${(next() * 16).toFixed(2)}" cy="${(next() * 16).toFixed(2)}" r="1" fill="#${100 + Math.floor(next() * 899)}"/>`,
  );
  const here = project({ ...ICONS, "svg/ui/busy.svg": svg(busy.join("")) });
  const { notes } = await here.bond({ sprites: [iconKit("svg/:name/* => css", { svg: 1024 })] });
  const image = (file, name) =>
    styleOf(here.text(`css/iconizr-${file}.css`), `.icon-${name}`)["background-image"].slice(0, 14);
  assert.deepEqual(
    [image("svg-data", "up"), image("svg-data", "down"), image("png-data", "up"), notes.length],
    ["url(ui/ui.svg)", "url(data:image", "url(data:image", 1],
  );
});

slow(browserTest)("the loader chooses each of its four stylesheets, and each shows the icons", async () => {
  const here = project(ICONS);
  await here.bond({ sprites: [iconKit("svg/:name/* => css", { dims: true })] });
  const noSvg = "document.implementation.hasFeature = () => false;";
  const noData =
    "Image = function () { const image = new DocumentFragment(); setTimeout(() => image.onerror()); return image; };";
  const icons = ["icon-up icon-up-dims", "icon-up:hover icon-up-dims", "icon-down icon-down-dims"]
    .map((classes) => span(classes, "display:block;margin-left:20px"))
    .join("");
  const cases = [
    ["", "svg-data"],
    [noData, "svg-sprite"],
    [noSvg, "png-data"],
    [noSvg + noData, "png-sprite"],
    [undefined, "png-sprite"],
  ];
  for (const [lack, variant] of cases) {
    await withPage(
      here.root,
      `<script>${lack}</script>${here.text("css/iconizr-loader-fragment.html")}${icons}`,
      { javaScriptEnabled: lack !== undefined },
      async (page) => {
        await page.waitForLoadState("networkidle");
        assert.deepEqual(
          page.requests.filter((path) => path.endsWith(".css")),
          [`/css/iconizr-${variant}.css`],
        );
        const shot = await screenshot(page);
        [[255, 0, 0], [0, 255, 0], [0, 0, 255], PAGE].forEach((colour, at) => isNear(shot.at(28, at * 16 + 8), colour));
      },
    );
  }
});

test("a kit takes no option from the top of the config, and its files do not reach the saved hook", async () => {
  const [here, saved] = [project(ICONS), []];
  const onSpriteSaved = ({ path }) => saved.push(path);
  await here.bond({ prefix: "top", onSpriteSaved, sprites: [iconKit("svg/ui/* => kit", { level: 0 })] });
  has(here.text("kit/iconizr-svg-sprite.css"), ".icon-up");
  assert.deepEqual(saved, []);
});

test.run();

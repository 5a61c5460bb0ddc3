// Icons among the rules, the policies and the layouts of real pages.
import { sprite } from "polymer-sprites";
import { colourAt, img, render, showsColours, withPage } from "../support/browser.js";
import { openIn } from "../support/engines.js";
import { assert, browserTest, inEveryEngine, slow, test } from "../support/harness.js";
import { BLUE, GREEN, noise, PAGE, png, RED, square, svg } from "../support/images.js";
import { project } from "../support/project.js";

const LOADS = '<script type="module" src="/icon.js"></script>';
const STYLES = '<link rel="stylesheet" href="/out/s.css">';
const WORDS = `<p>${"Words that wrap. ".repeat(40)}</p>`;
const sizesOf = (page, selector) =>
  page.$$eval(selector, (all) =>
    all.map((one) => one.getBoundingClientRect()).map(({ width, height }) => `${width}×${height}`),
  );

async function site(more = {}) {
  const here = project({
    "pix/wide.png": png(32, 16, GREEN),
    "pix/other.png": png(40, 40, BLUE),
    "ui/wide.svg": svg(`<path d="M0 0h32v16H0z" fill="rgb(${RED})"/>`, 'viewBox="0 0 32 16"'),
  });
  const sprites = [sprite("pix => out/pix.png", { padding: 0 }), sprite("ui => out/ui.svg")];
  await here.bond({ components: "icon.js", css: "out/s.css", sprites, ...more });
  return here;
}

browserTest("in a flex row, beside text that wraps, an icon keeps its size", async () => {
  const icons = [
    '<span class="it pix-wide"></span>',
    '<svg class="it ui-wide"><use href="/out/ui.svg#ui-wide"/></svg>',
    ...["", 'size="2em"', 'size="calc(1em + 16px)"'].map(
      (size) => `<polymer-icon class="it" name="pix/wide" ${size}></polymer-icon>`,
    ),
  ];
  const rows = icons.map((icon) => `<div style="display:flex;width:200px">${icon}${WORDS}</div>`);
  await withPage((await site()).root, STYLES + LOADS + rows.join(""), {}, async (page) => {
    await page.waitForSelector("polymer-icon svg");
    assert.deepEqual(new Set(await sizesOf(page, ".it, polymer-icon svg")), new Set(["32×16"]));
  });
});

browserTest("`hidden` hides an icon, and so does a utility once the stylesheet is in a layer", async () => {
  const here = (await site()).write({
    "page.css":
      '@layer components, utilities; @import "/out/s.css" layer(components); @layer utilities { .hidden { display: none } }',
  });
  const icons = '<i class="pix-wide" hidden></i><polymer-icon name="pix/wide" hidden></polymer-icon>';
  for (const body of [STYLES + icons, '<link rel="stylesheet" href="/page.css"><i class="pix-wide hidden"></i>']) {
    await withPage(here.root, `${LOADS}${body}<b class="pix-wide"></b>`, {}, async (page) => {
      assert.deepEqual(
        [new Set(await sizesOf(page, "i, polymer-icon")), await sizesOf(page, "b")],
        [new Set(["0×0"]), ["32×16"]],
      );
    });
  }
});

browserTest("the custom element takes a size from CSS, and a name that was set before it was defined", async () => {
  const body = `<style>@layer utilities { .big { width: 64px; height: 64px } }</style>
    <polymer-icon class="big" name="pix/wide"></polymer-icon><polymer-icon class="big" id="early"></polymer-icon>
    <script>early.name = "ui/wide"</script>${LOADS}`;
  await withPage((await site()).root, body, {}, async (page) => {
    await showsColours(page, { "polymer-icon": GREEN, "#early": RED });
    assert.deepEqual(await sizesOf(page, "svg"), ["64×64", "64×64"]);
    // It keeps its proportions, and no neighbour in the sheet shows in the room that is left.
    for (const down of [0.1, 0.9]) assert.deepEqual(await colourAt(page, "polymer-icon", 0.5, down), PAGE);
    await page.evaluate('early.name = "pix/other"');
    await showsColours(page, { "#early": BLUE });
  });
});

slow(browserTest)("a raster icon is printed", async () => {
  for (const densities of [[1], [1, 2]]) {
    await withPage(
      (await site({ densities })).root,
      `${LOADS}<polymer-icon name="pix/wide"></polymer-icon>`,
      {},
      async (page) => {
        await showsColours(page, { "polymer-icon": GREEN });
        assert.ok((await page.pdf()).includes("/Subtype /Image"));
      },
    );
  }
});

inEveryEngine(
  "a raster icon is its source, whatever rules the page has for images, and makes it no larger",
  async (engine) => {
    const sources = { "a/0.png": noise(17, 9, 1), "a/1.png": png(1200, 1200, RED), "a/2.png": noise(31, 7, 3) };
    const here = project(sources);
    const row = (
      cells,
    ) => `<style>img, picture { margin: 9px; border-radius: 50%; max-width: 5px } p > img { all: unset }</style>
    ${cells.map((cell) => `<p style="display:flex;margin:4px">${cell}</p>`).join("")}`;
    const theirs = await (await openIn(engine, here.root, row([img("a/0.png"), img("a/2.png")]))).picture();
    for (const densities of [[1], [1, 2]]) {
      await here.bond({
        components: "icon.js",
        sprites: [sprite("a => out/a.png", { densities, padding: 0, quantise: false, optimise: false })],
      });
      const page = await openIn(
        engine,
        here.root,
        LOADS + row([0, 2].map((at) => `<polymer-icon name="a/${at}"></polymer-icon>`)),
      );
      assert.ok((await page.picture()).data.equals(theirs.data), `at densities ${densities}`);
      assert.ok(
        await page.evaluate(
          "document.documentElement.scrollWidth <= innerWidth && document.documentElement.scrollHeight <= innerHeight",
        ),
      );
      assert.deepEqual(
        page.requests.filter((path) => path.startsWith("/out/")),
        ["/out/a.png"],
      );
    }
  },
);

browserTest('with `currentColor: "auto"`, an icon of one colour follows the text, also in forced colours', async () => {
  const half = (fill, x) => `<path d="M${x} 0h8v16h-8z" fill="${fill}"/>`;
  const drawings = {
    bare: svg('<path d="M0 0h16v16H0z"/>'),
    stated: square(RED),
    spelt: svg(half("red", 0) + half("#F00", 8)),
    two: svg(half(`rgb(${RED})`, 0) + half("#fff", 8)),
    shaded: svg(
      `<linearGradient id="g"><stop stop-color="rgb(${RED})"/><stop offset="9" stop-color="rgb(${RED})"/></linearGradient>${half("url(#g)", 0)}`,
    ),
  };
  const here = project(Object.fromEntries(Object.entries(drawings).map(([name, text]) => [`ui/${name}.svg`, text])));
  await here.bond({ components: "icon.js", sprites: [sprite("ui => out/ui.svg", { svg: { currentColor: "auto" } })] });
  const icons = Object.keys(drawings).map(
    (name) =>
      `<polymer-icon name="ui/${name}" style="position:absolute;top:0;left:${Object.keys(drawings).indexOf(name) * 16}px"></polymer-icon>`,
  );
  const body = `${LOADS}<div style="color:rgb(${BLUE})">${icons.join("")}</div>`;
  const coloursIn = ({ at }) => icons.map((_, place) => at(place * 16 + 4, 8));
  assert.deepEqual(coloursIn(await render(here.root, body)), [BLUE, BLUE, BLUE, RED, RED]);
  await withPage(here.root, body, { forcedColors: "active", colorScheme: "dark" }, (page) =>
    showsColours(page, { "polymer-icon": [255, 255, 255] }),
  );
});

test.run();

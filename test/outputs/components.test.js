import { pathToFileURL } from "node:url";
import { sprite } from "polymer-sprites";
import { colourAt, gridOf, img, render, serve, showsColours, withPage } from "../support/browser.js";
import { assert, browserTest, has, refuses, slow, test } from "../support/harness.js";
import { BLUE, GREEN, noise, PAGE, png, RED, square, svg, YELLOW } from "../support/images.js";
import { project } from "../support/project.js";

const LOADS = '<script type="module" src="/icon.js"></script>';
const icon = (name, rest = "") => `<polymer-icon name="${name}" ${rest}></polymer-icon>`;
const rgb = (colour) => `rgb(${colour})`;

const PAINT = 'fill="none" stroke="currentColor" stroke-width="2"';
const RING = 'x="4" y="4" width="16" height="16"';
/** As Lucide's files, Iconify, Tabler and an editor have them. */
const OUTLINES = {
  root: svg(`<rect ${RING}/>`, `viewBox="0 0 24 24" ${PAINT}`),
  shape: svg(`<rect ${RING} ${PAINT}/>`, 'viewBox="0 0 24 24"'),
  boxed: svg(`<path stroke="none" d="M0 0h24v24H0z"/><rect ${RING}/>`, `viewBox="0 0 24 24" ${PAINT}`),
  styled: svg(`<g style="fill:none;stroke:currentColor;stroke-width:2px"><rect ${RING}/></g>`, 'viewBox="0 0 24 24"'),
};
const files = (drawings) =>
  Object.fromEntries(Object.entries(drawings).map(([name, text]) => [`icons/${name}.svg`, text]));

slow(browserTest)(
  "color, fill, stroke and stroke-width reach an outline icon, and a drawing keeps its colours",
  async () => {
    const flag = svg(`<path d="M0 0h8v16H0z" fill="${rgb(RED)}"/><path d="M8 0h8v16H8z" fill="${rgb(GREEN)}"/>`);
    const here = project(files({ ...OUTLINES, flag, solid: svg('<path d="M0 0h16v16H0z" fill="currentColor"/>') }));
    for (const svgo of [true, false]) {
      await here.bond({ components: "icon.js", sprites: [sprite("icons/* => out/ui.svg", { svg: { svgo } })] });
      const styled = `size="48" stroke="${rgb(BLUE)}" fill="${rgb(YELLOW)}" stroke-width="5"`;
      const body = [...Object.keys(OUTLINES), "flag", "solid"].map(
        (name) =>
          icon(`ui/${name}`, `id="${name}" ${styled}`) +
          icon(`ui/${name}`, `id="${name}-plain" size="48" color="${rgb(RED)}"`),
      );
      await withPage(here.root, LOADS + body.join(""), {}, async (page) => {
        await showsColours(page, { "#solid svg": YELLOW, "#solid-plain svg": RED });
        const across = async (id) => {
          const colours = [];
          for (const x of [0.5, 2.2, 4, 12]) colours.push(await colourAt(page, `#${id} svg`, x / 24));
          return colours;
        };
        for (const name of Object.keys(OUTLINES)) {
          assert.deepEqual(await across(name), [PAGE, BLUE, BLUE, YELLOW], name);
          assert.deepEqual(await across(`${name}-plain`), [PAGE, PAGE, RED, PAGE], name);
        }
        assert.deepEqual(await colourAt(page, "#flag svg", 0.25), RED);
      });
    }
  },
);

browserTest("a plain <use> looks the same with `components` as without, whatever the page's paint", async () => {
  const here = project(files({ ...OUTLINES, solid: square(RED) }));
  const uses = [...Object.keys(OUTLINES), "solid"].map(
    (name) => `<svg width="48" height="48"><use href="/out/ui.svg#ui-${name}"/></svg>`,
  );
  const shots = [];
  for (const components of [false, "icon.js"]) {
    await here.bond({ components, sprites: [sprite("icons/* => out/ui.svg")] });
    assert.equal(here.text("out/ui.svg").includes("--polymer-stroke-width"), Boolean(components));
    shots.push(
      await render(here.root, `${uses}<div style="fill:red;stroke:blue;stroke-width:7;color:green">${uses}</div>`),
    );
  }
  assert.ok(shots[0].data.equals(shots[1].data));
});

slow(browserTest)("a raster frame is exact at 1× and 2×, and `size` is its longer side", async () => {
  const sizes = [
    [17, 9],
    [5, 23],
    [16, 16],
    [31, 7],
  ];
  const here = project(
    Object.fromEntries(
      sizes.flatMap(([width, height], at) => [
        [`a/${at}.png`, noise(width, height, at)],
        [`a/${at}@2x.png`, noise(width * 2, height * 2, at)],
      ]),
    ),
  );
  await here.bond({
    components: "icon.js",
    sprites: [sprite("a/* => out/a.png", { layout: "packed", padding: 1, quantise: false, alternates: ["webp"] })],
  });
  const grid = gridOf(40);
  for (const scale of [1, 2]) {
    const ours = await render(
      here.root,
      `${LOADS}<style>polymer-icon { display: flex }</style>${grid.html(sizes.map((_, at) => icon(`a/${at}`)))}`,
      { scale },
    );
    const theirs = await render(
      here.root,
      grid.html(sizes.map(([width], at) => img(`a/${at}${scale > 1 ? "@2x" : ""}.png`, `width="${width}"`))),
      { scale },
    );
    assert.deepEqual(
      grid.compare(ours, theirs, sizes.length, { scale }).map(({ most }) => most),
      [0, 0, 0, 0],
    );
  }
  const boxes = await withPage(
    here.root,
    LOADS + icon("a/0", 'size="34"') + icon("a/1", 'size="2.875em"'),
    {},
    (page) => page.$$eval("svg", (all) => all.map((one) => `${one.clientWidth}×${one.clientHeight}`)),
  );
  assert.deepEqual(boxes, ["34×18", "10×46"]);
});

browserTest("a sprite on another origin is fetched once and shows, inside a shadow root too", async () => {
  const gradient = svg(
    `<linearGradient id="g"><stop stop-color="${rgb(BLUE)}"/></linearGradient><path d="M0 0h16v16H0z" fill="url(#g)"/>`,
  );
  const here = project({ "icons/a.svg": square(RED), "icons/b.svg": gradient, "p/c.png": png(8, 8, GREEN) });
  const other = await serve(here.root, "");
  try {
    await here.bond({
      components: "icon.js",
      url: `${other.origin}/out/:filename`,
      sprites: [sprite("icons/* => out/ui.svg"), sprite("p/* => out/p.png")],
    });
    await withPage(
      here.root,
      LOADS + icon("ui/a", 'id="a"') + icon("ui/b", 'id="b"') + icon("p/c", 'id="c"'),
      {},
      async (page) => {
        await showsColours(page, { "#a svg": RED, "#b svg": BLUE, "#c svg": GREEN });
        assert.equal(page.requests.filter((path) => path === "/out/ui.svg").length, 1);
        await page.evaluate(
          (markup) =>
            (document.body.appendChild(document.createElement("p")).attachShadow({ mode: "open" }).innerHTML = markup),
          icon("ui/b", 'id="in"'),
        );
        await showsColours(page, { "#in svg": BLUE });
      },
    );
  } finally {
    await other.close();
  }
});

browserTest(
  "the custom element keeps names and titles as text, and is hidden from a screen reader with no title",
  async () => {
    const name = "a\"b'{{c}}${d}<i>`*#%";
    const title = '<b>"x"</b> {y} &amp;';
    const here = project({ [`icons/${name}.svg`]: square(RED) });
    await here.bond({ components: "icon.js", url: "relative", sprites: [sprite("icons/* => out/ui.svg")] });
    await withPage(here.root, LOADS + icon("", 'id="a"') + icon("", 'id="b"'), {}, async (page) => {
      await page.$$eval("polymer-icon", ([a, b], given) => [Object.assign(a, given), (b.name = given.name)], {
        name: `ui/${name}`,
        title,
      });
      await showsColours(page, { "#a svg": RED, "#b svg": RED });
      assert.deepEqual(
        [await page.getByRole("img").count(), await page.getByRole("img", { name: title, exact: true }).count()],
        [1, 1],
      );
    });
  },
);

test("a component's path picks its kind, and a file of the user's there is not replaced", async () => {
  const here = project({ "icons/a.svg": square(RED), "Mine.tsx": "export const Icon = 1;" });
  const build = (components) => here.bond({ components, sprites: [sprite("icons/* => out/ui.svg")] });
  await refuses(build("Icon.marko"), "`components`", ".svelte");
  await refuses(build("Mine.tsx"), "Mine.tsx is there already");
  await build(["a.jsx", "b.vue", "c.svelte", "d.mjs"]);
  has(here.text("a.jsx"), "export const Icon", "@typedef");
  // On a server the element's module does nothing, and does not fail.
  assert.deepEqual(Object.keys(await import(pathToFileURL(here.path("d.mjs")).href)), ["IconElement"]);
});

test.run();

import { iconKit, pack, sprite } from "polymer-sprites";
import sharp from "sharp";
import { render } from "../support/browser.js";
import { drawing, wasteful } from "../support/drawings.js";
import { alteredSvgs } from "../support/fidelity.js";
import { assert, browserTest, has, isNear, refuses, slow, test } from "../support/harness.js";
import { colourOf, decode, noise, PAGE, svg } from "../support/images.js";
import { project } from "../support/project.js";

const WEDGE = '<path d="M-8-8h48L-8 40z" fill="teal"/><circle cx="24" cy="24" r="4"/>';
const DOTS = '<circle cx="6" cy="16" r="5"/><circle cx="16" cy="16" r="5"/><circle cx="26" cy="16" r="5"/>';
const COUNTED = "circle:nth-child(3){fill:teal}circle:nth-child(4){fill:red}";
const POINTER = "a:hover{fill:blue}";

const buffers = (drawings) => Object.entries(drawings).map(([name, text]) => ({ name, data: Buffer.from(text) }));
const packed = (drawings, options) => pack(buffers(drawings), options);

/** Each drawing as it is, and in a form that gets optimised. */
const holding = (drawings) =>
  project(
    Object.fromEntries(
      Object.entries(drawings).flatMap(([name, text]) => [
        [`icons/${name}.svg`, text],
        [`icons/${name} optimised.svg`, wasteful(text)],
      ]),
    ),
  );

for (const [kind, drawings] of Object.entries({
  "a root's background": {
    plain: drawing(WEDGE, 'style="background:#fc0"'),
    themed: drawing(
      WEDGE,
      'style="background:red;background-color:light-dark(#fc0, var(--dark, #111));color-scheme:light dark"',
    ),
    faded: drawing(WEDGE, 'style="background-color:#fc0" opacity=".5"'),
    ruled: drawing(`<style>svg{background:#fc0}</style>${WEDGE}`),
  },
  "a root's corners": {
    disc: drawing(WEDGE, 'style="border-radius:50%;background:#9cf"'),
    rounded: drawing(WEDGE, 'style="border-radius:20px"'),
  },
  "a root's transform": {
    prefixed: drawing(WEDGE, 'style="-ms-transform:none;-webkit-transform:rotate(180deg);transform:rotate(.5turn)"'),
    ruled: drawing(`<style>.m{transform:scaleY(-1)}</style>${WEDGE}`, 'class="m"'),
    conditional: drawing(`<style>.m{transform:scaleY(-1)}${POINTER}</style>${WEDGE}`, 'class="m"'),
    shrunk: drawing(WEDGE, 'style="scale:.5;translate:25%;transform-origin:left top"'),
  },
  "rules that count siblings": {
    plain: drawing(`<metadata/><style>${COUNTED}</style>${DOTS}`),
    conditional: drawing(`<metadata/><style>${COUNTED}${POINTER}</style>${DOTS}`),
  },
  "a rule that reaches an original and not its clone": {
    inside: drawing(
      '<style>#ink path{fill:red}</style><g id="ink"><path id="p" d="M0 0h12v12H0z"/></g><use href="#p" x="16"/>',
    ),
    counted: drawing(
      '<style>path:nth-child(1){fill:red}</style><path id="p" d="M0 0h12v12H0z"/><use href="#p" x="16"/>',
    ),
  },
  "a rule that goes by a part of an id": {
    a: drawing(`<style>[id^=do]{fill:teal}${POINTER}</style><circle id="dot" r="20"/>`),
  },
  "a paint that is unset": {
    a: drawing('<g fill="red"><rect width="20" height="20" fill="teal" style="fill:unset"/></g>'),
  },
  "a list of points with one left over": { a: drawing('<polygon points="2,2, 30,2, 16,30, 5,"/>') },
  "a blend mode": {
    screen: drawing(
      '<circle cx="12" cy="16" r="10" fill="#f00"/><circle cx="20" cy="16" r="10" fill="#00f" style="mix-blend-mode:difference"/>',
    ),
  },
  "a root that overflows": {
    a: drawing(WEDGE, 'overflow="visible"'),
    b: drawing(DOTS),
    c: drawing(WEDGE, 'style="overflow:visible"'),
  },
})) {
  slow(browserTest)(`${kind} looks the same in every kind of sprite`, async () => {
    const here = holding(drawings);
    assert.deepEqual(
      await alteredSvgs(here, "icons", ["inline", "external", "data", "view", "raster"], {}, { padding: 0 }),
      [],
    );
    assert.deepEqual(await alteredSvgs(here, "icons", ["external"], { svgo: false }), []);
  });
}

/** A function that gives the colour of a source at a point of its 32 units, when a page hands it this style. */
async function shownUnder(style, drawings, options = {}) {
  const here = project();
  const { sheets } = await packed(drawings, { format: "svg", svg: options });
  here.write({ "s.svg": sheets[0].data });
  const names = Object.keys(drawings);
  const uses = names.map(
    (name) => `<svg width="32" height="32" style="display:block;${style}"><use href="/s.svg#${name}"/></svg>`,
  );
  const shot = await render(here.root, uses.join(""));
  return (name, x, y) => shot.at(x, names.indexOf(name) * 32 + y);
}

const [RED, BLACK] = [
  [255, 0, 0],
  [0, 0, 0],
];

browserTest("defaults that a file states outlast the page's fill and stroke", async () => {
  const twoTone = wasteful(
    drawing('<rect width="32" height="32"/><circle cx="16" cy="16" r="8" style="fill:#000000"/>'),
  );
  const outline = wasteful(drawing('<path d="M6 24h20M16 8h0" fill="none" stroke-width="8" stroke-linecap="round"/>'));
  const [filled, stroked] = [await shownUnder("fill:red", { twoTone }), await shownUnder("stroke:red", { outline })];
  assert.deepEqual([filled("twoTone", 2, 2), filled("twoTone", 16, 16)], [RED, BLACK]);
  assert.deepEqual([stroked("outline", 16, 21), stroked("outline", 3, 24), stroked("outline", 16, 8)], [RED, RED, RED]);
});

const MASKED = '<mask id="m"><circle class="w" cx="16" cy="16" r="8"/></mask><path mask="url(#m)" d="M0 0h32v32H0z"/>';

for (const [what, body, centre, corner] of [
  [
    "a clear box stays clear",
    '<path d="M0 0h32v32H0z" fill="rgba(255,255,255,0)"/><circle cx="16" cy="16" r="8"/>',
    RED,
    PAGE,
  ],
  ["a variable's fallback is recoloured", '<circle cx="16" cy="16" r="8" fill="var(--ink, blue)"/>', RED, PAGE],
  ["a translucent paint stays translucent", '<circle cx="16" cy="16" r="8" fill="#00000080"/>', [197, 77, 84], PAGE],
  ["a mask that a class styles stays", `<style>.w{fill:#fff}</style>${MASKED}`, RED, PAGE],
  ["a mask that a conditional sheet styles stays", `<style>.w{fill:#fff}${POINTER}</style>${MASKED}`, RED, PAGE],
  [
    "a file's own color gives way",
    '<style>.t{color:#123}</style><g color="#456"><circle class="t" fill="currentColor" cx="16" cy="16" r="8"/></g>',
    RED,
    PAGE,
  ],
]) {
  browserTest(`with currentColor, ${what}`, async () => {
    const at = await shownUnder("color:red", { a: wasteful(drawing(body)) }, { currentColor: true });
    isNear([...at("a", 16, 16), ...at("a", 2, 2)], [...centre, ...corner]);
  });
}

browserTest("with currentColor, a root's background keeps its colour", async () => {
  const at = await shownUnder("color:red", { a: drawing(DOTS, 'style="background:#000"') }, { currentColor: true });
  assert.deepEqual([at("a", 16, 16), at("a", 2, 2)], [RED, BLACK]);
});

test("a font family of several words is renamed as one, in whatever case it is used", async () => {
  const a = drawing(
    '<style>@font-face{font-family:My Font;src:local(x)}</style><text font-family="my font, serif">a</text>',
  );
  has(
    (await packed({ a }, { format: "svg" })).sheets[0].data.toString(),
    "font-family:a_name0;",
    'font-family="a_name0,serif"',
  );
});

for (const [what, body, warning] of [
  ["a nested rule", "<style>g{circle{fill:red}}</style>", "a style rule that could not be read"],
  [
    "a background that comes and goes",
    "<style>@media (prefers-color-scheme:dark){svg{background:#000}}</style>",
    "conditional background",
  ],
]) {
  test(`${what} gets a warning`, async () =>
    has((await packed({ a: drawing(body + DOTS) }, { format: "svg" })).warnings.join(), warning));
}

test("licence comments are kept, each text once, and other comments are not", async () => {
  const licensed = (comment) =>
    `<!--${comment}-->${wasteful(drawing(`<!-- draft --><style>/*! Styles: MIT --> */</style>${DOTS}`))}`;
  const here = project({
    "i/a.svg": licensed("! Dots, CC BY"),
    "i/b.svg": licensed("! Dots, CC BY"),
    "i/c.svg": licensed("> @license Other"),
  });
  await here.bond({ sprites: [sprite("i => out/i.svg"), sprite("i => :data_uri", { name: "d" })] });
  assert.deepEqual(
    here
      .text("out/i.svg")
      .match(/<!--.*?-->/g)
      .slice(0, -1),
    ["<!--! Dots, CC BY-->", "<!--! Styles: MIT - -> -->", "<!-- > @license Other-->"],
  );
  has(decodeURIComponent(here.manifest("d").pages[1].files[0].url), "<!--! Dots, CC BY-->");
});

test("a kit's PNGs use the plain fallback of a newer colour, and its SVGs keep both", async () => {
  const box = (paint) => wasteful(drawing(`<rect width="32" height="32" ${paint}/>`));
  const here = project({
    "svg/wide.svg": box('fill="#10C040" style="fill:#10C040;fill:color(display-p3 0.0627 0.7529 0.251)"'),
    "svg/themed.svg": box('fill="#d5e8d4" style="fill: light-dark(rgb(213, 232, 212), rgb(20, 40, 20));"'),
  });
  await here.bond({ sprites: [iconKit("svg/* => out", { keep: true })] });
  const first = async (name) => [...(await decode(here.bytes(`out/svg/${name}.png`))).data.subarray(0, 4)];
  assert.deepEqual(
    [await first("wide"), await first("themed")],
    [
      [16, 192, 64, 255],
      [213, 232, 212, 255],
    ],
  );
  has(here.text("out/svg/wide.svg"), "fill:#10C040;fill:color(display-p3");
  has(here.text("out/svg/svg.svg"), 'fill="#d5e8d4"', "light-dark(");
});

const embedded = async (format) => {
  const data = await sharp({ create: { width: 8, height: 8, channels: 3, background: "teal" } })
    .toFormat(format)
    .toBuffer();
  return drawing(`<image width="32" height="32" href="data:image/${format};base64,${data.toString("base64")}"/>`);
};

browserTest("what librsvg would drop or misjudge is converted for a raster sheet", async () => {
  const drawings = {
    webp: await embedded("webp"),
    gif: await embedded("gif"),
    em: drawing('<circle cx="16" cy="16" r=".9em"/>'),
    absolute: drawing('<rect width="0.25in" height="6mm" style="stroke:teal;stroke-width:6pt"/>'),
    switch: drawing(
      '<switch><rect systemLanguage="zz" width="32" height="32"/><g requiredFeatures="http://www.w3.org/TR/SVG11/feature#Extensibility"/><circle r="30"/></switch>',
    ),
    oklch: drawing('<circle cx="16" cy="16" r="14" fill="oklch(60% 0.12 200)"/>'),
    variable: drawing('<style>:root{--ink:teal}</style><circle cx="16" cy="16" r="14" fill="var(--ink, red)"/>'),
    origin: drawing(
      '<rect x="4" y="10" width="18" height="8" style="transform-box:fill-box;transform-origin:center;transform:rotate(60deg)"/>',
    ),
    listed: drawing("<style>@media print, not (prefers-color-scheme: dark){circle{fill:teal}}</style><circle r='30'/>"),
    light: drawing(
      "<style>@media (prefers-color-scheme: light){circle{fill:teal}} @media (prefers-color-scheme: dark){circle{fill:red}}</style><circle r='30'/>",
    ),
  };
  assert.deepEqual(await alteredSvgs(holding(drawings), "icons", ["raster"]), []);
  assert.deepEqual((await packed(drawings)).warnings, []);
});

for (const [feature, body] of Object.entries({
  "transform-box": '<path d="M4 4h9v9z" style="transform-box:fill-box;transform-origin:center;rotate:9deg"/>',
  "colour color-mix(": '<circle r="9" fill="color-mix(in srgb, red, blue)"/>',
  "<textPath>": '<path id="p" d="M0 9h30"/><text><textPath href="#p">a</textPath></text>',
  pathLength: '<circle r="9" pathLength="100" stroke="red" stroke-dasharray="75 25"/>',
  "positions of single letters": '<text x="1 20" y="9">HH</text>',
  "calc()": '<circle style="r:calc(4px + 4px)"/>',
  animation: '<circle r="9"><set attributeName="r" to="3"/></circle>',
})) {
  test(`a raster sheet warns of ${feature}`, async () => {
    has((await packed({ a: drawing(body) })).warnings.join(), `a: a raster sheet cannot show its ${feature}`);
  });
}

test("a stroke that does not scale is as many CSS pixels wide at each density", async () => {
  const line = drawing('<g stroke-width="6"><path d="M0 16h32" stroke="#000" vector-effect="non-scaling-stroke"/></g>');
  const { sheets } = await packed({ line }, { densities: [1, 2], quantise: false });
  const widths = [];
  for (const sheet of sheets)
    widths.push(
      (await decode(sheet.data)).data.filter((value, at) => at % 4 === 3 && value > 127).length / sheet.width,
    );
  assert.deepEqual(widths, [6, 12]);
});

for (const [what, body, ...parts] of [
  [
    "SMIL",
    '<circle r="9"><animate attributeName="r" values="0;9" dur="1s"/></circle>',
    /SMIL animation of 1 symbol .* external <use>.*: a\./,
  ],
  [
    "a size query",
    "<style>@media (max-width: 20px){circle{fill:red}}</style><circle/>",
    "i/a.svg",
    "@media",
    "not the icon",
  ],
]) {
  test(`${what} gets a warning in a symbol, and none in a data URI`, async () => {
    const here = project({ "i/a.svg": drawing(body) });
    has((await here.bond({ sprites: [sprite("i => out/i.svg")] })).warnings.join(), ...parts);
    assert.deepEqual((await here.bond({ sprites: [sprite("i => :data_uri", { name: "d" })] })).warnings, []);
  });
}

test("a root's border gets a warning", async () => {
  has(
    (await packed({ a: drawing(DOTS, 'style="border:2px solid"') }, { format: "svg" })).warnings.join(),
    "a: the border of its <svg>",
  );
});

const boxed = (inside) =>
  drawing(
    `<foreignObject width="32" height="32"><div xmlns="http://www.w3.org/1999/xhtml" onclick="a()" style="background:conic-gradient(teal,gold,teal);height:100%">${inside}</div></foreignObject>`,
  );

browserTest("a data URI keeps a foreignObject that holds only a styled, empty box", async () => {
  const here = holding({ a: boxed("") });
  assert.deepEqual(await alteredSvgs(here, "icons", ["data"]), []);
  assert.doesNotMatch(here.text("out/sprites.css"), /onclick/);
});

test("a foreignObject with anything in its box is removed from a data URI too", async () => {
  const here = project({ "i/a.svg": boxed("words"), "i/b.svg": boxed("<iframe/>") });
  const { warnings } = await here.bond({ sprites: [sprite("i => :data_uri", { name: "d" })] });
  assert.deepEqual([warnings.length, here.text("out/sprites.json").includes("foreignObject")], [2, false]);
});

for (const [kind, body] of [
  ["a symbol sprite", '<symbol id="a" viewBox="0 0 9 9"><circle r="4"/></symbol>'],
  ["a font", '<defs><font id="f"><glyph unicode="x" d="M0 0h4v4z"/></font></defs>'],
]) {
  test(`${kind} among the sources is called that, with the way to leave it out`, () =>
    refuses(
      project({ "i/old.svg": svg(body, "") }).bond({ sprites: [sprite("i => out/i.svg")] }),
      `i/old.svg is ${kind}`,
      '"!i/old.svg"',
    ));
}

test("an embedded image of 90 kB, wrapped as Inkscape wraps it, builds", async () => {
  const wrapped = noise(170, 170).toString("base64").replace(/.{76}/g, "$&&#10;");
  assert.ok(wrapped.length > 90_000);
  const images = { a: drawing(`<image width="32" height="32" href="data:image/png;base64,${wrapped}"/>`) };
  has((await packed(images, { format: "svg" })).sheets[0].data.toString(), wrapped.slice(-20, -10));
  assert.ok((await colourOf(await packed(images, { optimise: false }), "a", 9, 9))[3] > 0);
});

test.run();

import { mapSprite, pack, sprite } from "polymer-sprites";
import { tsImport } from "tsx/esm/api";
import { colourAt, gridOf, img, render, withPage } from "./support/browser.js";
import { drawing, wasteful } from "./support/drawings.js";
import { alteredSvgs } from "./support/fidelity.js";
import { assert, browserTest, has, refuses, slow, test } from "./support/harness.js";
import { decode, PAGE, svg } from "./support/images.js";
import { project } from "./support/project.js";

const EVERY_WAY = ["inline", "external", "data", "view", "raster"];
const SHAPES = '<rect x="8" y="8" width="20" height="12" fill="teal"/><circle cx="20" cy="24" r="6"/>';
const OVERFLOWING = '<path d="M-20-8h70v30h-70z" fill="teal"/>';
const BOX = '<rect class="a" x="4" y="4" width="24" height="24"/>';
const RED = [255, 0, 0];
const BLUE = [0, 0, 255];
const BLACK = [0, 0, 0];

const packed = (drawings, options) =>
  pack(
    Object.entries(drawings).map(([name, text]) => ({ name, data: Buffer.from(text) })),
    options,
  );
const spriteOf = async (drawings, options = {}) =>
  (await packed(drawings, { format: "svg", svg: options })).sheets[0].data.toString();
const holding = (drawings) =>
  project(Object.fromEntries(Object.entries(drawings).map(([name, text]) => [`icons/${name}.svg`, text])));
const styled = (css, body = BOX, root = "") => drawing(`<style>${css}</style>${body}`, root);
const use = (href, style = "") => `<svg width="64" height="64" style="${style}"><use href="${href}"/></svg>`;

/** The drawings whose symbols differ from their sources, once `edit` has had the sprite and `page` styles the uses. */
async function unlikeSources(drawings, { options, edit = (markup) => markup, page = "", context } = {}) {
  const markup = edit(await spriteOf(drawings, options));
  const here = holding(drawings).write({ "s.svg": markup });
  const names = Object.keys(drawings);
  const grid = gridOf(68);
  const expected = await render(here.root, grid.html(names.map((name) => img(`icons/${name}.svg`))), context);
  const unlike = [];
  for (const [way, head, url] of [
    ["inline", markup, ""],
    ["external", "", "/s.svg"],
  ]) {
    const actual = await render(here.root, head + grid.html(names.map((name) => use(`${url}#${name}`, page))), context);
    const differences = grid.compare(expected, actual, names.length, { visible: 64 });
    unlike.push(...names.flatMap((name, at) => (differences[at].pixels > 4 ? `${way}: ${name}` : [])));
  }
  return unlike;
}

// Text

const label = (attributes = "", words = "Af fi  10") => `<text x="2" y="20" ${attributes}>${words}</text>`;
const TYPOGRAPHY = `direction:rtl;writing-mode:vertical-rl;letter-spacing:3px;word-spacing:6px;text-transform:uppercase;
  font:italic small-caps 900 condensed 30px monospace;text-shadow:2px 2px red;white-space:pre;text-anchor:middle;
  dominant-baseline:hanging;font-size-adjust:.9;font-variant-position:super;font-feature-settings:'smcp';text-decoration:underline`;

slow(browserTest)("a symbol's text takes none of the page's typography, and keeps its source's", async () => {
  const drawings = {
    bare: drawing(label()),
    sized: drawing(label('font-size="8" font-family="sans-serif"')),
    optimised: wasteful(drawing(label('style="font-size:8px"'))),
    stated: drawing(label(), 'font-size="7" font-weight="bold" letter-spacing="1" style="text-transform:lowercase"'),
    relative: drawing(label(), 'font-size="50%" style="font-weight:bolder"'),
    shorthand: drawing(label(), 'style="font:italic 8px sans-serif"'),
    spaced: drawing(label('xml:space="preserve" font-size="8"', "a    b")),
    spacedRoot: drawing(label('font-size="8"', "a    b"), 'xml:space="preserve"'),
    ruled: styled("svg{text-transform:lowercase;font-size:9px}text:hover{fill:red}", label()),
  };
  assert.deepEqual(await unlikeSources(drawings, { page: TYPOGRAPHY }), []);
  assert.deepEqual(await unlikeSources(drawings, { page: TYPOGRAPHY, options: { svgo: false } }), []);
});

browserTest("the page's fill and colour still reach a symbol's text", async () => {
  const block = (paint) => drawing(`<text y="28" font-size="60" stroke-width="40" ${paint}>I</text>`);
  const markup = await spriteOf({ a: block(""), b: block('fill="currentColor"') });
  const shot = await render(project().root, markup + use("#a", "fill:red") + use("#b", "color:blue"));
  assert.deepEqual([shot.at(20, 30), shot.at(84, 30)], [RED, BLUE]);
});

test("text defaults are attributes where they can be, and a symbol without text has none", async () => {
  has(await spriteOf({ a: drawing(label()) }), 'direction="ltr"', 'letter-spacing="normal"', 'font-weight="normal"');
  has(await spriteOf({ a: drawing(`${SHAPES}<text> </text>`) }), '<symbol id="a" viewBox="0 0 32 32">');
});

// Drawings that every kind of sprite has to show as an <img> does

const background = (value) => drawing(SHAPES, `style="background:${value}"`);
const DISC = '<circle cx=".5" cy=".5" r=".5" fill="#fff"/>';
const CLIP = `<clipPath id="c" clipPathUnits="objectBoundingBox">${DISC}</clipPath>`;
const RAMP =
  '<linearGradient id="g" gradientUnits="userSpaceOnUse" x2="100%"><stop stop-color="red"/><stop offset="1" stop-color="#0ff"/></linearGradient>';
const inEms = (root, body = "") => svg(`${body}<circle cx="40" cy="40" r="20"/>`, `width="2em" height="2em" ${root}`);
const moved = (style, attributes = "") => drawing(`<rect width="16" height="8" ${attributes} style="${style}"/>`);
const nested = (body) => `<svg x="4" y="4" width="16" height="16">${body}</svg>`;

for (const [kind, drawings] of Object.entries({
  "a root's background shorthand": {
    firefox: background("none repeat scroll 0% 0% rgb(255, 200, 0)"),
    sized: background("GOLD center/50% auto no-repeat padding-box"),
    translucent: background("rgb(255 0 0 / 50%) none"),
    variable: background("var(--paper, gold) no-repeat"),
    reset: background("gold;background:0 0"),
    ruled: styled("svg{background:gold none}rect:hover{fill:red}", SHAPES),
    hidden: drawing(SHAPES, 'style="background:gold;visibility:hidden"'),
  },
  "a root's clip, mask or filter in objectBoundingBox units": {
    small: drawing(CLIP + SHAPES, 'clip-path="url(#c)"'),
    overflowing: drawing(CLIP + OVERFLOWING, 'style="clip-path:url(#c)"'),
    shared: drawing(
      `${CLIP}${OVERFLOWING}<rect x="8" y="20" width="12" height="10" clip-path="url(#c)"/>`,
      'clip-path="url(#c)"',
    ),
    ruled: styled("svg{clip-path:url(#c)}path:hover{fill:red}", CLIP + OVERFLOWING),
    mask: drawing(`<mask id="m" maskContentUnits="objectBoundingBox">${DISC}</mask>${OVERFLOWING}`, 'mask="url(#m)"'),
    filter: drawing(
      `<filter id="f" x=".25" y="0" width=".5" height="1"><feFlood/></filter>${OVERFLOWING}`,
      'filter="url(#f)"',
    ),
  },
  "a root with display: none": {
    attribute: drawing(SHAPES, 'display="none"'),
    style: drawing(SHAPES, 'style="display:none"'),
    ruled: styled("svg{display:none}rect:hover{fill:red}", SHAPES),
  },
  "a root sized in em": {
    attribute: inEms('font-size="32"'),
    percentage: inEms('style="font-size:200%"'),
    shorthand: inEms('style="font:700 24pt/1 serif"'),
    ruled: inEms("", "<style>svg{font-size:xx-large}circle:hover{fill:red}</style>"),
  },
  "a rule for what is not hovered": {
    plain: styled(".a:not(:hover){fill:teal}"),
    listed: styled(".a:not(:focus,:active),.b:hover{fill:teal}"),
    either: styled(":is(.a,.b:hover){fill:teal}"),
    ancestor: styled("svg:not(:hover) .a{fill:teal}"),
    link: styled("a:link .a{fill:teal}", `<a href="#top">${BOX}</a>`),
    nested: styled(".a{fill:gold;&amp;:not(:hover){fill:teal}}"),
  },
  "a selector list with an invalid member": Object.fromEntries(
    [
      "a:nonsense",
      "a::nonsense",
      "a:-moz-any-link",
      "#1a",
      "a >",
      "x|a",
      "a:contains(b)",
      ":not(:nonsense)",
      "",
      ":is(:nonsense)",
      "a::before",
      "*|a",
    ].map((selector, at) => [`list${at}`, styled(`.a{fill:teal}.a,${selector}{fill:gold}`)]),
  ),
  "a CSS transform without units": {
    translate: moved("transform:translate(8,8)"),
    rotate: moved("transform:rotate(45)", 'transform="translate(8 8)"'),
    spaces: moved("transform:matrix(1 0 0 1 9 9)"),
    earlier: moved("transform:translate(9px,0);transform:scale(2 2)"),
    single: moved("translate:8 8;rotate:45"),
    origin: moved("transform:rotate(30deg);transform-origin:16 16"),
    variable: moved("--by:8;transform:translate(var(--by))", 'transform="translate(0 16)"'),
    valid: moved("--by:8px;transform:translate(var(--by),0) rotate(0) scale(150%)"),
    root: drawing(SHAPES, 'style="transform:rotate(90)"'),
    ruled: styled(".a{transform:rotate(20)}.a:hover{fill:red}"),
  },
  "a percentage in a nested viewport": {
    origin: drawing(nested('<rect width="8" height="4" style="transform:rotate(90deg);transform-origin:50% 50%"/>')),
    symbol: drawing(
      '<symbol id="s"><rect x="25%" width="50%" height="50%"/></symbol><use href="#s" width="16" height="24"/><use href="#s" x="20" width="8" height="8"/>',
    ),
    shifted: drawing(
      '<symbol id="s"><rect width="8" height="8" style="translate:50% 50%"/></symbol><use href="#s" width="16" height="16"/>',
    ),
    sizedSymbol: drawing(
      '<symbol id="s" width="16" height="16"><circle cx="50%" cy="50%" r="40%"/></symbol><use href="#s" x="8"/>',
    ),
    used: drawing(
      `<defs><rect id="r" width="6" height="6" style="translate:50%"/></defs>${nested('<use href="#r"/>')}`,
    ),
    gradientOutside: drawing(RAMP + nested('<rect width="16" height="16" fill="url(#g)"/>')),
    gradientInside: drawing(`${nested(RAMP)}<rect width="32" height="32" fill="url(#g)"/>`),
    clip: drawing(
      `<clipPath id="c"><rect width="25%" height="25%"/></clipPath>${nested('<rect width="16" height="16" clip-path="url(#c)"/>')}`,
    ),
  },
})) {
  slow(browserTest)(`${kind} looks as in an image, with no warning`, async () => {
    const here = holding(drawings);
    assert.deepEqual(await alteredSvgs(here, "icons", EVERY_WAY, {}, { padding: 0 }), []);
    assert.deepEqual((await packed(drawings)).warnings, []);
  });
}

test("a root's background with an image in it still gets a warning", async () => {
  const { warnings } = await packed({ a: background("linear-gradient(red,blue) gold") }, { format: "svg" });
  has(warnings.join(), "a: the background of its <svg> element is left out");
});

test("a root sized in em is measured by its own font size", async () => {
  const { frames } = await packed({ a: inEms('font-size="10"'), b: inEms("") });
  assert.deepEqual([frames.a.width, frames.b.width], [20, 32]);
});

// Names

browserTest("keyframes that are named through a variable still run", async () => {
  const keyframes = "@keyframes paint{from,to{fill:red}}";
  const markup = await spriteOf({
    a: styled(`${keyframes}:root{--name:paint}.a{animation:var(--name) 9s infinite}`),
    b: styled(`${keyframes}.a{--first:paint;--all:9s infinite var(--first);animation:var(--all)}.a:hover{opacity:.5}`),
    c: styled(`${keyframes}.a{animation:9s infinite;animation-name:var(--absent,paint)}`),
  });
  const shot = await render(project().root, markup + ["#a", "#b", "#c"].map((id) => use(id)).join(""));
  assert.deepEqual(
    [32, 96, 160].map((x) => shot.at(x, 32)),
    [RED, RED, RED],
  );
});

test("a font that is named through a variable or the shorthand is renamed with its @font-face", async () => {
  const face = '@font-face{font-family:"My Font";src:local(x)}';
  const markup = await spriteOf({
    a: styled(`${face}text{--face:My Font,serif;font-family:var(--face)}`, label()),
    b: styled(`${face}text{font:bold large my font}`, label()),
  });
  has(markup, "font-family:a_name0;", "--face:a_name0,serif", "font-family:b_name0;", "font:bold large b_name0");
});

// Masks and currentColor

const MASKED = '<mask id="m"><use href="#dot"/></mask><rect x="16" width="16" height="32" mask="url(#m)"/>';
const dot = (attributes) => `<rect id="dot" y="8" width="32" height="16" ${attributes}/>`;

browserTest(
  "with currentColor, a shape that a mask uses is recoloured where it is drawn, and not in the mask",
  async () => {
    const halved = (shape) => `<svg width="16">${shape}</svg>`;
    const drawings = {
      attribute: drawing(halved(dot('fill="#fff"')) + MASKED),
      ruled: styled("#dot{fill:#fff}#dot:hover{opacity:.5}", halved(dot("")) + MASKED),
      defined: drawing(`<defs>${dot('fill="#fff"')}</defs>${halved('<use href="#dot"/>')}${MASKED}`),
      inside: drawing(halved('<use href="#dot"/>') + MASKED.replace('<use href="#dot"/>', dot('fill="#fff"'))),
    };
    const markup = await spriteOf(drawings, { currentColor: true });
    const names = Object.keys(drawings);
    const shot = await render(project().root, markup + names.map((name) => use(`#${name}`, "color:blue")).join(""));
    for (const [at, name] of names.entries())
      assert.deepEqual(
        [shot.at(at * 64 + 8, 32), shot.at(at * 64 + 48, 32), shot.at(at * 64 + 48, 4)],
        [BLUE, BLUE, PAGE],
        name,
      );
  },
);

browserTest("currentColor in a mask is the file's colour, and not the page's", async () => {
  const body = `<defs>${dot('fill="currentColor"')}</defs>${MASKED}`;
  const markup = await spriteOf({ a: drawing(body), b: drawing(body, 'color="#fff"') });
  const shot = await render(project().root, `<div style="color:#fff">${markup}${use("#a")}${use("#b")}</div>`);
  assert.deepEqual([shot.at(48, 32), shot.at(112, 32)], [PAGE, BLACK]);
});

// Warnings

const FACE = "@font-face{font-family:Unused;src:url(data:font/woff2;base64,AAAA)}";
const SPIN = "@keyframes spin{to{opacity:0}}";

for (const [what, source] of Object.entries({
  "an embedded font with no text": styled(`${FACE}.a{font-family:Unused}`),
  "an embedded font that the text does not use": styled(FACE, label('font-family="serif"')),
  "a font of hidden text": styled(FACE, BOX + label('font-family="Unused" display="none"')),
  "a font in another file": styled("@font-face{font-family:Unused;src:url(unused.woff2)}@import url(fonts.css);"),
  "keyframes that nothing runs": styled(`${SPIN}.absent{animation:spin 1s}.absent:hover{animation:spin 2s}`),
  "a size query that styles nothing": styled("@media (max-width:20px){.absent{fill:red}}"),
  "an animation in an unused definition": drawing(
    `<defs><circle r="1"><set attributeName="r" to="3"/></circle></defs>${BOX}`,
  ),
  "a hidden layer": drawing(`<g display="none"><text rotate="9">a</text></g>${BOX}`),
  "a pathLength with no dashes": drawing('<circle r="9" pathLength="100"/>'),
  "a border with no line": drawing(BOX, 'style="border:0 none;border-color:red;outline:none 0;padding:0 0"'),
})) {
  test(`${what} gets no warning, and no unused definition is kept`, async () => {
    const asSymbols = await packed({ source }, { format: "svg" });
    assert.deepEqual([asSymbols.warnings, (await packed({ source })).warnings], [[], []]);
    assert.doesNotMatch(asSymbols.sheets[0].data.toString(), /@/);
  });
}

test("a font and keyframes that are used stay in a symbol, and get a warning in a raster sheet", async () => {
  const a = styled(`${FACE}${SPIN}text{font:9px unused;animation:spin 1s}`, label());
  has(await spriteOf({ a }), "@font-face", "@keyframes");
  has((await packed({ a })).warnings.join(), "animation", "embedded font");
});

// Errors

for (const [what, body, ...parts] of [
  ["a stray closing tag", "<path></path>\n  </path>\n</svg>", "a.svg:4:3 has a stray </path>", "Remove it"],
  ["a stray tag inside its like", "<g><a><g/>\n</g></a></g></svg>", "a.svg:4:1 has a stray </g>"],
  ["a stray tag after a comment", "<!-- <g> --><path d='>'/>\n</g></svg>", "a.svg:4:1 has a stray </g>"],
  ["a second end of the root", "</svg>\n</svg>", "a.svg:4:1 has a stray </svg>"],
  ["an early end of the root", "</svg>\n<path/></svg>", "a.svg:3:1 has a stray </svg>"],
  ["a tag that is never closed", "<g>\n<path></g></svg>", "a.svg:4:1 has a <path> that is never closed", "Add </path>"],
  ["a misspelt closing tag", "<path></pth></svg>", "has </pth> where <path> from 3:1", "Change it to </path>"],
  ["a pair of crossed tags", "<g><a></g></a></svg>", "has </g> where <a> from 3:4", "Put </a> before it"],
  ["a comment that is never closed", "<!-- note </svg>", "a.svg:3:1 has a comment that is never closed"],
  ["a file that ends between tags", "<g><path/>", "is cut off", "export it again"],
  ["a file that ends inside a tag", '<path d="M0 ', "is cut off"],
]) {
  test(`${what} is called that, with its line`, () =>
    refuses(
      project({ "i/a.svg": `\n<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9">\n${body}` }).bond({
        sprites: [sprite("i => out/i.svg")],
      }),
      ...parts,
    ));
}

const links = (count, link) => Array.from({ length: count }, (_, at) => link(`n${at + 1}`, `#n${at}`));
const useLink = (id, href) => `<use id="${id}" href="${href}"/>`;
const maskLink = (id, href) => `<mask id="${id}"><rect width="9" height="9" mask="url(${href})"/></mask>`;

test("the limit on nesting holds in whatever order a chain is written", async () => {
  const chain = (parts) => ({ a: svg(`<defs><path id="n0"/>${parts.join("")}</defs>`) });
  for (const parts of [links(130, useLink), links(450, useLink), links(450, maskLink)]) {
    for (const ordered of [parts, parts.toReversed()])
      for (const format of ["svg", "png"])
        await refuses(packed(chain(ordered), { format }), "levels of nesting through <use>", "the limit is 128");
  }
  const longest = links(125, useLink);
  for (const ordered of [longest, longest.toReversed()]) assert.deepEqual((await packed(chain(ordered))).warnings, []);
});

// Sizes that are not whole pixels

const DENSITIES = [1, 1.5, 2, 3];

/** For each density: the pixels of a sheet that holds only this source. */
async function drawnAtEachDensity(source, options = {}) {
  const { sheets, frames } = await packed(
    { source },
    { densities: DENSITIES, quantise: false, padding: 0, ...options },
  );
  return Promise.all(
    sheets.map(async ({ data, density }) => ({
      ...(await decode(data)),
      density,
      width: Math.round(frames.source.width * density),
      height: Math.round(frames.source.height * density),
    })),
  );
}

const range = (length) => [...Array(length).keys()];

test("an opaque drawing of any size fills its frame at every density", async () => {
  for (const [size, options] of [
    ['width="20" height="14.4"'],
    ['width="10.5" height="14.6"'],
    ['width="16" height="15"'],
    ['width="5mm" height="3mm" viewBox="0 0 5 3"'],
    ['width="10mm" height="7mm" viewBox="0 0 38 26"'],
    ['width="0.4" height="7.7"'],
    ['viewBox="0 0 30 20"', { size: 16 }],
    ['width="41" height="28"', { sourceDensity: 2 }],
  ]) {
    for (const inside of ["", '<rect y="2" x="2" width="4" height="4" fill="red"/>']) {
      const source = svg(`<rect width="100%" height="100%"/>${inside}`, size);
      for (const { at, width, height, density } of await drawnAtEachDensity(source, options)) {
        const alphas = range(height).flatMap((y) => range(width).map((x) => at(x, y)[3]));
        assert.equal(Math.min(...alphas), 255, `${size} at ${density}`);
      }
    }
  }
});

test("edges on whole pixels stay sharp on both axes of a drawing of fractional size", async () => {
  const stripes =
    '<rect width="100%" height="100%" fill="#fff"/><path d="M0 0h2v99H0zM8 0h2v99H8zM0 4h99v2H0zM0 10h99v2H0z"/>';
  for (const size of [
    'width="20" height="14.4"',
    'width="19.6" height="14.6"',
    'width="5mm" height="4mm"',
    'width="5mm" height="5mm" viewBox="0 0 19 19"',
    'width="15" height="17"',
  ]) {
    for (const { at, width, height, density } of await drawnAtEachDensity(svg(stripes, size))) {
      // Stretched to 19 px, that one has edges on half pixels there.
      if (size.includes("viewBox") && density === 1.5) continue;
      const row = range(width).map((x) => at(x, 0)[0]);
      const column = range(height).map((y) => at(width - 1, y)[0]);
      const striped = (length, starts) =>
        range(length).map((place) =>
          starts.some((start) => place / density >= start && place / density < start + 2) ? 0 : 255,
        );
      assert.deepEqual([row, column], [striped(width, [0, 8]), striped(height, [4, 10])], `${size} at ${density}`);
    }
  }
});

test("a border round a plate of fractional height is whole on all four sides", async () => {
  const plate = svg(
    '<rect x=".5" y=".5" width="23" height="11.3" fill="#fff" stroke="#000"/>',
    'width="24" height="12.3"',
  );
  const [{ at }] = await drawnAtEachDensity(plate);
  assert.deepEqual(
    [at(0, 6), at(1, 6), at(23, 6), at(9, 0), at(9, 1), at(9, 11)].map(([red]) => red),
    [0, 255, 0, 0, 255, 0],
  );
});

test("a disc of fractional size stays round", async () => {
  const [{ at }] = await drawnAtEachDensity(svg('<circle cx="7.2" cy="7.2" r="7.2"/>', 'width="14.4" height="14.4"'));
  const lopsided = range(14).filter(
    (x) => Math.abs(at(x, 0)[3] - at(x, 13)[3]) > 8 || Math.abs(at(0, x)[3] - at(13, x)[3]) > 8,
  );
  assert.deepEqual(lopsided, []);
});

test("a map's markers lie on the edges that they mark, in an icon of fractional size", async () => {
  const marked = (body) =>
    svg(`${body}<rect id="mapbox-content" x="2" y="4" width="16" height="6"/>`, 'width="20" height="14.4"');
  const here = project({
    "m/sharp.svg": marked('<rect x="2" y="4" width="16" height="6"/>'),
    "m/round.svg": marked('<circle cx="10" cy="7" r="3"/>'),
  });
  await here.bond({ sprites: [mapSprite("m/* => out/sprite.png")] });
  const { sharp, round } = here.json("out/sprite@2x.json");
  assert.deepEqual(sharp.content, [4, 8, 36, 20]);
  assert.deepEqual(
    round.content.map((side) => Number(side.toFixed(1))),
    [4, 7.8, 36, 19.4],
  );
  const { at } = await decode(here.bytes("out/sprite@2x.png"));
  assert.deepEqual(
    [7, 8, 19, 20].map((y) => at(sharp.x + 4, sharp.y + y)[3]),
    [0, 255, 255, 0],
  );
});

// Rules that stay rules

const HOVER = ".a:hover{fill:red}";
const DARK = "@media (prefers-color-scheme:dark)";
const LIGHT = "@media (prefers-color-scheme:light)";
const RIGHT_AT_REST = {
  hover: styled(`.a{fill:orange;stroke:teal;stroke-width:4}${HOVER}`),
  dark: styled(`.a{fill:orange}${DARK}{.a{fill:#fff}}`),
  light: styled(`${LIGHT}{.a{fill:orange}}`, BOX.replace("/>", ' fill="teal"/>')),
  lightInherited: styled(`${LIGHT}{.a{fill:orange}}`, `<g fill="teal">${BOX}</g>`),
  lightSheet: drawing(`<style media="(prefers-color-scheme:light)">.a{fill:orange}</style>${BOX}`),
  specific: styled(`#b{fill:teal}.a{fill:orange}${HOVER}`, BOX.replace("/>", ' id="b" fill="gold"/>')),
  important: styled(".a{fill:orange!important}.a:hover{opacity:.5}", BOX.replace("/>", ' style="fill:teal"/>')),
  ownStyle: styled(`.a{fill:orange}${HOVER}`, BOX.replace("/>", ' style="fill:teal"/>')),
  fallback: styled(`.a{fill:orange;fill:nonsense}${HOVER}`),
  variable: styled(`:root{--ink:orange}${DARK}{:root{--ink:#fff}}.a{fill:var(--ink)}`),
  moved: styled(`.a{transform:rotate(20deg);rx:8px}${DARK}{.a{transform:scale(.5)}}`),
  movedInLight: styled(`${LIGHT}{.a{transform:scale(.5)}}`),
  byAttribute: styled(`rect:not([fill]){fill:orange}[fill]{opacity:.2}${HOVER}`),
  gradient: styled(
    `stop{stop-color:gold}.a{fill:url(#g)}${HOVER}`,
    `<linearGradient id="g"><stop/></linearGradient>${BOX}`,
  ),
  inverted: styled(`:root{filter:opacity(.5)}${DARK}{:root{filter:invert(1)}}`),
  text: styled(`text{font:bold 12px sans-serif;fill:teal}${DARK}{text{font-size:8px}}`, label()),
  cloned: styled(`.a{fill:orange}${HOVER}`, `<defs><g id="b">${BOX}</g></defs><use href="#b"/>`),
};
const withoutStyles = (markup) => markup.replace(/<style.*?<\/style>/gs, "");

slow(browserTest)("a symbol whose rules stay looks right at rest with its <style> ignored", async () => {
  has(await spriteOf(RIGHT_AT_REST), "<style>");
  assert.deepEqual(await unlikeSources(RIGHT_AT_REST, { edit: withoutStyles }), []);
  const plain = { a: styled(".a{fill:orange;mix-blend-mode:multiply}rect{stroke:teal;rx:6px}") };
  assert.deepEqual(await unlikeSources(plain, { edit: withoutStyles, options: { svgo: false } }), []);
});

slow(browserTest)("rules that stay still win over the resting look, on a light screen and a dark one", async () => {
  const drawings = {
    ...RIGHT_AT_REST,
    byPlace: styled(
      `g .a{fill:orange}${HOVER}`,
      `<g transform="scale(.5)">${BOX.replace("/>", ' id="b"/>')}</g><use href="#b" x="14" y="14"/>`,
    ),
    layered: styled(`@layer base{.a{fill:teal}}${LIGHT}{.a{fill:orange}}`),
  };
  for (const colorScheme of ["light", "dark"]) {
    assert.deepEqual(await unlikeSources(drawings, { context: { colorScheme } }), [], colorScheme);
  }
});

browserTest("a rule for :hover still works, and so does one for what is not hovered", async () => {
  const markup = await spriteOf({ a: styled(`.a{fill:blue}${HOVER}`), b: styled(".a:not(:hover){fill:blue}") });
  await withPage(project().root, markup + use("#a") + use("#b"), {}, async (page) => {
    const seen = [];
    for (const x of [32, 96]) {
      await page.mouse.move(x, 32);
      seen.push(await colourAt(page, "[href='#a']"), await colourAt(page, "[href='#b']"));
    }
    assert.deepEqual(seen, [RED, BLUE, BLUE, BLACK]);
  });
});

browserTest("currentColor recolours the resting look too", async () => {
  const markup = await spriteOf({ a: styled(".a{fill:orange}.a:hover{opacity:.5}") }, { currentColor: true });
  for (const sheet of [markup, withoutStyles(markup)])
    assert.deepEqual((await render(project().root, sheet + use("#a", "color:red"))).at(32, 32), RED);
});

test("a source says how far it relies on its <style>", async () => {
  const { readSvg } = await tsImport("../src/svg/read.ts", import.meta.url);
  const rulesOf = (source, keepsStyles) => readSvg(Buffer.from(source), "a.svg", { use: "symbol", keepsStyles }).rules;
  for (const [expected, css, body] of [
    ["none", ".a{fill:red}"],
    ["none", `${FACE}${SPIN}${DARK}{.absent{fill:red}}`],
    ["pinned", ".a{fill:red}.absent:hover{fill:blue}"],
    ["pinned", ".a{fill:red}.a:hover{cursor:pointer}"],
    ["conditional", HOVER],
    ["conditional", `.a{fill:red}${DARK}{.a{fill:blue}}`],
    ["conditional", `${SPIN}.a{animation:spin 1s infinite}`],
    ["conditional", ".a{scale:.5}.a:hover{scale:1}"],
    ["needed", ".a{scale:.5}.a:hover{scale:1!important}"],
    ["needed", "@keyframes in{to{opacity:1}}.a{opacity:0;animation:in 1s forwards}"],
    ["needed", "@supports (fill:red){.a{fill:red}}"],
    ["needed", `${FACE}text{font-family:Unused}`, label()],
  ])
    assert.equal(rulesOf(styled(css, body)), expected, css);
  assert.equal(rulesOf(styled(".a{fill:red}"), true), "pinned");
  assert.equal(rulesOf(drawing(BOX)), "none");
});

test.run();

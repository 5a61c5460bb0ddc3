import { drawing } from "../support/drawings.js";
import { alteredSvgs } from "../support/fidelity.js";
import { assert, browserTest, has, slow, test } from "../support/harness.js";
import { decode, svg } from "../support/images.js";
import { BOX, holding, packed, SHAPES, styled } from "../support/svg-sprites.js";

// Drawings that every kind of sprite has to show as an <img> does.

const EVERY_WAY = ["inline", "external", "data", "view", "raster"];
const OVERFLOWING = '<path d="M-20-8h70v30h-70z" fill="teal"/>';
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

// Chromium matches :link in a page and not in an image, so an <img> is no guide here.
test("a rule for a link applies in a raster sheet", async () => {
  const a = styled("a:link .a{fill:teal}", `<a href="#top">${BOX}</a>`);
  const { sheets } = await packed({ a }, { quantise: false, padding: 0 });
  assert.deepEqual((await decode(sheets[0].data)).at(32, 32), [0, 128, 128, 255]);
});

test("a root sized in em is measured by its own font size", async () => {
  const { frames } = await packed({ a: inEms('font-size="10"'), b: inEms("") });
  assert.deepEqual([frames.a.width, frames.b.width], [20, 32]);
});

test.run();

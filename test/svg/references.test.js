import { gridOf, img } from "../support/browser.js";
import { drawing } from "../support/drawings.js";
import { renderIn } from "../support/engines.js";
import { assert, has, inEveryEngine, test } from "../support/harness.js";
import { svg } from "../support/images.js";
import { holding, packed, spriteOf } from "../support/svg-sprites.js";

const PLATE = '<path d="M0 0h32v32H0z" fill="#003"/>';
const DISC = '<circle cx="14" cy="16" r="11"/>';
const WHITE_DISC = DISC.replace("/>", ' fill="#fff"/>');
const CLIPPED = 'clip-path="url(#c)"';
const clip = (shapes, more = "") => `<clipPath id="c" ${more}>${shapes}</clipPath>`;
const clipped = (shapes, more, root) => drawing(`${clip(shapes, more)}<g ${CLIPPED}>${PLATE}</g>`, root);
const masked = (shapes, more = "", root) =>
  drawing(`<mask id="m" ${more}>${shapes}</mask><g mask="url(#m)">${PLATE}</g>`, root);
const painted = (stops) => drawing(`<linearGradient id="g">${stops}</linearGradient><g fill="url(#g)">${DISC}</g>`);

const REWRITTEN = {
  idleClip: drawing(`<g ${CLIPPED}>${DISC}</g>${clip('<rect width="32" height="32"/>')}`),
  rectangle: clipped('<rect x="4" y="8" width="20" height="12"/>'),
  disc: clipped(DISC),
  twoShapes: clipped('<circle cx="8" cy="8" r="6"/><path d="M16 16h14v14z"/>'),
  overlapping: clipped(`${DISC}<rect x="16" y="4" width="14" height="9"/>`),
  evenOdd: clipped('<path clip-rule="evenodd" d="M2 2h28v28H2zM9 9h9v9H9z"/>'),
  inheritedRule: clipped('<path d="M2 2h28v28H2zM9 9h9v9H9z"/>', "", 'clip-rule="evenodd"'),
  inverse: clipped('<path clip-rule="evenodd" d="M-9999-9999H9999V9999H-9999zM5.37 5.37h20.26v20.26H5.37z"/>'),
  movedClip: clipped(DISC, 'transform="rotate(20) scale(1 .6)"'),
  boxUnits: clipped('<circle cx=".5" cy=".5" r=".4"/>', 'clipPathUnits="objectBoundingBox"'),
  useInClip: drawing(
    `<defs><circle id="d" r="9"/></defs>${clip('<use href="#d" x="12" y="16"/>')}<g ${CLIPPED}>${PLATE}</g>`,
  ),
  movedShape: drawing(`${clip(DISC)}<path d="M0 0h32v20H0z" transform="translate(6 2) scale(.7)" ${CLIPPED}/>`),
  movedUse: drawing(
    `${clip(DISC)}<defs><path id="p" d="M0 0h32v20H0z"/></defs><use href="#p" x="6" y="4" ${CLIPPED}/>`,
  ),
  movedViewBox: svg(`${clip(DISC)}<g ${CLIPPED}>${PLATE}</g>`, 'width="64" height="64" viewBox="-8 -4 40 40"'),
  nested: drawing(
    `${clip(DISC)}<svg x="4" width="24" height="24" viewBox="4 4 30 30"><g ${CLIPPED}>${PLATE}</g></svg>`,
  ),
  mask: masked(WHITE_DISC),
  alphaMask: masked(DISC.replace("/>", ' fill="#d9d9d9"/>'), 'style="mask-type:alpha"'),
  maskWithHole: masked(`${WHITE_DISC}<path d="M10 12h8v8h-8z"/>`),
  maskAndClip: drawing(
    `<mask id="m">${WHITE_DISC}</mask>${clip('<path d="M0 0h16v20H0z"/>')}<g mask="url(#m)" ${CLIPPED}>${PLATE}</g>`,
  ),
  maskUnderAShape: drawing(
    `<mask id="m">${WHITE_DISC}</mask><g mask="url(#m)" style="clip-path:polygon(0 0,99% 0,0 99%)">${PLATE}</g>`,
  ),
  movedFromTheOrigin: clipped('<rect width="20" height="12" transform="translate(4 8)"/>'),
  secondShapeAtTheEdge: clipped('<path d="M16 16h14v14z"/><path d="M0 4h12v9H0z"/>'),
  swatch: painted('<stop stop-color="#003"/>'),
  flatGradient: painted('<stop stop-color="#003"/><stop offset="1" style="stop-color:#003"/>'),
};

/** A rewrite would alter each of these, some by only a hairline. */
const KEPT = {
  gradient: painted('<stop stop-color="red"/><stop offset="1" stop-color="blue"/>'),
  fadingGradient: painted('<stop stop-color="red"/><stop offset="1" stop-color="red" stop-opacity=".2"/>'),
  greyMask: masked(DISC.replace("/>", ' fill="#888"/>')),
  strokedMask: masked(WHITE_DISC.replace("/>", ' stroke="#fff" stroke-width="4"/>')),
  hairlineInMask: masked(`${WHITE_DISC}<path d="M9 16h9"/>`, "", 'stroke="#000" stroke-width=".03"'),
  croppedMask: masked(WHITE_DISC, 'maskUnits="userSpaceOnUse" x="0" y="0" width="16" height="32"'),
  holeOverTheEdge: masked('<path fill="#fff" d="M4 4h20v20H4z"/><path d="M12 9h12.03v9H12z"/>'),
  opposedShapes: clipped('<path d="M2 2h20v20H2z"/><path d="M10 10v20h20V10z"/>'),
  opposedByAHair: clipped('<path d="M2 2h14.03v28H2z"/><path d="M16 2v28h14V2z"/>'),
  mixedRules: clipped(
    '<path clip-rule="evenodd" d="M2 2h9v9H2zM4 4h4v4H4z"/><path d="M14 14h16v16H14zM20 20h4v4h-4z"/>',
  ),
};

for (const [name, source] of Object.entries(REWRITTEN)) {
  test(`${name} needs no reference`, async () => {
    const { sheets, warnings } = await packed({ source }, { format: "svg" });
    assert.doesNotMatch(sheets[0].data.toString(), /url\(|<(clipPath|mask|linearGradient)/);
    assert.deepEqual(warnings, []);
  });
}

for (const [name, source] of Object.entries(KEPT))
  test(`${name} keeps its reference`, async () => has(await spriteOf({ source }), "url(#"));

test("a clip that clips nothing leaves no trace, and one that cuts a stroke stays", async () => {
  assert.doesNotMatch(await spriteOf({ a: REWRITTEN.idleClip }), /clip/);
  const frame = `<path d="M4 4h24v24H4z" stroke="red" ${CLIPPED}/>${clip('<path d="M4 4h24v24H4z"/>')}`;
  has(await spriteOf({ a: drawing(frame) }), "clip-path");
});

test("a flat gradient whose colour is a variable can still be recoloured", async () => {
  has(await spriteOf({ a: painted('<stop var:ink.stop-color="#000"/>') }), "var(--ink", "url(#");
});

/** The symbols that an external `<use>` shows unlike their sources, with all of them on one page. */
async function unlikeImages(engine, drawings, side, zoom = 1, change = String) {
  const names = Object.keys(drawings);
  const { root } = holding(drawings).write({ "s.svg": change(await spriteOf(drawings)) });
  const grid = gridOf(side * zoom + 4);
  const size = (length) => `width="${length}" height="${length}"`;
  const show = (cell) => renderIn(engine, root, grid.html(names.map(cell)));
  // The image is enlarged and not zoomed, since WebKit draws a zoomed one's masks coarsely.
  const expected = await show((name) => img(`icons/${name}.svg`, size(side * zoom)));
  const actual = await show(
    (name) => `<div style="zoom:${zoom};display:flex"><svg ${size(side)}><use href="/s.svg#${name}"/></svg></div>`,
  );
  return grid
    .compare(expected, actual, names.length, { visible: 96 })
    .flatMap(({ pixels }, at) => (pixels > 4 ? `${names[at]} at ${side} px (${pixels} pixels)` : []));
}

inEveryEngine("rewritten symbols look like their sources through an external <use>, at any size", async (engine) => {
  const unlike = [];
  for (const side of [20, 64, 150]) unlike.push(...(await unlikeImages(engine, REWRITTEN, side)));
  assert.deepEqual(unlike, []);
});

inEveryEngine("rewritten symbols are right in a browser that does not know shape()", async (engine) => {
  const unknown = (sprite) => sprite.replaceAll("shape(", "unknown(");
  assert.deepEqual(await unlikeImages(engine, REWRITTEN, 64, 1, unknown), []);
});

inEveryEngine("rewritten symbols are right under CSS zoom", async (engine) => {
  assert.deepEqual(await unlikeImages(engine, REWRITTEN, 32, 2), []);
});

test.run();

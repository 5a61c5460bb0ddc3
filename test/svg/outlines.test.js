import * as fc from "fast-check";
import { gridOf, img, render } from "../support/browser.js";
import { assert, browserTest, cases, has, test } from "../support/harness.js";
import { svg } from "../support/images.js";
import { holding, spriteOf } from "../support/svg-sprites.js";

const SIDE = 256;
const icon = (body, viewBox = "0 0 24 24") => svg(body, `viewBox="${viewBox}"`);
const stroked = (d, more = "") => `<path d="${d}" fill="none" stroke="#000" ${more}/>`;

/** The drawings that Chromium shows differently once optimised. Smoothing alone moves a pixel by less than `visible`. */
async function altered(drawings, visible = 80) {
  const names = Object.keys(drawings);
  const ids = names.map((_, at) => `n${at}`);
  const sources = Object.fromEntries(ids.map((id, at) => [id, drawings[names[at]]]));
  const { root } = holding(sources);
  const grid = gridOf(SIDE + 4);
  const size = `width="${SIDE}" height="${SIDE}"`;
  const expected = await render(root, grid.html(ids.map((id) => img(`icons/${id}.svg`, size))));
  const uses = grid.html(ids.map((id) => `<svg ${size}><use href="#${id}"/></svg>`));
  const actual = await render(root, (await spriteOf(sources)) + uses);
  return grid
    .compare(expected, actual, ids.length, { visible })
    .flatMap(({ pixels }, at) => (pixels > 4 ? `${names[at]} (${pixels} pixels)` : []));
}

test("a file that was minified before still shrinks", async () => {
  const d = "M1.123 2.123H20.988v4.556c0 1.657-1.343 3-3 3H1.123z";
  const [, rounded] = / d="(.*?)"/.exec(await spriteOf({ a: icon(`<path d="${d}"/>`) }));
  assert.ok(rounded.length < 0.85 * d.length, rounded);
});

test("a licence stays, and any other comment goes", async () => {
  const markup = await spriteOf({ a: icon('<!--! MIT, by Ann --><!-- Layer 1 --><path d="M1.123456 2h9v9z"/>') });
  has(markup, "<!--! MIT, by Ann -->");
  assert.doesNotMatch(markup, /Layer 1|123456/);
});

test("an animated path keeps its commands, which have to match those of its frames", async () => {
  const body =
    '<path d="M2 2L12 2L22 2L12 22z"><animate attributeName="d" to="M2 2L12 9L22 2L12 22z" dur="1s"/></path>';
  has(await spriteOf({ a: icon(body) }), body);
});

browserTest("a filled hairline and a hairline gap keep their weight", async () => {
  const drawings = {
    line: icon('<path d="M2 11.996h20v.008H2z"/>'),
    rectangle: icon('<rect x="11.996" y="2" width=".008" height="20"/>'),
    gap: icon('<path d="M2 2h9.996v20H2zM12.004 2H22v20h-9.996z"/>'),
    sliver: icon('<path fill-rule="evenodd" d="M2 2h20v20H2zM1.992 1.992h20.016v20.016H1.992z"/>'),
  };
  assert.deepEqual(await altered(drawings, 8), []);
});

const RAMP = '<stop stop-color="#ff0"/><stop offset="1" stop-color="#00f"/>';
const SPECK = "M.1234 .1234L.4321 .1567L.2468 .4444z";
const TURNED = '<path transform="rotate(45 12 12)" d="M4 4H20L4 20z"/>';
const steps = (count, point) => Array.from({ length: count }, (_, at) => point(at)).join(" ");

for (const [kind, drawings] of Object.entries({
  "mitres and caps": {
    "a sharp mitre": icon(stroked("M2 11.004L9.003 12 2 12.996", 'stroke-width="3" stroke-miterlimit="20"')),
    "a mitre just within its limit": icon(stroked("M2 9.417L12 12 2 14.583", 'stroke-width="4"')),
    "a right angle just within its limit": icon(stroked("M6 6h12v12", 'stroke-width=".6" stroke-miterlimit="1.41422"')),
    "a square dot that is turned": icon(stroked("M12 12l.001.001", 'stroke-width="9" stroke-linecap="square"')),
    "round dots": icon(
      stroked("M5 5h.001M12 12z M19 19l.001.001z", 'stroke-width="4" stroke-linecap="round" stroke-linejoin="round"'),
    ),
    "a hook at the end": icon(stroked("M4 12h12l.003.004", 'stroke-width="6"')),
    "a stroke that does not scale": icon(
      stroked("M.1 .1L.9 .2 .3 .9", 'transform="scale(24)" vector-effect="non-scaling-stroke" stroke-width="9"'),
    ),
  },
  "moved shapes that start at the origin": {
    line: icon('<line x2="12" transform="translate(6 8)" fill="none" stroke="#000"/>'),
    frame: icon(
      '<rect width="12" height="8" transform="translate(6 8)" fill="none" stroke="#000" stroke-linejoin="round" stroke-linecap="round"/>',
    ),
    turned: icon(stroked("M4 4H20L4 20z", 'transform="rotate(45 12 12)"')),
  },
  "dashes and markers": {
    dashes: icon(
      stroked(
        `M${steps(60, (at) => `${2 + at / 3} ${at % 2 ? 4.004 : 19.996}`)}`,
        'stroke-width=".2" stroke-dasharray="3"',
      ),
    ),
    "dashes that turn back": icon(
      stroked("M2 12H15H12H22", 'stroke-dasharray="1 4" stroke-linecap="round" stroke-linejoin="round"'),
    ),
    pathLength: icon('<rect x="3" y="3" width="18" height="18" pathLength="8" stroke="red" stroke-dasharray="1"/>'),
    markers: icon(
      `<marker id="m" overflow="visible"><circle r="2"/></marker>${stroked("M2 12H8H16H22", 'marker-mid="url(#m)"')}`,
    ),
    "text on a path": icon(
      '<path id="p" fill="none" transform="translate(0 6)" d="M2 9C8 2 16 2 22 9"/><text font-size="5"><textPath href="#p">Hello</textPath></text>',
    ),
  },
  "arcs and odd units": {
    "a ring of one arc": icon(stroked("M12 3a9 9 0 1 0 .004.001")),
    "half circles": icon('<path d="M3.004 12a8.996 8.996 0 0 1 17.992 0a9.01 9.01 0 0 1-17.992 0z"/>'),
    "a huge viewBox": icon('<path d="M123456 123456L2212345 345678 987654 2198765z"/>', "0 0 2400000 2400000"),
    "a tiny viewBox": icon('<path d="M.00012 .00012L.00221 .00034 .00098 .00219z"/>', "0 0 .0024 .0024"),
    "map coordinates": icon(
      `<path d="M${steps(200, (at) => `${500010 + at * 0.4} ${4000010 + at * 0.37 + (at % 2) * 3}`)}H500010z"/>`,
      "500000 4000000 100 100",
    ),
  },
  "shapes that are drawn at several scales": {
    use: icon(`<path id="p" d="${SPECK}"/><use href="#p" transform="scale(48)"/>`),
    symbol: icon(`<symbol id="s" viewBox="0 0 .5 .5"><path d="${SPECK}"/></symbol><use href="#s"/>`),
    "a viewport that a use resizes": icon(
      `<svg id="s" width=".5" height=".5" viewBox="0 0 .5 .5"><path d="${SPECK}"/></svg><use href="#s" width="24" height="24"/>`,
    ),
    "a clip that a mask enlarges": icon(
      `<clipPath id="c"><path d="${SPECK}"/></clipPath><rect width="1" height="1" clip-path="url(#c)"/>` +
        '<mask id="m"><rect width="1" height="1" fill="#eee" transform="scale(48)" clip-path="url(#c)"/></mask><rect width="24" height="24" mask="url(#m)"/>',
    ),
    "a filter's image": icon(
      `<path id="p" d="${SPECK}"/><filter id="f" filterUnits="userSpaceOnUse" x="0" y="0" width=".5" height=".5"><feImage href="#p"/></filter><rect width=".5" height=".5" transform="scale(48)" filter="url(#f)"/>`,
    ),
  },
  "effects that go by a shape's box": {
    "a gradient across a level line": icon(
      `<linearGradient id="g" x2="0" y2="100">${RAMP}</linearGradient><path d="M2 8L22 8.014" stroke="url(#g)" stroke-width="12"/>`,
    ),
    "a filter round a level line": icon(
      `<filter id="f" y="-100" height="200"><feOffset/></filter>${stroked("M2 12L22 12.014", 'stroke-width="12" filter="url(#f)"')}`,
    ),
    "a clip round a turned shape": icon(
      `<clipPath id="c" clipPathUnits="objectBoundingBox"><rect width="1" height=".4"/></clipPath><g clip-path="url(#c)">${TURNED}</g>`,
    ),
    "a filter round a turned shape": icon(`<filter id="f"><feFlood/></filter><g filter="url(#f)">${TURNED}</g>`),
  },
  "paths and transforms with faults": Object.fromEntries([
    ...[
      "M2 2H22V22L9",
      "M2 2H22V22z 5 5",
      "M2 2H22V22,L2 22",
      "M2 2H22.V22H2",
      "L2 2H22V22",
      "M2 2H22V22a5 5 0 2 1-9 0",
      "M2,,2H22V22",
      "M2 2H22V22h-1e",
    ].map((d) => [d, icon(`<path d="${d}"/>`)]),
    ...["2 2 22 2 22 22 9", "2 2 22 2 22 22,"].map((points) => [points, icon(`<polygon points="${points}"/>`)]),
    ...[
      "rotate(20 9)",
      "translate(4 4 4)",
      "translateX(6)",
      "Rotate(20)",
      "translate(4,,4)",
      "translate(4,)",
      "translate(4px,4px)",
      "rotate(20deg)",
      ",rotate(20)",
      "rotate(9),,rotate(9)",
      "translate(4.)",
    ].map((list) => [list, icon(`<path transform="${list}" d="M6 2h9v9z"/>`)]),
  ]),
})) {
  browserTest(`${kind} look as they did`, async () =>
    assert.deepEqual(await altered(drawings, kind.includes("box") ? 24 : 80), []),
  );
}

/** The few fixed values make points coincide, or nearly so. */
const NUMBER = fc.oneof(
  { arbitrary: fc.integer({ min: 2e4, max: 22e4 }).map((value) => value / 1e4), weight: 3 },
  fc.constantFrom(0, 12, 12.003),
);
const command = (letter, count) =>
  fc.array(NUMBER, { minLength: count, maxLength: count }).map((numbers) => letter + numbers.join(" "));
const ARC = fc
  .tuple(command("A", 3), fc.constantFrom("0 0", "0 1", "1 0", "1 1"), command("", 2))
  .map((parts) => parts.join(" "));
const SEGMENT = fc.oneof(
  ...Object.entries({ M: 2, L: 2, H: 1, V: 1, C: 6, S: 4, Q: 4, T: 2, Z: 0 }).map((entry) => command(...entry)),
  ARC,
);
const PAINT = fc.constantFrom(
  "",
  'fill-rule="evenodd"',
  'transform="rotate(30 12 12)"',
  'fill="none" stroke="#000"',
  'fill="none" stroke="#000" stroke-linecap="square" transform="translate(12 3)"',
  'fill="none" stroke="#000" stroke-width="2" stroke-linecap="round" stroke-linejoin="round"',
);
const PATH = fc
  .tuple(command("M", 2), fc.array(SEGMENT, { minLength: 2, maxLength: 6 }), PAINT)
  .map(([start, segments, paint]) => `<path ${paint} d="${start}${segments.join("")}"/>`);

browserTest("random paths are rounded, and still draw alike", async () => {
  const property = fc.asyncProperty(fc.array(PATH, { minLength: 18, maxLength: 18 }), async (paths) => {
    const drawings = Object.fromEntries(paths.map((path) => [path, icon(path)]));
    assert.deepEqual(await altered(drawings), []);
    assert.doesNotMatch(await spriteOf({ a: icon(paths.join("")) }), / d="M[^"]*[LHVCSQTA]/);
  });
  await fc.assert(property, { seed: 8, numRuns: cases(3), endOnFailure: true, includeErrorInReport: true });
});

test.run();

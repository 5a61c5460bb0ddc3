import * as fc from "fast-check";
import { pack } from "polymer-sprites";
import { ANY_DRAWING, drawing, RISKY, wasteful } from "../support/drawings.js";
import { alteredSvgs } from "../support/fidelity.js";
import { assert, browserTest, has, refuses, slow, test } from "../support/harness.js";
import { project } from "../support/project.js";
import { unlikeSources } from "../support/svg-sprites.js";

const WAYS = ["inline", "external", "data"];
const holding = (drawings, change = wasteful) =>
  project(Object.fromEntries(Object.entries(drawings).map(([name, text]) => [`icons/${name}.svg`, change(text)])));

async function symbols(drawings, svg = {}, more = {}) {
  const images = Object.entries(drawings).map(([name, text]) => ({ name, data: Buffer.from(text) }));
  const result = await pack(images, { format: "svg", svg, ...more });
  return { ...result, markup: result.sheets[0].data.toString() };
}

slow(browserTest)(
  "drawings that SVGO is known to alter look like their sources, and are optimised all the same",
  async () => {
    const here = holding(RISKY);
    assert.deepEqual(await alteredSvgs(here, "icons", WAYS), []);
    assert.doesNotMatch(here.text("out/symbols.svg"), /1\.23456789/);
  },
);

/** All that SVGO offers, with none of our own care. */
const CARELESS = { plugins: ["convertStyleToAttrs", "preset-default", "convertTransform"], multipass: true };

slow(browserTest)("the check alone finds every drawing that a careless config alters in Chromium", async () => {
  const altered = await alteredSvgs(holding(RISKY, String), "icons", ["inline"], { svgo: CARELESS });
  const { warnings } = await symbols(RISKY, { svgo: CARELESS });
  assert.ok(altered.length >= 8, altered.join("\n"));
  has(
    warnings.join("\n"),
    ...altered.map((line) => `${/: (.*)\.svg/.exec(line)[1]} looks different after your SVGO config`),
  );
});

test("a config that does no harm gets no warning", async () => {
  assert.deepEqual((await symbols(RISKY, { svgo: { plugins: ["sortAttrs"] }, external: false })).warnings, []);
});

test("a default that a config drops is noticed, since a page's paint would then show", async () => {
  const black = drawing('<circle cx="16" cy="16" r="9" fill="#000"/>');
  const { warnings } = await symbols({ black }, { svgo: { plugins: ["removeUnknownsAndDefaults"] } });
  has(warnings.join(), "black looks different");
});

/** Tidying rounds the limit to just under what a right angle needs, which would cut the corner off. */
const CORNER = {
  corner: wasteful(
    drawing(
      '<path d="M4 10h18v18" fill="none" stroke="teal" stroke-width="12" stroke-miterlimit="1.41422"/>' +
        "<g></g>".repeat(20),
    ),
  ),
};

test("a source that tidying would alter has only its outlines rounded, and is counted in a note", async () => {
  const { notes, markup } = await symbols({ ...CORNER, plain: wasteful(drawing('<circle r="9"/>')) });
  has(notes.join("\n"), /1 of 2 sources looked different once tidied.*: corner/);
  has(markup, '"1.41422"');
  assert.doesNotMatch(markup, /1\.23456789/);
});

test("`verify: false` and `fast` skip the check", async () => {
  const unchecked = await symbols(CORNER, { verify: false });
  assert.deepEqual(unchecked.notes, []);
  has(unchecked.markup, '"1.414"');
  assert.deepEqual((await symbols(RISKY, { svgo: CARELESS, external: false }, { fast: true })).warnings, []);
});

test("long decimals are rounded, and so are those of a file that was minified before", async () => {
  const logo = drawing('<path d="M1.123456789 2.123456789L30.987654321 4.555555555 9.333333333 29.777777777z"/>');
  const minified = drawing('<g><path d="M1.123 2.123H30.988v4.556z"/></g>');
  const { markup } = await symbols({ logo, minified });
  has(markup, '"M1.12 2.12l29.87 2.44-21.66 25.22z"', '32"><path d="M1.12 2.12h29.87v4.56z"/></symbol>');
});

for (const [feature, body] of Object.entries({
  "an animation": '<circle r="9"><set attributeName="r" to="3" begin="1s"/></circle>',
  "a rule for a pointer": "<style>circle:hover{fill:red}</style><circle/>",
})) {
  test(`a file with ${feature}, which can enlarge any part of it, is not optimised`, async () => {
    has((await symbols({ a: wasteful(drawing(body)) })).markup, "1.23456789");
  });
}

for (const [feature, attribute] of Object.entries({
  "a custom property": 'fill="var(--ink)"',
  "a clip that librsvg cannot draw": 'style="clip-path:inset(2px)"',
})) {
  test(`a file with ${feature}, which the check cannot see, has its outlines rounded and is not tidied`, async () => {
    const { markup } = await symbols({ a: wasteful(drawing(`<g opacity="1.0"><circle r="9" ${attribute}/></g>`)) });
    has(markup, '<g opacity="1.0"><circle', attribute);
    assert.doesNotMatch(markup, /1\.23456789/);
  });
}

test("a file that makes SVGO throw is used as it is, with a note", async () => {
  const touchy = { name: "touchy", fn: () => ({ element: { enter: ({ name }) => assert.notEqual(name, "circle") } }) };
  const { markup, notes } = await symbols({ a: drawing('<circle r="9.000"/>') }, { svgo: { plugins: [touchy] } });
  has(markup + notes, '<circle r="9.000"/>', "1 of 1 source made SVGO fail");
});

test("a config that SVGO cannot run at all is an error", () =>
  refuses(symbols({ a: drawing("") }, { svgo: { plugins: ["noSuchPlugin"] } }), "noSuchPlugin", "`svg.svgo`"));

browserTest("the references that SVGO's reusePaths adds are scoped too", async () => {
  const twins = (path) =>
    drawing(`<path d="${path}" fill="teal"/><path d="${path}" fill="teal" transform="translate(16 16)"/>`);
  const here = holding({ a: twins("M0 0h14v14z"), b: twins("M0 0v14h14z") }, String);
  assert.deepEqual(await alteredSvgs(here, "icons", WAYS, { svgo: { plugins: ["reusePaths"] } }), []);
  has(here.text("out/symbols.svg"), '<use href="#i-b_0"');
});

for (const [seed, count] of [
  [1, 40],
  [2, 300],
]) {
  slow(browserTest)(`${count} made-up drawings look like their sources as symbols and as data URIs`, async () => {
    const drawings = fc.sample(ANY_DRAWING, { seed, numRuns: count });
    const altered = await alteredSvgs(holding(Object.fromEntries(drawings.entries())), "icons", WAYS);
    for (const line of altered) {
      const [at, pixels] = line.match(/\d+/g).map(Number);
      // Chromium smooths a nearly level edge in quarters of a pixel, so the least move can tip a few by one quarter.
      const isSmoothing = pixels <= 8 && (await unlikeSources({ a: drawings[at] })).length === 0;
      assert.ok(isSmoothing, `${line}\n${drawings[at]}`);
    }
    assert.ok(altered.length <= WAYS.length, altered.join("\n"));
  });
}

test.run();

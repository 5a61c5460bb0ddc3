import * as fc from "fast-check";
import { pack } from "polymer-sprites";
import { ANY_DRAWING, drawing, RISKY, wasteful } from "./support/drawings.js";
import { alteredSvgs } from "./support/fidelity.js";
import { assert, browserTest, has, refuses, slow, test } from "./support/harness.js";
import { project } from "./support/project.js";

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

browserTest("the check alone finds every drawing that a careless config alters in Chromium", async () => {
  const altered = await alteredSvgs(holding(RISKY, String), "icons", ["inline"], { svgo: CARELESS });
  const { warnings } = await symbols(RISKY, { svgo: CARELESS });
  assert.ok(altered.length >= 8, altered.join("\n"));
  has(
    warnings.join("\n"),
    ...altered.map((line) => `${/: (.*)\.svg/.exec(line)[1]} looks different after your SVGO config`),
  );
});

test("a config that does no harm gets no warning", async () => {
  assert.deepEqual((await symbols(RISKY, { svgo: { plugins: ["sortAttrs"] } })).warnings, []);
});

test("a default that a config drops is noticed, since a page's paint would then show", async () => {
  const black = drawing('<circle cx="16" cy="16" r="9" fill="#000"/>');
  const { warnings } = await symbols({ black }, { svgo: { plugins: ["removeUnknownsAndDefaults"] } });
  has(warnings.join(), "black looks different");
});

const DISC = { disc: wasteful(RISKY["a disc of one arc"].replace(".00002", ".0001")) };
const SMALL_GAP = { gap: wasteful(RISKY["a disc of one arc"].replace(".00002", ".000004")) };

test("a source that falls back is counted in a note", async () => {
  const { notes } = await symbols({ ...DISC, ...SMALL_GAP, plain: wasteful(drawing('<circle r="9"/>')) });
  has(notes.join("\n"), /1 of 3 sources .* gentler pass: disc/, /1 of 3 sources .* no pass: gap/);
});

test("`verify: false` and `fast` skip the check", async () => {
  const unchecked = await symbols(DISC, { verify: false });
  assert.deepEqual([unchecked.notes, unchecked.markup.includes(".0001")], [[], false]);
  assert.deepEqual((await symbols(RISKY, { svgo: CARELESS }, { fast: true })).warnings, []);
});

test("long decimals are rounded, and a file that was minified before is left as it is", async () => {
  const logo = drawing('<path d="M1.123456789 2.123456789L30.987654321 4.555555555 9.333333333 29.777777777z"/>');
  const minified = '<g><path d="M1.123 2.123H30.988v4.556z"/></g>';
  const { markup } = await symbols({ logo, minified: drawing(minified) });
  has(markup, '"m1.123 2.123 29.865', minified);
});

for (const [feature, body] of Object.entries({
  "an animation": '<circle r="9"><set attributeName="r" to="3" begin="1s"/></circle>',
  "a rule for a pointer": "<style>circle:hover{fill:red}</style><circle/>",
  "a custom property": '<circle r="9" fill="var(--ink)"/>',
  "a clip that librsvg cannot draw": '<circle r="9" style="clip-path:inset(2px)"/>',
})) {
  test(`a file with ${feature}, which the check cannot see, is not optimised`, async () => {
    has((await symbols({ a: wasteful(drawing(body)) })).markup, "1.23456789");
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
    assert.deepEqual(
      altered.map((line) => `${line}\n${drawings[/\d+/.exec(line)[0]]}`),
      [],
    );
  });
}

test.run();

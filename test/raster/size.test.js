import { pack, sprite } from "polymer-sprites";
import { createSpriteMaps } from "polymer-sprites/runtime";
import { render, span } from "../support/browser.js";
import { assert, browserTest, has, isNear, refuses, test } from "../support/harness.js";
import { BLUE, colourOf, PAGE, png, RED, svg } from "../support/images.js";
import { project } from "../support/project.js";

const HUGE = svg('<rect width="12" height="12" fill="#00f"/>', 'width="20000" height="20000" viewBox="0 0 12 12"');
const sizesOf = ({ frames }) => Object.values(frames).map(({ width, height }) => `${width}×${height}`);

browserTest("`size` shows a huge SVG at that size in every output", async () => {
  const here = project({ "art/a.svg": HUGE });
  const rules = [["out/s.png"], ["out/s.svg", { svg: { as: "sheet" } }], [":data_uri"], ["out/symbols.svg"]];
  await here.bond({
    size: 24,
    css: "out/s.css",
    sprites: rules.map(([target, options], at) => sprite("art", target, { ...options, name: `s${at}` })),
  });
  const icons = [
    ...[0, 1, 2].map((at) => span(`s${at}-a`, "display:block")),
    '<svg class="s3-a" style="display:block"><use href="/out/symbols.svg#s3-a"/></svg>',
  ];
  const shot = await render(here.root, `<link rel="stylesheet" href="/out/s.css">${icons.join("")}`);
  for (const at of icons.keys()) isNear([...shot.at(23, at * 24 + 23), ...shot.at(24, at * 24)], [0, 0, 255, ...PAGE]);
  isNear(shot.at(0, 96), PAGE);
});

for (const format of ["png", "svg"]) {
  test(`in a ${format} sprite, sources keep their proportions in a box, and an override has its own`, async () => {
    const image = (width, height) =>
      format === "png" ? png(width, height) : Buffer.from(svg("", `viewBox="0 0 ${width} ${height}"`));
    const images = { own: image(90, 90), tall: image(50, 100), wide: image(200, 50) };
    const result = await pack(images, { format, size: [32, 24], overrides: { own: { size: 10 } } });
    assert.deepEqual([sizesOf(result), result.warnings], [["10×10", "12×24", "32×8"], []]);
  });

  test(`in a ${format} sprite, \`sourceDensity\` says what plain files were drawn at`, async () => {
    const result = await pack({ a: Buffer.from(svg("", 'viewBox="0 0 48 24"')) }, { format, sourceDensity: 2 });
    assert.deepEqual(sizesOf(result), ["24×12"]);
  });
}

test("`sourceDensity` gives a sheet at that density with the file's own pixels, and leaves marked names alone", async () => {
  const { sheets, frames } = await pack({ a: png(12, 12), "b@3x": png(12, 12) }, { sourceDensity: 2, padding: 0 });
  assert.deepEqual(
    [sizesOf({ frames }), sheets.map(({ density }) => density)],
    [
      ["6×6", "4×4"],
      [1, 2, 3],
    ],
  );
});

test("each density of a scaled source is made from the least file that has enough pixels", async () => {
  const images = { a: png(16, 16, RED), "a@2x": png(32, 32, BLUE) };
  const { sheets, frames } = await pack(images, { size: 12, quantise: false });
  assert.deepEqual(
    [await colourOf({ sheets, frames }, "a"), await colourOf({ sheets: sheets.slice(1), frames }, "a")],
    [RED, BLUE].map((colour) => [...colour, 255]),
  );
});

test("pixels that `size` enlarges get a warning", async () => {
  has((await pack({ a: png(8, 8) }, { size: 16 })).warnings.join(), "enlarges 1 source to fit `size`");
});

test("a clash that `sourceDensity` makes names that option", async () => {
  const here = project({ "in/a.png": png(4, 4), "in/a@2x.png": png(8, 8) });
  await refuses(
    () => here.bond({ sprites: [sprite("in => out/s.png", { sourceDensity: 2 })] }),
    "in/a.png and in/a@2x.png",
    "With `sourceDensity: 2`, both count as 2×",
  );
});

test("a change of `size` or `sourceDensity` is no cache hit", async () => {
  const here = project({ "art/a.svg": svg("", 'viewBox="0 0 40 40"') });
  const widths = [];
  for (const options of [{}, { size: 8 }, { sourceDensity: 2 }, { overrides: { a: { size: 5 } } }]) {
    await here.bond({ sprites: [sprite("art => out/s.svg", options)] });
    widths.push(here.manifest("s").sources.a.width);
  }
  assert.deepEqual(widths, [40, 8, 20, 5]);
});

test("runtime maps take `size`", async () => {
  const map = await createSpriteMaps({ directory: project().root, size: 10 }).findOrCreate({ a: png(40, 20) });
  assert.deepEqual(map.positions.a, { x: 0, y: 0, width: 10, height: 5 });
});

test("a size that is not whole pixels is refused, and so is a huge SVG with none", async () => {
  await refuses(pack({ a: png(4, 4) }, { size: "24px" }), "`size`", "[32, 24]");
  await refuses(pack({ a: Buffer.from(HUGE) }), "`size`");
});

test.run();

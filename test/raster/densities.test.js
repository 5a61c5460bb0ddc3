import { readFileSync } from "node:fs";
import { pack, sprite } from "polymer-sprites";
import { gridOf, img, render, span } from "../support/browser.js";
import { compileSass } from "../support/css.js";
import { assert, browserTest, has, isNear, refuses, slow, test } from "../support/harness.js";
import { BLUE, decode, GREEN, png, RED, svg } from "../support/images.js";
import { installed, project } from "../support/project.js";

const LINK = '<link rel="stylesheet" href="/out/s.css">';
const sizes = ({ sheets }) => sheets.map(({ width, height }) => `${width}×${height}`);

test("files pair by name, and a missing @2x is scaled, with one warning", async () => {
  const packed = await pack(
    { a: png(4, 4), b: png(4, 4, BLUE), c: png(4, 4), "b@2x": png(8, 8, GREEN) },
    { padding: 2 },
  );
  assert.deepEqual([sizes(packed), packed.warnings.length], [["4×16", "8×32"], 1]);
  has(packed.warnings[0], "2 sources with no @2x", "a, c");
  const [low, high] = await Promise.all(packed.sheets.map(({ data }) => decode(data)));
  assert.deepEqual(
    [low.at(1, 7), high.at(1, 13), high.at(7, 7), high.at(7, 8)[3]],
    [[...BLUE, 255], [...GREEN, 255], [...RED, 255], 0],
  );
});

test("an odd @2x, or one alone, is laid out in whole CSS pixels; a larger mismatch names both files", async () => {
  assert.deepEqual(sizes(await pack({ "a@2x": png(33, 31) })), ["17×16", "34×32"]);
  const padded = await pack({ a: png(16, 16), "a@2x": png(31, 33) });
  assert.deepEqual([sizes(padded), padded.warnings], [["16×17", "32×34"], []]);
  const high = await decode(padded.sheets[1].data);
  assert.deepEqual([high.at(30, 32), high.at(31, 0)[3]], [[...RED, 255], 255]);
  const translucent = await pack({ "a@2x": png(31, 33, [...RED, 200]) });
  assert.equal((await decode(translucent.sheets[1].data)).at(31, 0)[3], 0);
  await refuses(pack({ small: png(16, 16), "small@2x": png(34, 32) }), "small@2x is 34×32", "small is 16×16");
});

test("a derived density takes no colour from under transparency", async () => {
  const packed = await pack(
    { "a@2x": png(16, 16, (x) => (x < 7 ? [255, 255, 255] : [255, 0, 0, 0])) },
    { quantise: false },
  );
  const [red, green, blue, alpha] = (await decode(packed.sheets[0].data)).at(3, 4);
  assert.ok(alpha > 60 && alpha < 200);
  isNear([red, green, blue], [255, 255, 255], 3);
});

const SVG_SIZES = {
  'width="10.5" height="10.5"': [11, 11],
  'width="12pt" height="10pt"': [16, 13],
  'width="10mm" height="1cm"': [38, 38],
  'width="2em" height="1.5em"': [32, 24],
  'width="40" viewBox="0 0 4 2"': [40, 20],
  'viewBox="5 5 24 12"': [24, 12],
  'width="100%" height="100%" viewBox="0 0 20 10"': [20, 10],
};

test("an SVG has the size that a browser computes, and is drawn from the vector at exact multiples", async () => {
  for (const [attributes, [width, height]] of Object.entries(SVG_SIZES)) {
    const packed = await pack(
      { a: Buffer.from(svg('<rect width="999" height="999"/>', attributes)) },
      { densities: [1, 2, 3] },
    );
    assert.deepEqual(
      [sizes(packed), packed.warnings],
      [[1, 2, 3].map((density) => `${width * density}×${height * density}`), []],
      attributes,
    );
  }
  const { sheets } = await pack(
    { a: Buffer.from(svg('<rect width="1.5" height="4"/>', 'width="4" height="4"')) },
    { densities: [1, 2] },
  );
  const high = await decode(sheets[1].data);
  assert.deepEqual([high.at(2, 0)[3], high.at(3, 0)[3]], [255, 0]);
});

test("a fractional density gets whole pixels, and maxSize counts at the highest", async () => {
  const images = Object.fromEntries([1, 2, 3].map((at) => [`${at}@3x`, png(15, 15)]));
  const { frames, sheets } = await pack(images, { densities: [1, 1.5, 3], padding: 1, maxSize: 45 });
  assert.deepEqual(
    Object.values(frames).map(({ page, y }) => [page, y]),
    [
      [0, 0],
      [0, 8],
      [1, 0],
    ],
  );
  assert.deepEqual(sizes({ sheets }).slice(0, 3), ["6×14", "9×21", "18×42"]);
  await refuses(pack({ big: png(30, 2) }, { densities: [1, 2], maxSize: 50 }), "big is 60×4 at 2×", "maxSize 50");
});

slow(browserTest)("at 1×, 1.5×, 2× and 3×, the CSS and the mixins show the coins from one sheet", async () => {
  const here = project();
  const names = here.copy(installed("cryptocurrency-icons/32/color"), "32", 12).map((file) => file.slice(0, -4));
  for (const name of names)
    here.write({ [`2x/${name}@2x.png`]: readFileSync(installed(`cryptocurrency-icons/32@2x/color/${name}@2x.png`)) });
  await here.bond({
    css: "out/s.css",
    sass: "out/_m.scss",
    sprites: [
      sprite("32 => out/s.png", { layout: "packed", padding: 2, quantise: false, densitySources: { 2: "2x/*" } }),
    ],
  });
  const mixins = names.map(
    (name) => `[class="m-${name}"] { @include m.polymer("s/${name}"); @include m.polymer-dimensions("s/${name}"); }`,
  );
  const { css } = await compileSass(`@use "m";${mixins.join("")}`, { loadPaths: [here.path("out")] });

  const grid = gridOf(34);
  for (const scale of [1, 1.5, 2, 3]) {
    const expected = await render(
      here.root,
      grid.html(names.map((name) => img(scale === 1 ? `32/${name}.png` : `2x/${name}@2x.png`, 'width="32"'))),
      { scale },
    );
    for (const [head, prefix] of [
      [LINK, "s"],
      [`<style>${css}</style>`, "m"],
    ]) {
      const actual = await render(here.root, head + grid.html(names.map((name) => span(`${prefix}-${name}`))), {
        scale,
      });
      assert.deepEqual(
        actual.requests.filter((path) => path.endsWith(".png")),
        [scale === 1 ? "/out/s.png" : "/out/s@2x.png"],
      );
      // Where the browser has to resample, it treats the edge of an image and the inside of a sheet a little differently.
      const differences = grid.compare(expected, actual, names.length, {
        scale,
        visible: Number.isInteger(2 / scale) ? 0 : 64,
      });
      assert.deepEqual(
        names.filter((_, at) => differences[at].pixels > 0),
        [],
        `${prefix} at ${scale}×`,
      );
    }
  }
});

slow(browserTest)("from 75% to 175% zoom, no line of a neighbour shows at padding 2", async () => {
  const files = Array.from({ length: 9 }, (_, at) =>
    [
      [`art/${at}.png`, 15],
      [`art/${at}@2x.png`, 30],
    ].map(([path, side]) => [path, png(side, side, (x) => (at === 4 ? [0, 0, 255] : [255, 0, at + (x & 1)]))]),
  );
  const here = project(Object.fromEntries(files.flat()));
  const rule = (name, options) => sprite(`art => out/${name}.png`, { layout: "grid", padding: 2, ...options });
  await here.bond({ css: "out/s.css", sprites: [rule("a", { densities: [1] }), rule("b"), rule("c", { units: "%" })] });
  const row = ["a", "b", "c"]
    .flatMap((name) => [0, 0.3, 0.6].map((shift) => span(`${name}-4`, `margin:${5 + shift}px`)))
    .join("");
  for (const scale of [0.75, 0.9, 1.1, 1.25, 1.5, 1.75]) {
    const { data } = await render(here.root, `${LINK}<div style="background:#000;height:200px">${row}</div>`, {
      scale,
      width: 400,
    });
    const most = (channel) =>
      data.reduce((found, value, at) => (at % 4 === channel ? Math.max(found, value) : found), 0);
    assert.deepEqual([most(0), most(2)], [0, 255], `at ${scale}`);
  }
});

test.run();

import { mapSprite } from "polymer-sprites";
import { assert, test } from "../support/harness.js";
import { decode, svg } from "../support/images.js";
import { project } from "../support/project.js";
import { packed } from "../support/svg-sprites.js";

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

test.run();

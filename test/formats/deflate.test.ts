import { inflateSync } from "node:zlib";
import * as fc from "fast-check";
import { paletteOf } from "../../src/pixels/bitmap.js";
import { scanlinesOf } from "../../src/pixels/canvas.js";
import { deflateCanvas } from "../../src/formats/png/deflate.js";
import { assert, test } from "../support/harness.js";
import { random } from "../support/images.js";

/** Runs, copies from above and single pixels, in shares that the seed decides. */
function canvasOf(width, height, colours, seed) {
  const next = random(seed);
  const palette = Int32Array.from({ length: colours }, () => next() * 2 ** 32);
  const [runs, copies] = [next() ** 0.3, next()];
  const pixels = new Int32Array(width * height);
  for (let at = 0; at < pixels.length; at++) {
    const from = next() < runs ? at - 1 : next() < copies ? at - width : -1;
    // The cube makes some colours rare, and so some codes long.
    pixels[at] = from >= 0 ? pixels[from] : palette[Math.floor(next() ** 3 * colours)];
  }
  const bitmap = { width, height, data: new Uint8Array(pixels.buffer) };
  return { width, height, tiles: [{ name: "only", bitmap, x: 0, y: 0 }] };
}

async function assertRoundTrip(canvas, effort) {
  for (const colours of new Set([undefined, paletteOf([canvas.tiles[0].bitmap], false)])) {
    const inflated = inflateSync(await deflateCanvas(canvas, colours, effort));
    assert.ok(inflated.equals(scanlinesOf(canvas, colours).rows));
  }
}

test("zlib reads back what our deflate writes, for indexes and for pixels", async () => {
  const property = fc.asyncProperty(
    fc.constantFrom(1, 2, 3, 64, 65, 259, 9000),
    fc.integer({ min: 1, max: 24 }),
    fc.constantFrom(1, 2, 17, 256, 5000),
    fc.integer({ min: 1, max: 1e6 }),
    fc.integer({ min: 0, max: 6 }),
    (width, height, colours, seed, effort) => assertRoundTrip(canvasOf(width, height, colours, seed), effort),
  );
  await fc.assert(property, { seed: 3, numRuns: 120 });
});

test("bands that were compressed apart, on several threads, join into one stream", () =>
  assertRoundTrip(canvasOf(1500, 1500, 200, 9), 1));

test("a band that an edit leaves alone is taken from the memo, and the bytes are those of a fresh build", async () => {
  const tile = (y, seed) => ({
    name: "",
    x: 0,
    y,
    bitmap: { width: 8, height: 8, data: new Uint8Array(256).fill(seed) },
  });
  const canvas = (seed) => ({ width: 1024, height: 2048, tiles: [tile(0, 1), tile(2000, seed)] });
  const memo = new Map();
  await deflateCanvas(canvas(2), undefined, 0, memo);
  assert.deepEqual(await deflateCanvas(canvas(3), undefined, 0, memo), await deflateCanvas(canvas(3), undefined, 0));
  assert.equal(memo.size, 3);
});

test.run();

import { inflateSync } from "node:zlib";
import * as fc from "fast-check";
import { lazyBitmap, paletteOf } from "../../src/pixels/bitmap.js";
import { scanlinesOf } from "../../src/pixels/canvas.js";
import { deflateCanvas } from "../../src/formats/png/deflate.js";
import { reducedPng } from "../../src/formats/png/encode.js";
import { assert, cases, test } from "../support/harness.js";
import { decode, png, random } from "../support/images.js";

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
  await fc.assert(property, { seed: 3, numRuns: cases(120) });
});

test("bands that were compressed apart, on several threads, join into one stream", () =>
  assertRoundTrip(canvasOf(1500, 1500, 200, 9), 1));

test("a ramp is filtered, which makes it smaller, and a decoder gets its pixels back", async () => {
  const { data, width, height } = await decode(png(300, 700, (x, y) => [x * 0.8, y * 0.3, (x + y) / 4, 255 - y / 3]));
  const sizes = [];
  for (const isRamp of [false, true]) {
    const tiles = [{ name: "", x: 0, y: 0, isRamp, bitmap: { width, height, data: Uint8Array.from(data) } }];
    const file = await reducedPng({ width, height, tiles }, undefined, { effort: 2, alone: true });
    assert.ok((await decode(file)).data.equals(data));
    sizes.push(file.length);
  }
  assert.ok(sizes[1] < sizes[0] / 2, String(sizes));
});

test("after an edit only the changed tile is read, and the bytes are those of a fresh build", async () => {
  const palette = Int32Array.of(0, 0x01010101, 0x02020202, 0x03030303);
  for (const colours of [undefined, palette]) {
    const read = new Set();
    const tile = (x, y, level) => {
      const load = () => read.add(`${x} ${y}`) && new Uint8Array(8 * 200 * 4).fill(level);
      return { name: "", x, y, bitmap: lazyBitmap({ width: 8, height: 200 }, String(level), load) };
    };
    const canvas = (level) => ({
      width: 1024,
      height: 1024,
      extrude: 1,
      tiles: [tile(1, 1, 1), tile(9 + level, 1, level), tile(1, 800, 1)],
    });
    const memo = new Map();
    await deflateCanvas(canvas(2), colours, 1, memo);
    read.clear();
    const edited = await deflateCanvas(canvas(3), colours, 1, memo);
    assert.deepEqual([...read], ["12 1"]);
    assert.deepEqual(edited, await deflateCanvas(canvas(3), colours, 1));
  }
});

test.run();

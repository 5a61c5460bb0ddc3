import { limitsOf, meetsLimits } from "../../src/colours/limits.js";
import { EXACT, measureErrors } from "../../src/colours/metrics.js";
import { ATLAS } from "../../src/kinds/atlas/atlas.js";
import { optionsFor } from "../../src/kinds/plain.js";
import { assert, test } from "../support/harness.js";

const SIDE = 32;
const SHEET_LIMITS = limitsOf(optionsFor("png"));

/** An opaque picture. `level` gives the grey at a point. */
function grey(level) {
  const data = new Uint8Array(SIDE * SIDE * 4).fill(255);
  for (let at = 0; at < SIDE * SIDE; at++) data.fill(level(at % SIDE, Math.floor(at / SIDE)), at * 4, at * 4 + 3);
  return { width: SIDE, height: SIDE, data };
}
const FLAT = grey(() => 128);

test("stripes across a flat area are counted, whichever way they run", () => {
  for (const stripes of [grey((x) => (x % 2 ? 116 : 140)), grey((_, y) => (y % 2 ? 116 : 140))])
    assert.equal(measureErrors(FLAT, stripes, SHEET_LIMITS).parted, SIDE * (SIDE - 1));
});

test("a step too small to see is no streak, nor is one that the source has", () => {
  const faint = grey((x, y) => 128 + ((x + y) % 2));
  const [checks, bolder] = [20, 30].map((step) => grey((x, y) => 128 + step * ((x + y) % 2)));
  assert.equal(measureErrors(FLAT, faint, SHEET_LIMITS).parted, 0);
  assert.equal(measureErrors(checks, bolder, SHEET_LIMITS).parted, 0);
});

test("a streak alone breaks the limits, and one parted pair does not", () => {
  assert.deepEqual(
    [0, 1, SIDE].map((parted) => meetsLimits({ ...EXACT, parted }, SHEET_LIMITS)),
    [true, true, false],
  );
});

test("in an atlas, a block that moves is measured in full wherever it lies", () => {
  const limits = limitsOf({ ...optionsFor("png"), kind: ATLAS });
  const measure = (left, top) => {
    const blotted = grey((x, y) => (x >= left && x < left + 4 && y >= top && y < top + 4 ? 250 : 128));
    return measureErrors(FLAT, blotted, limits);
  };
  const { blockShift: whole } = measure(8, 8);
  assert.ok(whole > 0);
  for (const [left, top] of [
    [9, 8],
    [8, 9],
    [9, 9],
  ]) {
    const { blockShift, shiftedBlocks } = measure(left, top);
    assert.deepEqual([blockShift, shiftedBlocks.includes(top * SIDE + left)], [whole, true], `at ${left}, ${top}`);
  }
});

test.run();

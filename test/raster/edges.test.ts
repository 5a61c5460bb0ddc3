import { pack } from "polymer-sprites";
import { bitmapOf } from "../../src/pixels/canvas.js";
import { extendEdges } from "../../src/raster/encode/edges.js";
import { assert, isNear, test } from "../support/harness.js";
import { BLUE, decode, png, RED } from "../support/images.js";

/** A tile of 2×2, whose pixels are told apart by their red: `first`, and the three values after it. */
function tile(x, y, first) {
  const data = Uint8Array.from([0, 1, 2, 3].flatMap((at) => [first + at, 0, 0, 255]));
  return { name: String(first), x, y, bitmap: { width: 2, height: 2, data } };
}

test("edge colours reach two pixels into the gaps, the nearer frame's first, and alter no frame and no alpha", () => {
  const canvas = { width: 11, height: 6, tiles: [tile(0, 1, 1), tile(4, 1, 5), tile(6, 1, 11)] };
  const [before, sheet] = [bitmapOf(canvas), bitmapOf(canvas)];
  extendEdges(sheet, canvas);
  const channel = ({ data }, wanted) => Array.from(data).filter((_, at) => at % 4 === wanted);
  const reds = channel(sheet, 0);
  const row = (y) => reds.slice(y * canvas.width, (y + 1) * canvas.width);
  assert.deepEqual(row(1), [1, 2, 2, 5, 5, 6, 11, 12, 12, 12, 0]);
  assert.deepEqual(row(2), [3, 4, 4, 7, 7, 8, 13, 14, 14, 14, 0]);
  const column = (x) => reds.filter((_, at) => at % canvas.width === x);
  assert.deepEqual(column(0), [1, 1, 3, 3, 3, 0]);
  assert.deepEqual(column(9), [12, 12, 14, 14, 14, 0]);
  assert.deepEqual(channel(sheet, 3), channel(before, 3));
});

test("in a JPEG, the gap beside a frame has that frame's colour, and the background only further out", async () => {
  const options = { format: "jpg", layout: "horizontal", padding: 12, quality: 100 };
  const { sheets, frames } = await pack({ a: png(8, 8, RED), b: png(8, 8, BLUE) }, options);
  const sheet = await decode(sheets[0].data);
  isNear(sheet.at(frames.a.x + 8, 4), RED, 8);
  isNear(sheet.at(frames.b.x - 1, 4), BLUE, 8);
  isNear(sheet.at(frames.b.x - 6, 4), [255, 255, 255], 8);
});

test.run();

import { pack } from "polymer-sprites";
import { assert, isNear, test } from "../support/harness.js";
import { decode, png, RED } from "../support/images.js";

test("the alternates of a JPEG show its background too, whether they are exact or lossy", async () => {
  const half = png(32, 32, (x) => (x < 16 ? [0, 0, 0, 0] : RED));
  for (const quality of [undefined, 90]) {
    const { sheets } = await pack({ half }, { format: "jpg", alternates: ["webp"], background: "#08f", quality });
    assert.deepEqual(
      sheets.map(({ format, encoding }) => `${format} ${encoding}`),
      ["jpg lossy", quality ? "webp lossy" : "webp lossless"],
    );
    for (const { data } of sheets) isNear((await decode(data)).at(4, 16), [0, 136, 255, 255], 6);
  }
});

test.run();

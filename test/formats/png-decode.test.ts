import * as fc from "fast-check";
import { openWithSharp } from "../../src/formats/source/open-with-sharp.js";
import { readChunks } from "../../src/formats/png/chunks.js";
import { decodePlain } from "../../src/formats/png/decode.js";
import { assert, test } from "../support/harness.js";
import { chunk, random, rawPng } from "../support/images.js";

const KINDS = [
  ...[1, 2, 4, 8].flatMap((depth) => [
    [0, depth, 1],
    [3, depth, 1],
  ]),
  [2, 8, 3],
  [4, 8, 2],
  [6, 8, 4],
];

test("the quick decoder gives sharp's pixels for every kind of PNG that it takes, under every filter", async () => {
  const side = fc.integer({ min: 1, max: 13 });
  const property = fc.asyncProperty(
    fc.constantFrom(...KINDS),
    side,
    side,
    fc.boolean(),
    fc.nat(1e6),
    async ([type, depth, channels], width, height, keyed, seed) => {
      const next = random(seed);
      // Few values, so that a colour key is met.
      const bytes = (length, most = keyed ? 2 : 256) => Array.from({ length }, () => Math.floor(next() * most));
      const stride = Math.ceil((width * channels * depth) / 8);
      const rows = Buffer.from(Array.from({ length: height }, () => [Math.floor(next() * 5), ...bytes(stride)]).flat());
      const chunks = type === 3 ? [chunk("PLTE", bytes(3 << depth, 256))] : [];
      if (keyed && type < 4)
        chunks.push(chunk("tRNS", { 0: [0, 1], 2: [0, 1, 0, 0, 0, 1], 3: bytes(1 << (depth - 1), 256) }[type]));
      const file = rawPng({ width, height, depth, type, rows, chunks });
      const general = await openWithSharp(file, "a.png");
      assert.deepEqual(
        [...decodePlain(readChunks(file), width, height).data],
        [...(await general.decode(general)).data],
      );
    },
  );
  await fc.assert(property, { seed: 3, numRuns: 300 });
});

test.run();

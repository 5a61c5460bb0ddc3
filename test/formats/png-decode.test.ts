import * as fc from "fast-check";
import { openWithSharp } from "../../src/formats/source/open-with-sharp.js";
import { openPng } from "../../src/formats/source/open-png.js";
import { readChunks, writeChunks } from "../../src/formats/png/chunks.js";
import { decodePlain } from "../../src/formats/png/decode.js";
import { assert, cases, test } from "../support/harness.js";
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
  await fc.assert(property, { seed: 3, numRuns: cases(300) });
});

const outcomeOf = (opening) =>
  Promise.resolve(opening)
    .then(async (image) => Buffer.from((await image.decode(image)).data).toString("hex"))
    .catch(() => "refused");

async function assertAsSharp(file) {
  const ours = await outcomeOf((async () => openPng(file, "a.png"))());
  assert.equal(ours, await outcomeOf(openWithSharp(file, "a.png")), file.toString("hex"));
}

test("a colour key with bits beyond the depth is read as sharp reads it", async () => {
  const keyed = (type, depth, row, key) =>
    rawPng({ width: 2, height: 1, depth, type, rows: Buffer.from([0, ...row]), chunks: [chunk("tRNS", key)] });
  await assertAsSharp(keyed(0, 8, [7, 9], [1, 7]));
  await assertAsSharp(keyed(0, 4, [0x79], [0, 0xf7]));
  await assertAsSharp(keyed(2, 8, [1, 2, 3, 4, 5, 6], [9, 1, 9, 2, 9, 3]));
});

/** Each changes the chunk at an index, and takes a source of whole numbers below a bound. */
const DAMAGES = [
  (chunks, at, below) => void (chunks[at].data[below(chunks[at].data.length)] ^= 1 << below(8)),
  (chunks, at, below) => void (chunks[at].data = chunks[at].data.subarray(0, below(chunks[at].data.length))),
  (chunks, at, below) => void (chunks[at].data = Buffer.concat([chunks[at].data, Buffer.alloc(1 + below(6), 9)])),
  (chunks, at, below) => chunks.splice(1 + below(chunks.length - 1), 0, { ...chunks[at] }),
  (chunks, at, below) => chunks.splice(1 + below(chunks.length - 2), 0, ...chunks.splice(at, 1)),
  (chunks, at, below) => void (chunks[at].type = ["ABCD", "abcd", "ab1d", "PLTE", "tRNS", "tEXt"][below(6)]),
];

test("a damaged PNG is refused or read as sharp does, so that its size decides nothing", async () => {
  for (let seed = 1; seed <= cases(1200); seed++) {
    const next = random(seed);
    const below = (bound) => Math.floor(next() * bound);
    const [type, depth, channels] = KINDS[seed % KINDS.length];
    const stride = Math.ceil((5 * channels * depth) / 8);
    const rows = Buffer.from(Array.from({ length: 4 * (stride + 1) }, () => below(2)));
    const tables = [
      type === 3 &&
        chunk(
          "PLTE",
          Array.from({ length: 3 << depth }, () => below(256)),
        ),
      type < 4 && chunk("tRNS", { 0: [0, 1], 2: [0, 1, 0, 0, 0, 1], 3: [9] }[type]),
      chunk("tEXt", Buffer.from("Title\0icon")),
    ];
    const chunks = readChunks(rawPng({ width: 5, height: 4, depth, type, rows, chunks: tables.filter(Boolean) }));
    const damage = DAMAGES[below(DAMAGES.length + 2)];
    damage?.(chunks, 1 + below(chunks.length - 2), below);
    const file = writeChunks(chunks);
    // Otherwise one bit flips, and no checksum follows it.
    if (!damage) file[8 + below(file.length - 8)] ^= 1 << below(8);
    if (readChunks(file)) await assertAsSharp(file);
  }
});

test.run();

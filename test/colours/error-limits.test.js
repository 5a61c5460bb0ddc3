import * as fc from "fast-check";
import { pack, sprite } from "polymer-sprites";
import { ciede2000 } from "../../bench/ciede2000.js";
import { cutOut, decode, looksOf } from "../../bench/quality.js";
import { KINDS, madeUp } from "../support/art.js";
import { assert, cases, has, isNear, slow, test } from "../support/harness.js";
import { png } from "../support/images.js";
import { shiftOf } from "../support/looks.js";
import { project } from "../support/project.js";

const lab = (l, a, b) => ({ l, a, b });
const fileName = (at, density) => `s${at}${density === 1 ? "" : `@${density}x`}`;
const manyFlat = (count, side = 24) =>
  Object.fromEntries(Array.from({ length: count }, (_, at) => [fileName(at, 1), madeUp("flat", at + 1, side)]));

/** The looks of every source in every sheet, by a judge that shares no code with the product. */
async function judge(images, { sheets, frames }) {
  const all = [];
  for (const sheet of sheets) {
    const pixels = await decode(sheet.data);
    for (const [name, frame] of Object.entries(frames).filter(([, { page }]) => page === sheet.page)) {
      const source = await decode(images[fileName(name.slice(1), sheet.density)]);
      const place = { ...source, x: frame.x * sheet.density, y: frame.y * sheet.density };
      all.push({ name, sheet, ...looksOf(source, cutOut(pixels, place)) });
    }
  }
  return all;
}

function assertKept(all, { maxShift = 3, minQuality = 20 } = {}) {
  const limit = maxShift === false ? Infinity : maxShift;
  for (const { name, sheet, ...looks } of all) {
    const where = `${name} in the ${sheet.encoding} ${sheet.format} at ${sheet.density}×: ${JSON.stringify(looks)}`;
    assert.ok(looks.brokenFills + looks.parted + looks.alphaChanged === 0, where);
    assert.ok(shiftOf(looks) <= limit && looks.psnr >= minQuality, where);
  }
}

test("the judge's CIEDE2000 gives the figures that Sharma, Wu and Dalal publish", () => {
  const pairs = [
    [lab(50, 2.6772, -79.7751), lab(50, 0, -82.7485)],
    [lab(50, 0, 0), lab(50, -1, 2)],
    [lab(50, 2.5, 0), lab(73, 25, -18)],
    [lab(50, 2.5, 0), lab(56, -27, -3)],
    [lab(60.2574, -34.0099, 36.2677), lab(60.4626, -34.1751, 39.4387)],
  ];
  isNear(
    pairs.map((pair) => ciede2000(...pair)),
    [2.0425, 2.3669, 27.1492, 31.903, 1.2644],
    1e-4,
  );
});

for (const optimise of [false, 0, 1, 2, 3, 4, 5, 6]) {
  (optimise === 2 ? test : slow(test))(
    `made-up sources keep every guarantee with optimise: ${optimise}, at any density`,
    async () => {
      const source = fc.record({
        kind: fc.constantFrom(...KINDS),
        seed: fc.integer({ min: 1, max: 1e6 }),
        side: fc.constantFrom(2, 6, 12, 16, 24),
      });
      const options = fc.record({
        layout: fc.constantFrom("packed", "vertical", "grid"),
        padding: fc.constantFrom(0, 2),
        format: fc.constantFrom("png", "png", "webp"),
        densities: fc.constantFrom([1], [1, 2], [1, 1.5], [3]),
        maxShift: fc.constantFrom(undefined, undefined, 1, false),
        minQuality: fc.constantFrom(undefined, undefined, 32),
      });
      const encodings = new Set();
      const sources = fc.array(source, { minLength: 6, maxLength: optimise > 3 ? 12 : 40, size: "max" });
      const property = fc.asyncProperty(sources, options, async (chosen, given) => {
        const files = chosen.flatMap(({ kind, seed, side }, at) =>
          given.densities.map((density) => [fileName(at, density), madeUp(kind, seed, side * density)]),
        );
        const images = Object.fromEntries(files);
        const packed = await pack(images, { ...given, optimise });
        for (const { encoding } of packed.sheets) encodings.add(encoding);
        assertKept(await judge(images, packed), given);
      });
      await fc.assert(property, {
        seed: 11 + Number(optimise),
        numRuns: cases(optimise > 3 ? 4 : 10),
        endOnFailure: true,
      });
      assert.ok(encodings.has("8-bit") || encodings.has("lossy"), "Every sheet was exact, so nothing was tested.");
    },
  );
}

test("more flat colours than a palette can serve all stay exact, in a true-colour sheet", async () => {
  const images = manyFlat(300);
  const packed = await pack(images, { layout: "packed", padding: 2 });
  const all = await judge(images, packed);
  assertKept(all);
  assert.deepEqual([packed.sheets[0].encoding, Math.max(...all.map(({ fillShift }) => fillShift))], ["lossy", 0]);
});

test("the worst source is the one that changes most, and its figures are true", async () => {
  const images = manyFlat(300);
  const packed = await pack(images, { layout: "packed", padding: 2, maxShift: false });
  const all = await judge(images, packed);
  const [worst] = all.toSorted((a, b) => shiftOf(b) - shiftOf(a));
  const { source, shift, sourceQuality, quality } = packed.sheets[0].worst;
  assert.equal(source, worst.name);
  isNear([shift, sourceQuality, quality], [shiftOf(worst), worst.psnr, Math.min(...all.map(({ psnr }) => psnr))], 0.02);
});

test("pixel art beside other sources keeps its own few colours", async () => {
  const dither = png(16, 16, (x, y) => [100 + ((x + y) % 2) * 3, 60 + (x % 3), 200]);
  const images = { ...manyFlat(300), s300: dither };
  const all = await judge(images, await pack(images, { layout: "packed", padding: 2 }));
  assert.equal(all.find(({ name }) => name === "s300").psnr, Infinity);
});

test("optimise --quantise keeps the guarantees, and --max-shift tightens them", async () => {
  const original = madeUp("shaded", 5, 160);
  const here = project({ "usual.png": original, "close.png": original });
  await here.cli("optimise", "--quantise", "--force", "usual.png");
  await here.cli("optimise", "--quantise", "--force", "--max-shift", "0.1", "--min-quality", "20.5", "close.png");
  const [usual, close] = await Promise.all(
    ["usual.png", "close.png"].map(async (file) => looksOf(await decode(original), await decode(here.bytes(file)))),
  );
  assertKept([{ sheet: {}, ...usual }]);
  assert.ok(usual.blockShift > 0.3 && close.blockShift <= 0.3, `${usual.blockShift}, ${close.blockShift}`);
  has((await here.cli("optimise", "--max-shift", "lots", "usual.png")).stderr, '`--max-shift` is "lots"');
});

slow(test)(
  "after an edit, own colours from the cache give the bytes of a cold build, and the note comes only with a build",
  async () => {
    const files = Object.entries(manyFlat(300)).map(([name, data]) => [`art/${name}.png`, data]);
    const here = project(Object.fromEntries(files));
    const config = {
      layout: "packed",
      padding: 2,
      sprites: ["a", "b"].map((name) => sprite(`art => out/${name}.png`)),
    };
    has((await here.bond(config)).notes.join("\n"), /^An 8-bit sheet would save .* on "a", "b",[^\n]*$/);
    assert.deepEqual((await here.bond(config)).notes, []);

    here.write({ "art/s7.png": madeUp("shaded", 1, 24), "art/new.png": madeUp("translucent", 2, 24) });
    assert.equal((await here.bond(config)).sprites[0].sheets[0].encoding, "lossy");
    const cached = here.contents("out");
    here.remove(".polymer-cache");
    here.remove("out");
    await here.bond(config);
    assert.deepEqual(here.contents("out"), cached);
  },
);

test.run();

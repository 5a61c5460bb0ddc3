import * as fc from "fast-check";
import { atlas, pack, sprite } from "polymer-sprites";
import { decode, looksOf } from "../../bench/quality.js";
import { assert, has, slow, test } from "../support/harness.js";
import { png } from "../support/images.js";
import { assertLimits, inWords, judgeAtlas, judgePacked } from "../support/looks.js";
import { configFile, project } from "../support/project.js";
import { inFolder, painted, several, smooth, SMOOTH_KINDS } from "../support/smooth-art.js";

const PACKED = { layout: "packed", padding: 2 };
/** Each is stricter than the one before. */
const SETTINGS = [
  {},
  { maxShift: 2 },
  { maxShift: 2, minQuality: 40 },
  { maxShift: 1, minQuality: 40 },
  { maxShift: 0.5, minQuality: 46 },
];
/** docs/quality.md gives these as too small to see. */
const UNSEEN = { fillShift: 0.5, blockShift: 1.5, bandStep: 1, edgeError: 8 };

const alphaLevels = ({ data }) => new Set(data.filter((_, at) => at % 4 === 3)).size;

function assertNoWorse(name, strict, lax) {
  const both = `${inWords(name, strict)}\nagainst ${inWords(name, lax)}`;
  // The judge and the product round differently.
  assert.ok(strict.psnr >= Math.min(lax.psnr, 50) - 0.01, both);
  for (const [measure, unseen] of Object.entries(UNSEEN))
    assert.ok(strict[measure] <= Math.max(lax[measure], unseen) + 0.02, both);
}

test("gradients, glows and thin strokes keep the limits, and a stricter setting never looks worse", async () => {
  const source = fc.tuple(
    fc.constantFrom(...SMOOTH_KINDS),
    fc.integer({ min: 1, max: 1e6 }),
    fc.constantFrom(16, 32, 48, 100),
  );
  let tightened = 0;
  const property = fc.asyncProperty(fc.array(source, { minLength: 3, maxLength: 8 }), async (drawn) => {
    const images = Object.fromEntries(drawn.map((one, at) => [`${one[0]}-${at}`, smooth(...one)]));
    let laxer;
    for (const setting of SETTINGS) {
      const judged = await judgePacked(images, await pack(images, { ...PACKED, ...setting }));
      assertLimits(judged, setting);
      for (const [name, lax] of Object.entries(laxer ?? {})) {
        assertNoWorse(name, judged[name], lax);
        if (judged[name].psnr > lax.psnr && judged[name].psnr < Infinity) tightened++;
      }
      laxer = judged;
    }
  });
  await fc.assert(property, { seed: 23, numRuns: 10, endOnFailure: true, includeErrorInReport: true });
  assert.ok(tightened > 10, "Too few sources were fitted again for this to be a test.");
});

slow(test)("large shaded art keeps the limits in an atlas, and through optimise --quantise", async () => {
  const here = project(inFolder("art", { ...several("gradient", 6, 128), ...several("painted", 2, 128) }));
  const { sprites } = await here.bond({ sprites: [atlas("art => out/a.png")] });
  assert.equal(sprites[0].sheets[0].encoding, "lossy");
  assertLimits(await judgeAtlas(here, "a.json"));

  const original = painted(9, 160);
  await here.write({ "one.png": original }).cli("optimise", "--quantise", "--force", "one.png");
  const looks = looksOf(await decode(original), await decode(here.bytes("one.png")));
  assertLimits({ one: looks });
  assert.ok(looks.psnr < Infinity);
});

test("a picture with more colours than its palette holds is still fitted closely, in far fewer bytes than exactly", async () => {
  const images = { one: painted(9, 160) };
  const [packed, exact] = await Promise.all([true, false].map((quantise) => pack(images, { quantise })));
  const { one } = await judgePacked(images, packed);
  assert.ok(one.psnr > 34 && packed.sheets[0].data.length < 0.7 * exact.sheets[0].data.length, inWords("one", one));
});

test("glows beside shaded frames keep every level of their alpha", async () => {
  const glows = {
    ...several("glow", 3, 96),
    flame: png(24, 24, (x, y) => [250, 40 + 8 * y, 20, 255 * Math.exp(-((x - 12) ** 2 + (y - 12) ** 2) / 30)]),
  };
  const here = project(inFolder("art", { ...several("gradient", 12, 48), ...glows }));
  await here.bond({ sprites: [atlas("art => out/a.png")] });
  const judged = await judgeAtlas(here, "a.json");
  assert.ok(judged["gradient-a"].psnr < Infinity);
  for (const name of Object.keys(glows))
    assert.equal(alphaLevels(judged[name].frame), alphaLevels(judged[name].source));
});

test("a faint glow keeps its rays, although they are only a few levels high", async () => {
  const rays = png(192, 192, (x, y) => {
    const distance = Math.hypot(x - 96, y - 96) / 96;
    const grey = 225 + 25 * Math.sin(9 * Math.atan2(y - 96, x - 96)) * Math.sin(x / 17 + y / 29);
    return [grey, grey, grey - 30 * distance, 60 * Math.max(0, 1 - distance)];
  });
  const images = { ...several("gradient", 6, 96), rays };
  const judged = await judgePacked(images, await pack(images, PACKED));
  assert.ok(judged.rays.psnr < Infinity && judged.rays.bandStep < 2, inWords("rays", judged.rays));
});

test("thin strokes keep their smooth edges, which `maxShift: false` does not promise", async () => {
  const images = several("stroke", 24, 32);
  const worstEdge = async (options) =>
    Math.max(
      ...Object.values(await judgePacked(images, await pack(images, options))).map(({ edgeError }) => edgeError),
    );
  const [usual, strict, lifted] = await Promise.all([3, 1, false].map((maxShift) => worstEdge({ maxShift })));
  assert.ok(usual <= 48 && strict <= 16 && lifted > 48, `${usual}, ${strict}, ${lifted}`);
});

test("a source of exactly 256 opaque colours is exact, with gaps round it or without", async () => {
  const ramp = png(64, 64, (x, y) => [(x >> 2) * 3, (y >> 2) * 3, 90]);
  for (const images of [{ ramp }, { ramp, corner: png(3, 3, [0, 0, 90]) }])
    assert.equal((await judgePacked(images, await pack(images))).ramp.psnr, Infinity);
});

test("the build line and the preview name a ruined glow as the worst, in plain words", async () => {
  const config = { maxShift: false, json: "out/sprites.json", preview: "out/p.html" };
  const images = { ...several("gradient", 12, 32), smoke: smooth("glow", 5, 96) };
  const here = project({
    ...inFolder("art", images),
    "sprites.config.ts": configFile(`{ ...${JSON.stringify(config)}, sprites: [atlas("art => out/a.png")] }`),
  });
  has((await here.cli("bond")).stdout, "worst source: smoke (visible bands in the shading)");
  has(here.text("out/p.html"), "Worst source: smoke, with visible bands in the shading");
  const { worst } = here.manifest("a").pages[0].files[0];
  const { smoke } = await judgeAtlas(here, "a.json");
  assert.deepEqual([worst.source, worst.change], ["smoke", "bands"]);
  assert.ok(alphaLevels(smoke.frame) < alphaLevels(smoke.source) / 2);
});

test("no note suggests one palette for large shaded art", async () => {
  const here = project(inFolder("art", several("painted", 4, 128)));
  const { notes, sprites } = await here.bond({ sprites: [sprite("art => out/a.png", PACKED)] });
  assert.deepEqual([sprites[0].sheets[0].encoding, notes.filter((note) => note.includes("8-bit"))], ["lossy", []]);
});

test.run();

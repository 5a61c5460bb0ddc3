import { atlas, pack } from "polymer-sprites";
import { assert, refuses, test } from "../support/harness.js";
import { decode, png } from "../support/images.js";
import { assertLimits, judgeAtlas, judgePacked } from "../support/looks.js";
import { project } from "../support/project.js";
import { inFolder, several, smooth } from "../support/smooth-art.js";

const DATA = {
  ids: png(24, 24, (x, y) => [(x >> 2) + 6 * (y >> 2), 0, 0]),
  ramp: png(256, 2, (x) => [x, 255 - x, x >> 1]),
};
const IMAGES = { ...several("painted", 8, 48), ...DATA };
const OVERRIDES = { ids: { quantise: false }, ramp: { quantize: false } };
const exactIn = (judged) =>
  Object.keys(judged)
    .filter((name) => judged[name].psnr === Infinity)
    .toSorted();

test("a source with `quantise: false` is exact, and the others are still reduced", async () => {
  assert.deepEqual(exactIn(await judgePacked(IMAGES, await pack(IMAGES))), []);
  for (const options of [{}, { format: "webp" }, { palettes: 4 }, { maxShift: false }, { minQuality: 40 }]) {
    const judged = await judgePacked(IMAGES, await pack(IMAGES, { ...options, overrides: OVERRIDES }));
    assert.deepEqual(exactIn(judged), ["ids", "ramp"], JSON.stringify(options));
  }
});

test("so is a frame of an atlas, with the rest of its animation, also after an edit", async () => {
  const here = project(
    inFolder("art", { ...IMAGES, walk_1: smooth("gradient", 1, 40), walk_2: smooth("gradient", 2, 40) }),
  );
  const overrides = { ...OVERRIDES, walk_1: { quantise: false } };
  for (const seed of [3, 4]) {
    await here
      .write({ "art/ball.png": smooth("gradient", seed, 40) })
      .bond({ sprites: [atlas("art => out/a.png", { overrides })] });
    const judged = await judgeAtlas(here, "a.json");
    assert.deepEqual(exactIn(judged), ["ids", "ramp", "walk_1", "walk_2"]);
    assertLimits(judged);
  }
});

test("no lossy codec touches it, and JPEG says that it cannot keep it", async () => {
  for (const options of [{ format: "avif" }, { format: "webp", quality: 60 }, { alternates: "auto" }]) {
    const packed = await pack(IMAGES, { ...options, overrides: OVERRIDES });
    for (const { format } of packed.sheets) {
      const { ids, ramp } = await judgePacked(IMAGES, packed, format);
      assert.deepEqual([ids.psnr, ramp.psnr], [Infinity, Infinity], format);
    }
  }
  await refuses(
    pack(IMAGES, { format: "jpg", overrides: OVERRIDES }),
    'JPEG is always lossy, and cannot keep "ids" exact',
  );
});

test("a sheet of normals has the layout of its colours, and its own exact pixels", async () => {
  const flat = png(40, 40, (x, y) => [128 + x, 128 + y, 255]);
  const colours = { ball: smooth("gradient", 1, 40), line: smooth("stroke", 2, 40), wide: png(70, 20) };
  // Two frames share their normals, and none of those has a clear margin.
  const normals = { ball: flat, line: flat, wide: png(70, 20, (x, y) => [x * 3, y * 9, 255]) };
  const here = project({ ...inFolder("art", colours), ...inFolder("normals", normals) });
  const same = { engine: "phaser", trim: false, deduplicate: false };
  await here.bond({
    sprites: [atlas("art => out/game.png", same), atlas("normals => out/game_n.png", { ...same, quantise: false })],
  });

  const { sources } = here.manifest("game");
  assert.deepEqual(here.manifest("game_n").sources, sources);
  const sheet = await decode(here.bytes("out/game_n.png"));
  for (const [name, { x, y }] of Object.entries(sources))
    assert.deepEqual(sheet.at(x + 17, y + 11), (await decode(normals[name])).at(17, 11), name);
});

test.run();

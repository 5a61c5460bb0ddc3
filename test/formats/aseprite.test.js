import * as fc from "fast-check";
import { atlas, pack } from "polymer-sprites";
import * as ase from "../support/aseprite.js";
import { assert, has, refuses, test } from "../support/harness.js";
import { decode, png } from "../support/images.js";
import { project } from "../support/project.js";

const { aseprite, cel, layer } = ase;
const [RED, GREEN, BLUE, WHITE, CLEAR] = [
  [255, 0, 0, 255],
  [0, 255, 0, 255],
  [0, 0, 255, 255],
  [255, 255, 255, 255],
  [0, 0, 0, 0],
];

/** The pixels of a file's first frame. */
async function drawn(file) {
  const { data } = await decode((await pack({ file }, { fast: true })).sheets[0].data);
  return Array.from({ length: data.length / 4 }, (_, at) => [...data.subarray(at * 4, at * 4 + 4)]);
}
const onePixel = async (chunks, header) => (await drawn(aseprite(1, 1, [[100, ...chunks]], header)))[0];

test("only visible layers are drawn, in their order, cut to the canvas", async () => {
  const layers = [
    layer(),
    layer({ flags: ase.HIDDEN }),
    layer({ flags: ase.REFERENCE }),
    layer({ type: 1, flags: ase.HIDDEN }),
    layer({ level: 1 }),
    layer(),
  ];
  const unseen = [1, 2, 4].map((on) => cel(3, [WHITE, WHITE, WHITE], { on }));
  const file = aseprite(3, 1, [
    [100, ...layers, cel(2, [RED, RED]), ...unseen, cel(2, [GREEN, BLUE], { on: 5, x: -1 })],
  ]);
  assert.deepEqual(await drawn(file), [BLUE, RED, CLEAR]);
  assert.deepEqual(await onePixel([layer(), layer(), cel(1, [RED], { z: 1 }), cel(1, [BLUE], { on: 1 })]), RED);
});

test("a layer's and a cel's opacity count, and a group's only where the file says that groups are blended", async () => {
  assert.deepEqual(await onePixel([layer({ opacity: 128 }), cel(1, [RED], { opacity: 128 })]), [255, 0, 0, 64]);
  const grouped = [
    layer({ type: 1, opacity: 128 }),
    layer({ level: 1 }),
    layer({ level: 1 }),
    cel(1, [RED], { on: 1 }),
    cel(1, [BLUE], { on: 2 }),
  ];
  assert.deepEqual([await onePixel(grouped), await onePixel(grouped, { flags: 3 })], [BLUE, [0, 0, 255, 128]]);
});

test("each blend mode gives what its formula does", async () => {
  const [under, over] = [
    [200, 100, 50],
    [100, 150, 60],
  ];
  const hardLight = (a, b) => (b <= 0.5 ? 2 * a * b : 1 - 2 * (1 - a) * (1 - b));
  const byChannel = {
    1: (a, b) => a * b,
    2: (a, b) => a + b - a * b,
    3: (a, b) => hardLight(b, a),
    4: Math.min,
    5: Math.max,
    6: (a, b) => Math.min(1, a / (1 - b)),
    7: (a, b) => 1 - Math.min(1, (1 - a) / b),
    8: hardLight,
    9: (a, b) => (b <= 0.5 ? a - (1 - 2 * b) * a * (1 - a) : a + (2 * b - 1) * (Math.sqrt(a) - a)),
    10: (a, b) => Math.abs(a - b),
    11: (a, b) => a + b - 2 * a * b,
    16: (a, b) => Math.min(1, a + b),
    17: (a, b) => Math.max(0, a - b),
    18: (a, b) => Math.min(1, a / b),
  };
  const blended = (mode) =>
    onePixel([layer(), layer({ mode }), cel(1, [[...under, 255]]), cel(1, [[...over, 255]], { on: 1 })]);
  for (const [mode, formula] of Object.entries(byChannel)) {
    const found = await blended(Number(mode));
    under.forEach((level, at) =>
      assert.ok(Math.abs(found[at] - 255 * formula(level / 255, over[at] / 255)) <= 1.5, `${mode}: ${found}`),
    );
  }
  // Hue, saturation and colour keep the light of what is under them, and luminosity the other's.
  const lightOf = ([red, green, blue]) => 0.3 * red + 0.59 * green + 0.11 * blue;
  for (const [mode, lit, isGreenest] of [
    [12, under, true],
    [13, under, false],
    [14, under, true],
    [15, over, false],
  ]) {
    const found = await blended(mode);
    assert.ok(
      Math.abs(lightOf(found) - lightOf(lit)) <= 1.5 && found[1] > found[0] === isGreenest,
      `${mode}: ${found}`,
    );
  }
});

test("grey, indexed colour with a palette in parts, and flipped tiles are read", async () => {
  assert.deepEqual(await onePixel([layer(), cel(1, [[90, 200]])], { depth: 16 }), [90, 90, 90, 200]);
  const indexed = [100, ase.palette(0, [WHITE, RED, RED]), ase.palette(2, [BLUE]), layer(), cel(3, [0, 1, 2])];
  assert.deepEqual(await drawn(aseprite(3, 1, [indexed], { depth: 8 })), [CLEAR, RED, BLUE]);

  const tiles = ase.tileset(2, [CLEAR, CLEAR, CLEAR, CLEAR, RED, GREEN, BLUE, WHITE]);
  const map = ase.tileCel(1, [1, 1 + ase.FLIP_X, 1 + ase.FLIP_Y, 1 + ase.FLIP_DIAGONAL]);
  assert.deepEqual(
    await drawn(aseprite(2, 8, [[100, tiles, layer({ type: 2 }), map]])),
    [
      [RED, GREEN, BLUE, WHITE],
      [GREEN, RED, WHITE, BLUE],
      [BLUE, WHITE, RED, GREEN],
      [RED, BLUE, GREEN, WHITE],
    ].flat(),
  );
});

const HERO = aseprite(10, 10, [
  [
    50,
    layer(),
    ase.tags(["walk", 0, 2, 0], ["back", 0, 2, 1], ["sway", 0, 3, 2], ["yaws", 1, 3, 3]),
    ase.slice([1, 1, 8, 8], [1, 2, 4, 3], [4, 8]),
    cel(1, [RED]),
  ],
  [60, cel(1, [GREEN])],
  [70, cel(1, [BLUE])],
  [80, ase.linkedCel(0)],
]);

test("in an atlas, tags are animations with their timing and direction, and a slice gives the anchor and borders", async () => {
  const here = project({ "art/hero.aseprite": HERO });
  const config = (overrides) => ({ sprites: [atlas("art => out/a.png", { overrides })] });
  for (const status of ["built", "unchanged"]) {
    assert.equal((await here.bond(config())).sprites[0].status, status);
    const { animations, durations, frames } = here.json("out/a.json");
    const numbers = Object.entries(animations).map(
      ([name, own]) => `${name} ${own.map((frame) => frame.at(-1)).join("")}`,
    );
    assert.deepEqual(numbers, ["hero 1234", "hero/back 321", "hero/sway 123432", "hero/walk 123", "hero/yaws 4323"]);
    assert.deepEqual(durations["hero/sway"], [50, 60, 70, 80, 70, 60]);
    assert.deepEqual(
      [frames.hero_02.anchor, frames.hero_02.borders],
      [
        { x: 0.5, y: 0.9 },
        { left: 2, top: 3, right: 4, bottom: 4 },
      ],
    );
    assert.deepEqual(frames.hero_04.frame, frames.hero_01.frame);
  }
  await here.bond(config({ hero: { anchor: [0, 0] } }));
  assert.deepEqual(here.json("out/a.json").frames.hero_02.anchor, { x: 0, y: 0 });
});

test("a picture that was exported beside the file is the source, as it was before such files were read", async () => {
  const here = project({ "art/hero.aseprite": HERO, "art/hero.png": png(3, 3) });
  await here.bond({ sprites: [atlas("art => out/a.png")] });
  assert.deepEqual(Object.keys(here.manifest("a").sources), ["hero"]);
});

test("a file past a limit is refused before it is inflated", async () => {
  await refuses(drawn(aseprite(65_535, 65_535, [[1, layer()]])), "pixels; the limit is");
  const everyFrame = Array.from({ length: 2000 }, (_, at) => [`t${at}`, 0, 99, 0]);
  const tagged = aseprite(1, 1, [[1, layer(), ase.tags(...everyFrame)], ...Array.from({ length: 99 }, () => [1])]);
  await refuses(
    project({ "art/a.ase": tagged }).bond({ sprites: [atlas("art => a.png")] }),
    "200,000 steps in its tags",
  );
  const bomb = cel(1, [Array(4_000_000).fill(0)]);
  await refuses(drawn(aseprite(1, 1, [[1, layer(), bomb]])), "file is damaged");
});

test("a damaged file gives a picture or one of our errors, which names it", async () => {
  const tiled = aseprite(
    4,
    4,
    [
      [
        9,
        ase.palette(0, [RED, BLUE]),
        ase.tileset(2, [0, 0, 0, 0, 1, 1, 0, 1]),
        layer({ type: 1 }),
        layer({ type: 2, level: 1, mode: 12 }),
        ase.tileCel(2, [1, 0, 1, 1], { on: 1 }),
      ],
    ],
    { depth: 8, flags: 3 },
  );
  const change = fc.tuple(fc.nat(), fc.constantFrom(0, 1, 2, 3, 16, 127, 128, 255));
  let refused = 0;
  const property = fc.asyncProperty(
    fc.constantFrom(HERO, tiled),
    fc.array(change, { minLength: 1, maxLength: 4 }),
    fc.nat(9),
    async (whole, changes, cut) => {
      const file = Buffer.from(cut === 0 ? whole.subarray(0, 6 + (changes[0][0] % (whole.length - 6))) : whole);
      // The canvas keeps its size, since a huge one is valid, and only slow.
      for (const [at, value] of changes) if (file.length > 12) file[12 + (at % (file.length - 12))] = value;
      await pack({ broken: file }, { fast: true }).catch((error) => {
        assert.equal(error.name, "PolymerError", error.stack);
        has(error.message, "broken");
        refused++;
      });
    },
  );
  await fc.assert(property, { seed: 25, numRuns: 1500, includeErrorInReport: true });
  assert.ok(refused > 300, String(refused));
});

test("a slice's borders are scaled with `size`, and hold without `animations`", async () => {
  const here = project({ "art/hero.aseprite": HERO });
  await here.bond({ sprites: [atlas("art => out/a.png", { size: 20, pixelArt: true, animations: false })] });
  const { anchor, borders } = here.json("out/a.json").frames.hero;
  assert.deepEqual(
    [anchor, borders],
    [
      { x: 0.5, y: 0.9 },
      { left: 4, top: 6, right: 8, bottom: 8 },
    ],
  );
});

test.run();

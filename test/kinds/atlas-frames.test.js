import { atlas, mapSprite } from "polymer-sprites";
import { framed, pixiPages, restored } from "../support/frames.js";
import { assert, has, test } from "../support/harness.js";
import { decode, png, RED, svg } from "../support/images.js";
import { project } from "../support/project.js";
import { smooth } from "../support/smooth-art.js";

const build = (here, options) => here.bond({ sprites: [atlas("art/** => out/a.png", options)] });
const inArt = (names, draw) => Object.fromEntries(names.map((name, at) => [`art/${name}.png`, draw(at)]));
const isOpaque = ({ data }) => data.every((value, at) => at % 4 < 3 || value === 255);

test("a trimmed side keeps one clear pixel, which costs no area", async () => {
  const names = ["a", "b", "c", "d", "e"];
  const margined = project(inArt(names, (at) => framed(30 + at, 24, at + 1, [5, 4, 3, 0])));
  const cropped = project(inArt(names, (at) => framed(22 + at, 20, at + 1)));
  await Promise.all([margined, cropped].map((here) => build(here, { pixelArt: true })));
  assert.deepEqual(margined.json("out/a.json").frames.a.spriteSourceSize, { x: 4, y: 3, w: 24, h: 21 });
  assert.deepEqual(margined.json("out/a.json").meta.size, cropped.json("out/a.json").meta.size);
});

test("with `mipmaps`, every frame meets the smaller levels as its file does, and has a whole pixel of extrusion there", async () => {
  const here = project(inArt(["a", "b", "c", "d"], (at) => framed(37 + 9 * at, 21, at + 1, [at * 5, 0, 0, at * 3])));
  await build(here, { mipmaps: 2, pixelArt: true });
  const [{ frames, sheet }] = await pixiPages(here, "a.json");
  for (const [name, record] of Object.entries(frames)) {
    const { frame, spriteSourceSize: kept } = record;
    assert.deepEqual([(frame.x - kept.x) & 3, (frame.y - kept.y) & 3, record.rotated], [0, 0, false], name);
    assert.deepEqual(sheet.at(frame.x + frame.w - 1, frame.y - 4), sheet.at(frame.x + frame.w - 1, frame.y), name);
    assert.ok(restored(sheet, record).data.equals((await decode(here.bytes(`art/${name}.png`))).data), name);
  }
});

test("an opaque tile of odd size at 2× stays opaque to its edges, also after an edit beside it", async () => {
  const here = project({ "art/tile@2x.png": framed(45, 31, 1) });
  for (const seed of [2, 3]) {
    await build(here.write({ "art/other@2x.png": framed(8, 8, seed) }), { quantise: false });
    for (const entry of ["a.json", "a@2x.json"]) {
      const [{ frames, sheet }] = await pixiPages(here, entry);
      assert.ok(isOpaque(restored(sheet, frames.tile)), entry);
    }
  }
});

for (const format of ["png", "webp"]) {
  test(`in a ${format}, \`bleed\` colours clear pixels as their neighbours, and "keep" as their source`, async () => {
    const dot = png(12, 12, (x, y) => (x > 3 && x < 8 && y > 3 && y < 8 ? RED : [9, 99, 199, 0]));
    const here = project({ "art/dot.png": dot, "art/ball.png": smooth("gradient", 1, 100) });
    for (const [bleed, colour] of [
      [true, RED],
      ["keep", [9, 99, 199]],
    ]) {
      await here.bond({ sprites: [atlas(`art => out/a.${format}`, { bleed })] });
      const [{ frames, sheet }] = await pixiPages(here, "a.json");
      assert.deepEqual(sheet.at(frames.dot.frame.x, frames.dot.frame.y), [...colour, 0], String(bleed));
    }
  });
}

test("what a GIF's frame disposes of becomes clear, as in a browser", async () => {
  // Frames of one row, in a palette of red and blue, with no transparent index.
  const frameOf = (disposal, left, indexes) => {
    const codes = [...indexes.flatMap((index) => [4, index]), 5].reduce(
      (bits, code, at) => bits | (code << (3 * at)),
      0,
    );
    return [
      0x21,
      0xf9,
      4,
      disposal << 2,
      5,
      0,
      0,
      0,
      0x2c,
      left,
      0,
      0,
      0,
      indexes.length,
      0,
      1,
      0,
      0,
      2,
      2,
      codes & 255,
      codes >> 8,
      0,
    ];
  };
  for (const disposal of [2, 3]) {
    const head = [...Buffer.from("GIF89a"), 2, 0, 1, 0, 0x80, 0, 0, 255, 0, 0, 0, 0, 255];
    const here = project({
      "art/a.gif": Buffer.from([...head, ...frameOf(disposal, 0, [0, 0]), ...frameOf(0, 1, [1]), 0x3b]),
    });
    await build(here, { trim: false });
    const [{ frames, sheet, durations }] = await pixiPages(here, "a.json");
    const pixels = ["a_01", "a_02"].map((name) => [...restored(sheet, frames[name]).data]);
    assert.deepEqual(
      [pixels, durations],
      [
        [
          [255, 0, 0, 255, 255, 0, 0, 255],
          [0, 0, 0, 0, 0, 0, 255, 255],
        ],
        { a: [50, 50] },
      ],
    );
  }
});

test("the common ways of numbering frames form animations", async () => {
  const animations = {
    Run: ["Run (1)", "Run (2)", "Run (10)"],
    Idle: ["Idle__000", "Idle__001"],
    die: ["die", "die2", "die3"],
    fly: ["fly_01_delay-0.1s", "fly_02_delay-0.15s"],
    jump: ["jump_1", "jump_2"],
    swim: ["swim.0001", "swim.0002"],
  };
  const here = project(inArt([...Object.values(animations).flat(), "jump"], (at) => png(2 + at, 2)));
  await build(here);
  assert.deepEqual(here.json("out/a.json").animations, animations);
  await build(here, { rename: ({ name }) => `${name}.png` });
  const withExtensions = Object.entries(animations).map(([name, frames]) => [
    name,
    frames.map((frame) => `${frame}.png`),
  ]);
  assert.deepEqual(here.json("out/a.json").animations, Object.fromEntries(withExtensions));
});

test("a map sprite takes further densities, and always has 1 and 2", async () => {
  const here = project({ "map/dot.svg": svg(`<path d="M0 0h16v16H0z" fill="rgb(${RED})"/>`) });
  await here.bond({ sprites: [mapSprite("map => out/m.png", { densities: [3] })] });
  const widths = ["m", "m@2x", "m@3x"].map((stem) => [
    here.json(`out/${stem}.json`).dot.width,
    here.has(`out/${stem}.png`),
  ]);
  assert.deepEqual(widths, [
    [16, true],
    [32, true],
    [48, true],
  ]);
});

test("a distance field that would lose a detail in a second colour gets a warning", async () => {
  const badge = '<path d="M1 1h14v14H1z"/>';
  const here = project({
    "map/solid.svg": svg(badge),
    "map/knock.svg": svg(`${badge}<path d="M7 3h2v10H7z" fill="#fff"/>`),
  });
  const warningsWith = async (sdf) => (await here.bond({ sprites: [mapSprite("map => out/m.png", { sdf })] })).warnings;
  has((await warningsWith(true)).join(), "only the outline of map/knock.svg, and");
  assert.deepEqual(await warningsWith(["solid"]), []);
});

test.run();

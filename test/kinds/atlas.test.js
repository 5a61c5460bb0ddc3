import * as fc from "fast-check";
import { atlas, sprite } from "polymer-sprites";
import { madeUp } from "../support/art.js";
import { screenshot, withPage } from "../support/browser.js";
import { animated, framed, pixiPages, restored } from "../support/frames.js";
import { assert, browserTest, cases, has, refuses, slow, test } from "../support/harness.js";
import { BLUE, decode, GREEN, noise, png, RED, svg } from "../support/images.js";
import { eventually, installed, project, start } from "../support/project.js";

const build = (here, options, more = {}, target = "out/a.png") =>
  here.bond({ sprites: [atlas("art/**", target, options)], ...more });
const WALK = Object.fromEntries(
  [1, 2, 10].map((step) => [`art/hero/walk_${step}.png`, framed(12, 9, step, [1, 2, 0, 0])]),
);

const FRAME = fc.record({
  width: fc.integer({ min: 1, max: 40 }),
  height: fc.integer({ min: 1, max: 40 }),
  seed: fc.integer({ min: 1, max: 4 }),
  margins: fc.array(fc.nat(9), { minLength: 4, maxLength: 4 }),
});
const OPTIONS = fc.record({
  padding: fc.nat(3),
  extrude: fc.nat(3),
  trim: fc.boolean(),
  rotate: fc.boolean(),
  powerOfTwo: fc.boolean(),
  maxSize: fc.constantFrom(128, 200, 4096),
  densities: fc.constantFrom([1], [1, 2]),
});

test("frames never overlap, extrusion included, and undoing the trim and turn gives the source", async () => {
  const property = fc.asyncProperty(
    fc.array(FRAME, { minLength: 1, maxLength: 24, size: "max" }),
    OPTIONS,
    async (frames, options) => {
      const art = frames.map(({ width, height, seed, margins }, at) => [
        `art/${at}x.png`,
        framed(width, height, seed, margins),
      ]);
      const here = project(Object.fromEntries(art));
      await build(here, { ...options, pixelArt: true, optimise: false });
      for (const density of options.densities) {
        const pages = await pixiPages(here, density === 1 ? "a.json" : "a@2x.json");
        assert.equal(pages.flatMap((page) => Object.keys(page.frames)).length, frames.length);
        for (const page of pages) {
          checkPage(page, options, density);
          for (const [name, record] of Object.entries(page.frames)) {
            const [source, shown] = [await decode(here.bytes(`art/${name}.png`)), restored(page.sheet, record)];
            const enlarged = Buffer.alloc(shown.data.length).map((_, at) => {
              const [x, y] = [(at >> 2) % shown.width, Math.floor((at >> 2) / shown.width)].map((one) =>
                Math.floor(one / density),
              );
              return source.data[(y * source.width + x) * 4 + (at & 3)];
            });
            assert.ok(shown.width === source.width * density && enlarged.equals(shown.data), name);
          }
        }
      }
    },
  );
  await fc.assert(property, { seed: 5, numRuns: cases(40), includeErrorInReport: true });
});

function checkPage({ frames, sheet }, { padding, extrude, maxSize, powerOfTwo }, density) {
  const sides = [sheet.width, sheet.height];
  assert.ok(
    sides.every((side) => side <= maxSize && (!powerOfTwo || Number.isInteger(Math.log2(side)))),
    String(sides),
  );
  const [reach, gap] = [extrude * density, padding * density];
  const pixel = (x, y) => sheet.data.readInt32LE((y * sheet.width + x) * 4);
  const places = Object.values(frames).map(({ frame: { x, y, w, h }, rotated }) =>
    JSON.stringify([x, y, x + (rotated ? h : w), y + (rotated ? w : h)]),
  );
  const boxes = [...new Set(places)].map((place) => JSON.parse(place));
  for (const [left, top, right, bottom] of boxes) {
    for (let y = Math.max(0, top - reach); y < Math.min(sheet.height, bottom + reach); y++) {
      for (let x = Math.max(0, left - reach); x < Math.min(sheet.width, right + reach); x++)
        assert.equal(
          pixel(x, y),
          pixel(Math.min(right - 1, Math.max(left, x)), Math.min(bottom - 1, Math.max(top, y))),
        );
    }
  }

  // The clear pixel that trimming leaves may lie in the extrusion. What shows keeps its whole distance.
  const shown = boxes.flatMap(([left, top, right, bottom]) => {
    const points = Array.from({ length: (right - left) * (bottom - top) }, (_, at) => [
      left + (at % (right - left)),
      top + Math.floor(at / (right - left)),
    ]);
    const [xs, ys] = [0, 1].map((axis) => points.filter((point) => pixel(...point) !== 0).map((point) => point[axis]));
    return xs.length > 0 ? [[Math.min(...xs), Math.min(...ys), Math.max(...xs) + 1, Math.max(...ys) + 1]] : [];
  });
  for (const [at, [left, top, right, bottom]] of shown.entries()) {
    assert.ok(left >= reach && top >= reach && right + reach <= sheet.width && bottom + reach <= sheet.height);
    for (const other of shown.slice(0, at))
      assert.ok(Math.max(other[0] - right, left - other[2], other[1] - bottom, top - other[3]) >= 2 * reach + gap);
  }
}

test("frames are named by their paths, and those that differ in a closing number form an animation, in its order", async () => {
  const here = project({
    ...WALK,
    "art/hero/idle.png": png(3, 3),
    "art/coin/1.png": png(2, 2),
    "art/coin/2.png": png(2, 3),
    "art/only_1.png": png(1, 1),
  });
  await build(here);
  const { frames, animations } = here.json("out/a.json");
  assert.ok(frames["hero/idle"] && frames.only_1);
  assert.deepEqual(animations, {
    coin: ["coin/1", "coin/2"],
    "hero/walk": ["hero/walk_1", "hero/walk_2", "hero/walk_10"],
  });
  await build(here, { animations: false });
  assert.deepEqual(here.json("out/a.json").animations, {});
});

test("frames that are the same once trimmed are stored once, each with its own offset, and a clear one stays", async () => {
  const dot = (at) => png(9, 9, (x, y) => (x === at && y === at ? [...RED, 255] : [0, 0, 0, 0]));
  const here = project({ "art/a.png": dot(2), "art/b.png": dot(6), "art/clear.png": dot(99) });
  await build(here);
  const { a, b, clear } = here.json("out/a.json").frames;
  assert.deepEqual([a.frame, a.spriteSourceSize.x, b.spriteSourceSize.x], [b.frame, 1, 5]);
  assert.deepEqual([clear.frame.w, clear.frame.h, clear.sourceSize], [1, 1, { w: 9, h: 9 }]);
});

for (const format of ["gif", "webp"]) {
  test(`an animated ${format} becomes frames with their timing, from the cache too`, async () => {
    const here = project({
      [`art/fire.${format}`]: await animated(
        [RED, GREEN, BLUE].map((colour) => png(6, 4, colour)),
        [40, 250, 60],
        format,
      ),
    });
    for (const status of ["built", "unchanged"]) {
      const { sprites, warnings } = await build(here, {}, { types: `out/${status}.ts` });
      const [page] = await pixiPages(here, "a.json");
      assert.deepEqual(
        [sprites[0].status, warnings, page.animations, page.durations],
        [status, [], { fire: ["fire_01", "fire_02", "fire_03"] }, { fire: [40, 250, 60] }],
      );
      assert.deepEqual([...restored(page.sheet, page.frames.fire_02).data.subarray(0, 3)], GREEN);
    }
  });
}

test("over several pages, each animation stays on one, even when two share a frame", async () => {
  const art = ["a", "b", "c"].flatMap((name, set) =>
    [1, 2, 3].map((step) => [`art/${name}_${step}.png`, framed(26, 26, step === 1 ? 1 : 9 * set + step)]),
  );
  const here = project(Object.fromEntries(art));
  await build(here, { maxSize: 64 });
  const pages = await pixiPages(here, "a.json");
  assert.deepEqual(
    pages.map(({ frames }) => Object.keys(frames)),
    pages.map(({ animations }) => Object.values(animations).flat()),
  );
  assert.deepEqual(
    pages.map(({ meta }) => meta.related_multi_packs?.length),
    [2, undefined, undefined],
  );
});

test("a colour is the same colour in every frame of an animation", async () => {
  const backdrop = await decode(madeUp("shaded", 3, 96));
  const frame = (step) =>
    png(96, 96, (x, y) =>
      Math.abs(x - step * 9) < 5
        ? [y * 2, 40 * step, 200 - y, 255]
        : [...backdrop.data.subarray((y * 96 + x) * 4, (y * 96 + x + 1) * 4)],
    );
  const here = project(Object.fromEntries([1, 2, 3, 4, 5].map((step) => [`art/run_${step}.png`, frame(step)])));
  const { sprites } = await build(here);
  assert.notEqual(sprites[0].sheets[0].encoding, "lossless");
  const [page] = await pixiPages(here, "a.json");
  const becomes = new Map();
  for (const [name, record] of Object.entries(page.frames)) {
    const [source, shown] = [await decode(here.bytes(`art/${name}.png`)), restored(page.sheet, record)];
    for (let at = 0; at < shown.data.length; at += 4) {
      const [before, after] = [source.data.readInt32LE(at), shown.data.readInt32LE(at)];
      assert.equal(becomes.get(before) ?? after, after);
      becomes.set(before, after);
    }
  }
});

test("PixiJS gets a file for each density and format, and borders in 1× pixels in each", async () => {
  const here = project({ "art/panel.svg": svg('<circle cx="8" cy="8" r="6" fill="red"/>') });
  await build(here, { densities: [1, 2], alternates: ["webp"], overrides: { panel: { borders: [1, 2, 3, 4] } } });
  const files = here.list("out").filter((file) => /^a.*json$/.test(file));
  assert.deepEqual(files, ["a.json", "a.png.json", "a.webp.json", "a@2x.json", "a@2x.png.json", "a@2x.webp.json"]);
  const { meta, frames } = here.json("out/a@2x.webp.json");
  assert.deepEqual(
    [meta.image, meta.scale, frames.panel.trimmed, frames.panel.borders],
    ["a@2x.webp", 2, false, { left: 1, top: 2, right: 3, bottom: 4 }],
  );
});

test("a hash in the target names the data too, moves with an anchor, and the manifest says where it is", async () => {
  const here = project(WALK);
  const paths = [];
  for (const y of [0, 1]) {
    await build(here, { overrides: { "hero/*": { anchor: [0, y] } } }, {}, "out/a-:hash.png");
    const { path, url } = here.manifest("a").data;
    assert.deepEqual(
      [url, here.has(`out/${here.json(path).meta.image}`), here.json(path).frames["hero/walk_1"].anchor.y],
      [`/${path}`, true, y],
    );
    paths.push(path);
  }
  assert.deepEqual([paths[0] !== paths[1], here.has(paths[0])], [true, false]);
});

test("overrides by pattern add up, and a frame's own name has the last word", async () => {
  const here = project(WALK);
  await build(here, {
    overrides: { "hero/walk_2": { anchor: [1, 1] }, "hero/*": { anchor: [0.5, 1] }, "**/*_1?": { trim: false } },
  });
  const found = Object.values(here.json("out/a.json").frames).map(({ anchor, trimmed }) => [anchor.x, trimmed]);
  assert.deepEqual(found, [
    [0.5, true],
    [1, true],
    [0.5, false],
  ]);
});

test("an atlas is in no stylesheet, and takes no layout from the top of the config", async () => {
  const here = project({ ...WALK, "icons/a.png": png(2, 2) });
  const sprites = [atlas("art/** => out/a.png"), sprite("icons => out/i.png")];
  await here.bond({ css: "out/s.css", sass: "out", stylesheets: ["out/:name.less"], layout: "diagonal", sprites });
  assert.doesNotMatch(here.text("out/s.css") + here.text("out/_polymer.sass"), /walk/);
  assert.deepEqual([here.has("out/a.less"), here.has("out/i.less")], [false, true]);
});

test("the names of frames and animations are types", async () => {
  const use = (frame, animation) =>
    `import type { AnimationName, SourceName } from "./out/t";\nexport const used: [SourceName<"a">, AnimationName] = ["${frame}", "${animation}"];\n`;
  const here = project({
    ...WALK,
    "good.ts": use("hero/walk_1", "hero/walk"),
    "bad.ts": use("hero/walk_3", "hero/run"),
  });
  await build(here, {}, { types: "out/t.ts" });
  const { stdout } = await start(
    process.execPath,
    [installed("typescript/bin/tsc"), "--noEmit", "--strict", "good.ts", "bad.ts"],
    here.root,
  ).done;
  assert.deepEqual(stdout.match(/^\w+\.ts/gm), ["bad.ts", "bad.ts"]);
});

slow(browserTest)("the preview shows turned, trimmed frames as their sources, and plays animations", async () => {
  const art = { "art/long.png": framed(60, 9, 1, [3, 1, 0, 2]), "art/tall.png": framed(7, 59, 2, [0, 2, 1, 0]) };
  const here = project({ ...art, "art/dot_1.png": png(2, 2, RED), "art/dot_2.png": png(2, 2, BLUE) });
  await build(here, { pixelArt: true }, { preview: "out/p.html" });
  assert.ok(Object.values(here.manifest("a").sources).some(({ turned }) => turned));
  await withPage(here.root, here.text("out/p.html"), { height: 700 }, async (page) => {
    const shot = await screenshot(page);
    for (const [path, file] of Object.entries(art)) {
      const [box, source] = [
        await page.locator(`[data-copy="${path.slice(4, -4)}"] [data-source]`).boundingBox(),
        await decode(file),
      ];
      assert.deepEqual([box.width, box.height], [source.width, source.height]);
      const [x, y] = [4, 3];
      assert.deepEqual(shot.at(Math.round(box.x) + x, Math.round(box.y) + y), [
        ...source.data.subarray((y * source.width + x) * 4).subarray(0, 3),
      ]);
    }
    const shown = () => page.locator("[data-play] > i").nth(1).isVisible();
    for (const wanted of [true, false]) await eventually(async () => (await shown()) === wanted);
  });
});

const FAULTS = [
  [
    "a frame too large for a page",
    { "art/big.png": png(63, 4) },
    { maxSize: 64 },
    "art/big.png is 63×4",
    "up to 62 px",
  ],
  ["borders that overlap", WALK, { overrides: { "hero/*": { borders: [7, 0, 6, 0] } } }, "overlap in its 12×9"],
  [
    "an animation too large for a page",
    { "art/a_1.png": noise(40, 40, 1), "art/a_2.png": noise(40, 40, 2) },
    { maxSize: 64 },
    'animation "a"',
    "`animations: false`",
  ],
  ["two files of one name", { "art/a.png": png(2, 2), "art/a.svg": svg("") }, {}, 'both be named "a"'],
  [
    "a name that an animated file takes",
    { "art/a_01.png": png(2, 2), "art/a.gif": await animated([png(2, 2), png(2, 2, BLUE)], [50, 50]) },
    {},
    'a frame named "a_01"',
  ],
  ["turns for Phaser", WALK, { engine: "phaser", rotate: true }, "Phaser draws turned frames wrongly"],
  [
    "one frame's turn for Phaser",
    WALK,
    { engine: "phaser", overrides: { "**": { rotate: true } } },
    "Phaser draws turned",
  ],
  ["densities for Phaser", WALK, { engine: "phaser", densities: [1, 2] }, "Phaser has only one"],
  ["Phaser's own name", { "art/__BASE.png": png(2, 2) }, { engine: "phaser" }, "__BASE"],
  ["lossy pixel art", WALK, { pixelArt: true, quality: 80 }, "`pixelArt`"],
  ["powers of two at 1.5×", WALK, { powerOfTwo: true, densities: [1, 1.5] }, "1.5× sheet"],
  ["a stylesheet's layout", WALK, { layout: "vertical" }, "`sprites[0].layout`", '"grid"'],
  ["a bundle for Phaser", WALK, { engine: "phaser", bundle: "menu" }, "has `bundle`, which is for PixiJS"],
  ["a pattern that fits no frame", WALK, { overrides: { "foe/*": { trim: false } } }, '"foe/*"'],
];
for (const [fault, art, options, ...parts] of FAULTS) {
  test(`${fault} is refused before any write`, async () => {
    const here = project(art);
    await refuses(build(here, options), ...parts);
    assert.equal(here.has("out"), false);
  });
}

test("a name in two PixiJS atlases is refused, and the remedy that is given works", async () => {
  const here = project({ "art/hero/idle.png": png(2, 2), "art/foe/idle.png": png(3, 3) });
  const bond = (options) => here.bond({ sprites: [atlas("art/:name/** => out/:name.png", options)] });
  await refuses(bond({}), '"foe" and "hero" both have "idle"', "rename:");
  await bond({ rename: ({ sprite: own, name }) => `${own}/${name}` });
  assert.deepEqual(Object.keys(here.json("out/foe.json").frames), ["foe/idle"]);
});

test("an animation's name in two Phaser atlases gets a warning", async () => {
  const here = project(
    Object.fromEntries(["foe/w/1", "foe/w/2", "hero/w/1", "hero/w/2"].map((stem) => [`art/${stem}.png`, png(2, 2)])),
  );
  const { warnings } = await here.bond({ sprites: [atlas("art/:name/** => out/:name.png", { engine: "phaser" })] });
  has(warnings.join(), '"foe", "hero" each have an animation "w"');
});

test("data is named for its true density, and for every format even where that was not smaller", async () => {
  const here = project({ "art/a.png": png(8, 8) });
  await build(here, { densities: [0.5, 1], alternates: ["avif"] });
  const metas = ["a.json", "a.avif.json", "a@0.5x.json", "a@0.5x.avif.json"].map(
    (file) => here.json(`out/${file}`).meta,
  );
  assert.deepEqual(
    metas.map(({ scale, image }) => `${scale} ${image}`),
    ["1 a@1x.png", "1 a@1x.png", "0.5 a.png", "0.5 a.png"],
  );
});

test("an animated file of too many frames is refused", async () => {
  const [head, frame] = ["47494638396101000100800000000000ffffff", "21f90400050000002c0000000001000100000202440100"];
  const here = project({ "art/long.gif": Buffer.from(`${head}${frame.repeat(4097)}3b`, "hex") });
  await refuses(build(here), "art/long.gif has 4,097 frames");
});

test.run();

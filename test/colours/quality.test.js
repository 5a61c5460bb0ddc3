import { readdirSync, readFileSync } from "node:fs";
import spritesmithLayout from "layout";
import { pack, sprite } from "polymer-sprites";
import { measureQuality } from "../../bench/quality.js";
import { assert, has, isNear, refuses, slow, test } from "../support/harness.js";
import { colourOf, decode, noise, png, RED } from "../support/images.js";
import { shiftOf } from "../support/looks.js";
import { installed, POLYMER, project, start } from "../support/project.js";

const SETS = { flags: installed("famfamfam-flags/dist/png"), coins: installed("cryptocurrency-icons/32/color") };

/** Builds a set, and measures the files that were written. */
async function built(set, target, options, step = 1) {
  const here = project();
  here.copy(SETS[set], "art", step);
  const result = await here.bond({ layout: "packed", padding: 2, sprites: [sprite(`art => out/${target}`, options)] });
  const { pages, sources } = here.manifest("s");
  const frames = Object.entries(sources).map(([name, frame]) => ({
    ...frame,
    file: `${name}.png`,
    sheet: here.path(pages[frame.page].files[0].path),
  }));
  const bytes = pages.reduce((sum, { files }) => sum + files[0].bytes, 0);
  return {
    ...(await measureQuality(here.path("art"), frames)),
    pages,
    bytes,
    sheets: result.sprites[0].sheets,
    warnings: result.warnings,
    notes: result.notes,
  };
}

for (const set of Object.keys(SETS)) {
  slow(test)(`minQuality 30 with 8 palettes holds on the ${set}, and the manifest's figure is true`, async () => {
    const { worst, pages, warnings, sheets } = await built(set, "s.png", { minQuality: 30, palettes: 8 });
    assert.ok(worst >= 30 && pages.length > 1 && pages.length <= 8, `${worst} dB on ${pages.length} pages`);
    assert.ok(sheets.some(({ encoding }) => encoding === "8-bit"));
    isNear([Math.min(...pages.map(({ files }) => files[0].worst?.quality ?? Infinity))], [worst], 0.011);
    assert.deepEqual(warnings, []);
  });
}

for (const [set, encoding, theirBytes] of [
  ["flags", "8-bit", 26_635],
  ["coins", "lossy", 153_836],
]) {
  test(`by default the ${set} keep their looks, in fewer bytes than pngquant or AssetPack take`, async () => {
    const looks = await built(set, "s.png");
    const { streaked, alphaChanged, bytes, pages } = looks;
    assert.deepEqual([pages.length, pages[0].files[0].encoding, streaked, alphaChanged], [1, encoding, 0, 0]);
    assert.ok(shiftOf(looks) <= 3 && bytes < theirBytes * 0.8, `${shiftOf(looks)}, ${bytes}`);
    isNear([pages[0].files[0].worst.shift], [shiftOf(looks)], 0.02);
  });
}

slow(test)(
  "the note on 8-bit tells about what maxShift: false saves, and that sheet has no streaks either",
  async () => {
    const usual = await built("coins", "s.png");
    const { bytes, sheets, streaked, alphaChanged, notes } = await built("coins", "s.png", { maxShift: false });
    assert.deepEqual([sheets[0].encoding, streaked, alphaChanged, notes], ["8-bit", 0, 0, []]);
    const [, percent] = /^An 8-bit sheet would save about [\d.]+ kB \((\d+)%\) on "s".*`maxShift: false`/.exec(
      usual.notes,
    );
    isNear([Number(percent)], [100 - (100 * bytes) / usual.bytes], 7);
  },
);

slow(test)(
  "when one palette cannot keep minQuality, each source gets colours of its own, and the sheet stays small",
  async () => {
    const { worst, bytes, sheets, notes } = await built("flags", "s.png", { minQuality: 34 });
    const exact = await built("flags", "s.png", { quantise: false });
    assert.deepEqual(
      sheets.map(({ encoding }) => encoding),
      ["lossy"],
    );
    assert.ok(worst >= 34 && bytes < exact.bytes * 0.7, `${worst} dB, ${bytes} of ${exact.bytes}`);
    has(notes.join(), "An 8-bit sheet would save", "`minQuality`");
  },
);

slow(test)("the note names every option that stands in the way of 8-bit", async () => {
  has((await built("coins", "s.png", { minQuality: 35 })).notes.join(), "neither `maxShift` nor `minQuality`");
});

slow(test)("a WebP in own colours is smaller than the PNG of the same pixels", async () => {
  const [webp, same] = [await built("coins", "s.webp"), await built("coins", "s.png")];
  assert.deepEqual([webp.sheets[0].encoding, webp.blockShift], ["lossy", same.blockShift]);
  assert.ok(webp.bytes < same.bytes * 0.85, `${webp.bytes} against ${same.bytes}`);
});

test("a lossy codec keeps maxShift only where it is set, and a JPEG that cannot says so", async () => {
  const [free, held] = [
    await built("flags", "s.webp", { quality: 30, minQuality: 5 }, 10),
    await built("flags", "s.webp", { quality: 30, minQuality: 5, maxShift: 1 }, 10),
  ];
  assert.ok(
    free.blockShift > 3 && held.blockShift <= 3 && held.fillShift <= 1,
    `${free.blockShift}, ${held.blockShift}`,
  );
  await refuses(
    pack({ photo: noise(16, 16) }, { format: "jpg", maxShift: 0 }),
    'JPEG cannot keep maxShift 0 for "photo"',
  );
});

test("sources that no palette can serve share one lossless page", async () => {
  const flat = Array.from({ length: 40 }, (_, at) => [
    `flat${at}`,
    png(24, 24, (x, y) => [at * 6, 100 + ((x * 7 + y * 13 + x * y) % 9), 50]),
  ]);
  const { frames, sheets } = await pack(new Map([...flat, ["photo", noise(48, 48)]]), {
    minQuality: 45,
    palettes: 2,
    layout: "packed",
  });
  assert.ok(sheets.length <= 2 && sheets.every(({ worst }) => !worst || worst.quality >= 45));
  assert.equal(sheets[frames.photo.page].encoding, "lossless");
});

slow(test)("every lossy format keeps the floor, raising its quality if it must", async () => {
  for (const [target, options] of [
    ["s.webp", {}],
    ["s.webp", { quality: 5 }],
    ["s.avif", { quality: 5 }],
    ["s.jpg", { quality: 5 }],
  ]) {
    const { worst } = await built(target === "s.jpg" ? "flags" : "coins", target, { minQuality: 28, ...options }, 25);
    assert.ok(worst >= 28, `${target}: ${worst}`);
  }
  await refuses(
    pack({ photo: noise(16, 16) }, { format: "jpg", minQuality: 70 }),
    'JPEG cannot keep minQuality 70 for "photo"',
  );
});

test("quantise: false is exact in every format that can be", async () => {
  for (const target of ["s.png", "s.webp", "s.avif"])
    assert.equal((await built("coins", target, { quantise: false }, 60)).worst, Infinity, target);
});

test("a sheet of at most 256 colours stays exact, and a palette is kept only when it is smaller", async () => {
  const all = png(64, 64, (x, y) => ((value) => [value, 255 - value, (value * 7) & 255])((x * 37 + y * y * 11) & 255));
  const [exact] = (await pack({ all })).sheets;
  assert.deepEqual([exact.encoding, (await decode(exact.data)).data], ["lossless", (await decode(all)).data]);
  assert.equal((await pack({ smooth: png(200, 200, (x, y) => [x, y, 0]) })).sheets[0].encoding, "lossless");
});

test("transparency stays clear in an 8-bit sheet, a JPEG gets its background, and a larger alternate is not offered", async () => {
  const ringed = await decode(noise(40, 40)).then((source) =>
    png(40, 40, (x, y) => (x < 4 ? [9, 9, 9, 0] : source.at(x, y))),
  );
  const packed = await pack({ ringed });
  const sheet = await decode(packed.sheets[0].data);
  assert.equal(packed.sheets[0].encoding, "8-bit");
  for (let y = 0; y < 40; y++) assert.deepEqual([sheet.at(3, y)[3], sheet.at(4, y)[3]], [0, 255]);
  isNear(
    await colourOf(await pack({ a: png(16, 16, [0, 0, 0, 0]) }, { format: "jpg", background: "#08f" }), "a", 8, 8),
    [0, 136, 255],
    3,
  );
  const { sheets, notes } = await pack({ a: png(4, 4) }, { alternates: ["avif"] });
  assert.deepEqual(
    sheets.map(({ format }) => format),
    ["png"],
  );
  has(notes.join(), /has no avif alternate: at \d+ B it is not smaller than the png \(\d+ B\)/);
});

test("packed stores identical sources once", async () => {
  const { frames, pages } = await pack(
    { a: png(8, 8, RED), b: png(8, 8, RED), c: png(4, 16, RED) },
    { layout: "packed", padding: 0 },
  );
  assert.deepEqual(frames.a, frames.b);
  assert.notDeepEqual([frames.a.x, frames.a.y], [frames.c.x, frames.c.y]);
  assert.ok(pages[0].width * pages[0].height <= 192);
});

slow(test)(
  "the layout chosen for bytes still fills as much as spritesmith's, on the coins at three sizes",
  async () => {
    const tree = spritesmithLayout("binary-tree");
    const images = [
      ["32", 32],
      ["32@2x", 64],
      ["128", 128],
    ].flatMap(([folder, side]) => {
      const from = installed(`cryptocurrency-icons/${folder}/color`);
      return readdirSync(from).map(
        (file) =>
          tree.addItem({ width: side + 2, height: side + 2 }) ?? [`${side}-${file}`, readFileSync(`${from}/${file}`)],
      );
    });
    const { pages, frames } = await pack(new Map(images), { layout: "packed", padding: 2, optimise: 0 });
    const fill = (area, { width, height }) => area / width / height;
    const distinct = new Map(Object.values(frames).map(({ x, y, width, height }) => [`${x},${y}`, width * height]));
    const theirs = tree.export();
    assert.equal(pages.length, 1);
    assert.ok(
      fill(
        [...distinct.values()].reduce((a, b) => a + b),
        pages[0],
      ) >= fill(483 * (32 ** 2 + 64 ** 2 + 128 ** 2), { width: theirs.width - 2, height: theirs.height - 2 }),
    );
  },
);

slow(test)("the bytes are the same in any folder, locale and number of cores", async () => {
  const builds = [
    [1, "C", "a"],
    [4, "tr_TR.UTF-8", "somewhere else"],
  ].map(async ([cores, locale, folder]) => {
    const here = project(
      {
        "cores.cjs": `require("os").availableParallelism = () => ${cores};`,
        ".polymer":
          "config.layout :packed\nconfig.css 'out/s.css'\nconfig.json 'out/s.json'\nsprites 'art/:name/*' => 'out/:name.png'\nsprite 'svg' => 'out/v.svg'",
      },
      folder,
    );
    here.copy(SETS.flags, "art/flags", 2);
    here.copy(SETS.coins, "art/coins", 4);
    here.copy(installed("material-icon-theme/icons"), "svg", 2);
    here.copy(installed("flag-icons/flags/1x1"), "svg", 6);
    const { code, stderr } = await start(process.execPath, ["-r", "./cores.cjs", POLYMER, "bond"], here.root, {
      LC_ALL: locale,
    }).done;
    assert.equal(code, 0, stderr);
    return { ...here.contents("out"), stderr };
  });
  const [one, many] = await Promise.all(builds);
  assert.deepEqual([Object.keys(one).length, many], [6, one]);
});

test.run();

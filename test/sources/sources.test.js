import { symlinkSync } from "node:fs";
import { deflateSync } from "node:zlib";
import { mapSprite, pack, sprite } from "polymer-sprites";
import sharp from "sharp";
import { rasterDifferences } from "../support/fidelity.js";
import { assert, browserTest, has, isNear, linkTest, posixTest, refuses, slow, test } from "../support/harness.js";
import { BLUE, chunk, colourOf, GREEN, noise, png, rawPng, RED, svg, uint32 } from "../support/images.js";
import { POLYMER, project, start } from "../support/project.js";

const ALL = { sprites: [sprite("art/* => out/s.png")] };
const names = (here, name = "s") => Object.keys(here.manifest(name).sources);
const ramp = png(16, 16, (x, y) => [x * 16, y * 16, 90, 60 + x * 12]);
const halves = png(20, 10, (x) => (x < 10 ? RED : BLUE));
const gamma = (value, ...more) => png(16, 16, (x, y) => [x * 16, y * 16, 90], [chunk("gAMA", uint32(value)), ...more]);

slow(browserTest)("every kind of PNG, profile and gamma looks as the file does in a browser", async () => {
  const opaque = await sharp(ramp).flatten().toBuffer();
  const low = (type, depth, ...chunks) =>
    rawPng({
      width: 8 / depth,
      height: 2,
      depth,
      type,
      rows: Buffer.from([0, 0b00_01_10_11, 0, 0b11_00_01_01]),
      chunks,
    });
  const files = {
    deep: await sharp(ramp).toColourspace("rgb16").png().toBuffer(),
    interlaced: await sharp(ramp).png({ progressive: true }).toBuffer(),
    grey: await sharp(opaque).toColourspace("b-w").png().toBuffer(),
    "grey-alpha": await sharp(ramp).toColourspace("b-w").png().toBuffer(),
    "one-bit": low(0, 1),
    "two-bit-keyed": low(0, 2, chunk("tRNS", [0, 1])),
    "four-bit": low(0, 4),
    palette: low(3, 2, chunk("PLTE", [...RED, ...GREEN, ...BLUE, 9, 9, 9]), chunk("tRNS", [0, 128])),
    keyed: rawPng({
      width: 2,
      height: 1,
      type: 2,
      rows: Buffer.from([0, ...RED, ...BLUE]),
      chunks: [
        chunk(
          "tRNS",
          RED.flatMap((sample) => [0, sample]),
        ),
      ],
    }),
    linear: gamma(100_000),
    "near-srgb": gamma(45_000),
    "wide-gamut": gamma(45_455, chunk("cHRM", uint32(31_270, 32_900, 68_000, 32_000, 26_500, 69_000, 15_000, 6000))),
    cicp: png(4, 4, [200, 80, 60], [chunk("cICP", [12, 13, 0, 1])]),
    p3: await sharp(png(4, 4, [200, 80, 60]))
      .withIccProfile("p3")
      .png()
      .toBuffer(),
    "deep-p3": await sharp(png(4, 4, [200, 80, 60]))
      .toColourspace("rgb16")
      .withIccProfile("p3")
      .png()
      .toBuffer(),
    turned: await sharp(halves).withMetadata({ orientation: 6 }).png().toBuffer(),
  };
  const here = project(Object.fromEntries(Object.entries(files).map(([name, data]) => [`art/${name}.png`, data])));
  assert.deepEqual(
    (await rasterDifferences(here, "art")).filter(({ most }) => most > 2),
    [],
  );
});

test("a near-sRGB gamma leaves samples alone, CMYK becomes sRGB, and a broken profile warns", async () => {
  const broken = png(4, 4, RED, [chunk("iCCP", [...Buffer.from("x\0\0"), ...deflateSync("not a profile")])]);
  const cmyk = await sharp(png(8, 8, [200, 80, 60]))
    .withIccProfile("cmyk")
    .jpeg({ quality: 100 })
    .toBuffer();
  const packed = await pack({ near: gamma(45_000), cmyk, broken }, { quantise: false });
  assert.deepEqual(
    [await colourOf(packed, "near", 1, 2), await colourOf(packed, "broken")],
    [
      [16, 32, 90, 255],
      [...RED, 255],
    ],
  );
  // The way through a press profile and back is not exact.
  isNear(await colourOf(packed, "cmyk", 4, 4), [200, 80, 60], 16);
  assert.deepEqual(packed.warnings, ["broken has a broken colour profile; its colours are taken as sRGB."]);
});

test("a photo with an orientation tag is upright, and sized from its pixels", async () => {
  const packed = await pack({
    photo: await sharp(halves)
      .withMetadata({ orientation: 6 })
      .jpeg({ quality: 100, chromaSubsampling: "4:4:4" })
      .toBuffer(),
  });
  assert.deepEqual(packed.pages, [{ width: 10, height: 20 }]);
  isNear(await colourOf(packed, "photo", 5, 2), RED, 6);
  isNear(await colourOf(packed, "photo", 5, 17), BLUE, 6);
});

test("files are read by content, and an animation gives its first frame and a warning", async () => {
  const as = (format) =>
    sharp(png(8, 8, GREEN))
      .toFormat(format, { quality: 100 })
      .toBuffer();
  const here = project({
    "art/jpeg.png": await as("jpeg"),
    "art/ICON.PNG": await as("png"),
    "art/photo.jpeg": await as("jpeg"),
    "art/bare": await as("png"),
    "art/vector.svg": svg('<rect width="8" height="8" fill="rgb(20,170,60)"/>', 'width="8" height="8"'),
    "art/moving.gif": await sharp([png(8, 8, GREEN), png(8, 8, RED)], { join: { animated: true } })
      .gif()
      .toBuffer(),
    ...Object.fromEntries(
      await Promise.all(["webp", "avif", "tiff"].map(async (format) => [`art/${format}.${format}`, await as(format)])),
    ),
  });
  const { warnings } = await here.bond({
    quantise: false,
    sprites: [...ALL.sprites, sprite("art/*.png => out/png.png")],
  });
  assert.deepEqual(
    [names(here).length, names(here, "png"), warnings],
    [9, ["ICON", "jpeg"], ["art/moving.gif is animated; its first frame is used."]],
  );
  const sheet = { sheets: [{ page: 0, data: here.bytes("out/s.png") }], frames: here.manifest("s").sources };
  for (const name of names(here)) isNear(await colourOf(sheet, name, 4, 4), GREEN, 4);
});

test("what is no image is passed over, and an unsupported image warns", async () => {
  const clutter = [
    ".DS_Store",
    "Thumbs.db",
    "._a.png",
    "notes.txt",
    "art.psd",
    "LICENSE",
    "sub/b.png",
    "old.bmp",
    "favicon.ico",
  ];
  const here = project({
    "art/a.png": png(2, 2),
    ...Object.fromEntries(clutter.map((file) => [`art/${file}`, "clutter"])),
  });
  const { warnings } = await here.bond(ALL);
  assert.deepEqual(
    [names(here), warnings.map((warning) => warning.split(" ")[0])],
    [["a"], ["art/favicon.ico", "art/old.bmp"]],
  );
});

test("one error names every bad file, in every sprite, with its cause", async () => {
  const cut = async (format) => (await sharp(noise(64, 64)).toFormat(format).toBuffer()).subarray(0, -300);
  const here = project({
    "art/empty.png": "",
    "art/lfs.png": "version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 9\n",
    "art/cut.png": await cut("png"),
    "art/garbled.png": noise(20, 20).fill(1, 100, 200),
    "art/j.jpg": await cut("jpeg"),
    "art/g.gif": await cut("gif"),
    "art/w.webp": await cut("webp"),
    "art/good.png": png(2, 2),
    "more/v.svg": svg("<path/>").slice(0, -4),
  });
  const building = here.bond({ sprites: [...ALL.sprites, sprite("more => out/m.png")] });
  await refuses(
    building,
    "empty.png is empty",
    "lfs.png is a Git LFS pointer",
    "cut.png is cut off",
    "garbled.png is damaged",
    "j.jpg is damaged",
    "g.gif is damaged",
    "w.webp is damaged",
    "more/v.svg:1:",
  );
  assert.equal(here.has("out"), false);
});

linkTest("links to files and folders are followed, each once, through a loop too", async () => {
  const here = project({ "art/real/a.png": png(2, 2), "outside/b.png": png(2, 2), "c.png": png(2, 2) });
  const links = {
    "art/again": "real",
    "art/out": "../outside",
    "art/real/loop": "..",
    "art/c.png": "../c.png",
    "art/a.png": "real/a.png",
    "art/self.png": "self.png",
  };
  for (const [link, to] of Object.entries(links)) symlinkSync(to, here.path(link));
  const { warnings } = await here.bond({ sprites: [sprite("art/**/* => out/s.png")] });
  assert.deepEqual(names(here).toSorted(), ["a", "b", "c"]);
  has(warnings.join(), "art/self.png is passed over");
});

test("the project's own path, and the names of real folders, are never read as patterns", async () => {
  const here = project(
    { "art (old)/[x] {a,b}/a.png": png(2, 2), "art (old)/empty/notes.txt": "" },
    "my [site] {1,2} é!",
  );
  const { notes } = await here.bond({ sprites: [sprite("art (old)/:name/*.png => out/:name.png")] });
  assert.deepEqual(names(here, "[x] {a,b}"), ["a"]);
  has(notes.join(), 'Skipped "empty"');
});

test("a ! pattern that starts with ** reaches sources outside the project", async () => {
  const here = project({ "../art/a.png": png(2, 2), "../art/old-b.png": png(2, 2) });
  await here.bond({ sprites: [sprite(["../art/*", "!**/old-*"], "out/s.png")] });
  assert.deepEqual(names(here), ["a"]);
});

slow(test)("5,000 sources build with 256 file descriptors", async () => {
  const icon = png(1, 1);
  const here = project({
    ".polymer": "sprite 'art' => 's.png', :padding => 0",
    ...Object.fromEntries(Array.from({ length: 5000 }, (_, at) => [`art/${at}.png`, icon])),
  });
  const { stdout, stderr } = await start(
    "sh",
    ["-c", 'ulimit -n 256 && exec "$@"', "sh", process.execPath, POLYMER, "bond"],
    here.root,
  ).done;
  has(stdout + stderr, "5000 sources, 1×5000");
});

test("pack takes an object, a Map or a list, and refuses anything else", async () => {
  const entries = [
    ["b", png(2, 2)],
    ["a", png(2, 3, BLUE)],
  ];
  for (const images of [
    Object.fromEntries(entries),
    new Map(entries),
    entries.map(([name, data]) => ({ name, data })),
  ]) {
    assert.deepEqual((await pack(images, { padding: 1 })).frames.b, { page: 0, x: 0, y: 4, width: 2, height: 2 });
  }
  await refuses(pack({}), "no images");
  await refuses(pack({ a: "a.png" }), '"a"', "bytes");
  await refuses(pack({ a: png(1, 1) }, { formt: "png" }), '"format"');
});

linkTest("patterns are read as a shell reads them", async () => {
  const numbered = Array.from({ length: 14 }, (_, at) => `f${at}`);
  const files = ["_draft", "a", "a (1)", "a 1", "b", "g01", "g1", "g02", ...numbered];
  const here = project(Object.fromEntries(files.map((name) => [`in/${name}.png`, png(1, 1)])));
  const others = ["odd/b[1]", "odd/b1", "deep/old/a", "deep/_x/b", "deep/in/new", ".art/c", ".art/c-old"];
  here.write(Object.fromEntries(others.map((name) => [`${name}.png`, png(1, 1)])));
  symlinkSync(here.path("deep/in"), here.path("link"));
  const cases = [
    ["in/[!_fg]*.png", ["a", "a (1)", "a 1", "b"]],
    ["in/f{1..12}.png", numbered.slice(1, 13)],
    ["in/g{01..10}.png", ["g01", "g02"]],
    [
      ["in/a*", "!in/* (1).png"],
      ["a", "a 1"],
    ],
    ["in/(a|b).png", ["a", "b"]],
    [
      ["in/a*", "!in/a*(1).png"],
      ["a", "a 1"],
    ],
    [["in/{f,g}*", "!in/f+([0-9]).png", "!in/g?(0)1.png"], ["g02"]],
    ["in/a!( 1).png", ["a", "a (1)"]],
    ["in/f!(1|0|[2-9]).png", ["f10", "f11", "f12", "f13"]],
    ["in/g*(01|02).png", ["g01", "g02"]],
    ["in/{a, b}.png", ["a", "b"]],
    ["odd/b[1].png", ["b[1]"]],
    [["deep/**", "!**/old", "!deep/_*/"], ["new"]],
    [["deep/**", "!deep/*", "!deep/{old,_x}"], ["new"]],
    [[".art/*", "!**/*-old.png"], ["c"]],
    ["{odd,link}/n*.png", ["new"]],
  ];
  for (const [patterns, expected] of cases) {
    await here.bond({ sprites: [sprite(patterns, "out/s.png")] }, { fast: true });
    assert.deepEqual(names(here).toSorted(), expected.toSorted());
  }
});

test("! leaves names out of `keep`, `sdf` and `overrides`", async () => {
  const here = project({ "in/a1.png": png(4, 4), "in/a2.png": png(4, 4), "in/b.png": png(4, 4), "app.js": "" });
  await here.bond({
    sprites: [
      sprite("in => out/s.png", { usedIn: "app.js", keep: ["a*", "b", "!*2"], overrides: { "!a*": { size: 2 } } }),
      mapSprite("in => out/m.png", { sdf: ["a*", "!a1"] }),
    ],
  });
  const { a1, b, ...rest } = here.manifest("s").sources;
  const fields = Object.entries(here.json("out/m.json")).flatMap(([name, { sdf }]) => (sdf ? name : []));
  assert.deepEqual([a1.width, b.width, rest, fields], [4, 2, {}, ["a2"]]);
});

posixTest("`**` finds names and folders with a line break in them, as `*` does", async () => {
  const files = ["a\nb", "c\u2028d", "\ne", "f\rg/h"];
  const here = project(Object.fromEntries(files.map((stem) => [`art/${stem}.png`, png(2, 2)])));
  const count = async (...patterns) =>
    (await here.bond({ sprites: [sprite(patterns, "out/s.png")] })).sprites[0].sources;
  assert.deepEqual([await count("art/*"), await count("art/**"), await count("art/**/*.png", "!**/h.png")], [3, 4, 3]);
});

test.run();

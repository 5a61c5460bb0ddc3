import { cpSync, mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { deflateSync } from "node:zlib";
import { atlas, pack } from "polymer-sprites";
import sharp from "sharp";
import { rasterDifferences } from "../support/fidelity.js";
import { assert, browserTest, has, linkTest, refuses, slow, test, testWith } from "../support/harness.js";
import { chunk, colourOf, GREEN, noise, png, RED, square, uint32 } from "../support/images.js";
import { configFile, installed, POLYMER, project, REPO, start } from "../support/project.js";

const shades = (x, y) => [40 + x * 12, 200 - y * 11, 60 + ((x + y) % 4) * 40];
const withChunk = (file, more) => Buffer.concat([file.subarray(0, 33), more, file.subarray(33)]);

/** A red still that browsers do not show, and then a green frame of this size at 2, 3 or at the corner. */
function hiddenStill(side) {
  const still = png(16, 16, RED, [chunk("acTL", uint32(1, 0))]);
  const place = chunk("fcTL", [...uint32(0, side, side, ...(side < 16 ? [2, 3] : [0, 0])), 0, 1, 0, 10, 0, 0]);
  const row = [0, ...Array.from({ length: side }, () => [...GREEN, 255]).flat()];
  const rows = Buffer.from(Array.from({ length: side }, () => row).flat());
  return Buffer.concat([
    still.subarray(0, -12),
    place,
    chunk("fdAT", [...uint32(1), ...deflateSync(rows)]),
    still.subarray(-12),
  ]);
}

/** A red dot at 2, 2 on a canvas that it does not cover, and then one at each further x. */
function dotGif(width, height, ...more) {
  const frames = [2, ...more].flatMap((x) => [0x2c, x, 0, 2, 0, 1, 0, 1, 0, 0, 2, 2, 0x44, 1, 0]);
  const screen = [width, width >> 8, height, height >> 8, 0x80, 1, 0, ...RED, ...GREEN];
  return Buffer.from([...Buffer.from("GIF89a"), ...screen, ...frames, 0x3b]);
}

test("in an atlas, the frames of a GIF keep a canvas that is the size of an old screen", async () => {
  const here = project({ "in/dot.gif": dotGif(640, 480, 200) });
  await here.bond({ sprites: [atlas("in => out/a.png")] });
  const { dot_01: first, dot_02: second, ...rest } = here.manifest("a").sources;
  assert.deepEqual([first.sourceSize, first.width, second.width, rest], [{ width: 640, height: 480 }, 3, 201, {}]);
});

/** An AVIF whose `colr` box has these codes. */
async function codedAvif(primaries, curve) {
  const file = await sharp(png(16, 16, shades))
    .removeAlpha()
    .avif({ lossless: true })
    .toBuffer();
  const at = file.indexOf("colrnclx");
  assert.ok(at > 0);
  file.set([0, primaries, 0, curve], at + 8);
  return file;
}

slow(browserTest)("animations, colour codes and a WebP's EXIF come out as Chromium shows them", async () => {
  const profiled = await sharp(png(16, 16, shades))
    .withIccProfile("p3")
    .png()
    .toBuffer();
  const files = {
    "hidden.png": hiddenStill(16),
    "inset.png": hiddenStill(8),
    "screen.gif": dotGif(640, 480),
    "opaque.gif": dotGif(8, 8),
    "late-gamma.png": Buffer.concat([
      png(16, 16, shades).subarray(0, -12),
      chunk("gAMA", uint32(100_000)),
      chunk("IEND", []),
    ]),
    "narrow.png": png(16, 16, shades, [chunk("cICP", [12, 13, 0, 0])]),
    "codes-over-profile.png": withChunk(profiled, chunk("cICP", [1, 13, 0, 1])),
    "turned.webp": await sharp(png(16, 10, shades))
      .withMetadata({ orientation: 6 })
      .webp({ lossless: true })
      .toBuffer(),
  };
  for (const [primaries, curve] of [
    [12, 13],
    [9, 14],
    [1, 1],
    [6, 6],
    [5, 4],
    [4, 5],
    [11, 13],
    [1, 8],
    [2, 2],
  ]) {
    files[`png-${primaries}-${curve}.png`] = png(16, 16, shades, [chunk("cICP", [primaries, curve, 0, 1])]);
    files[`avif-${primaries}-${curve}.avif`] = await codedAvif(primaries, curve);
  }
  const here = project(Object.fromEntries(Object.entries(files).map(([name, data]) => [`in/${name}`, data])));
  assert.deepEqual(
    (await rasterDifferences(here, "in")).filter(({ most }) => most > 2),
    [],
  );
});

test("an HDR file gets a warning, and a TIFF's fifth channel is dropped", async () => {
  const four = { raw: { width: 4, height: 4, channels: 4 } };
  const tiff = await sharp(Buffer.from(Array.from({ length: 16 }, () => [...GREEN, 255]).flat()), four)
    .joinChannel(Buffer.alloc(16, 77), { raw: { ...four.raw, channels: 1 } })
    .tiff({ compression: "none" })
    .toBuffer();
  assert.equal((await sharp(tiff).metadata()).channels, 5);
  const result = await pack({ tiff, hdr: png(4, 4, RED, [chunk("cICP", [9, 16, 0, 1])]) }, { quantise: false });
  assert.deepEqual(await colourOf(result, "tiff", 3, 2), [...GREEN, 255]);
  has(result.warnings.join(), "hdr is HDR");
});

test("files that were each rounded to whole pixels pair up, and Xcode's format is named", async () => {
  const { frames } = await pack({ a: png(17, 17), "a@2x": png(33, 33), "a@3x": png(49, 49) });
  assert.deepEqual([frames.a.width, frames.a.height], [17, 17]);
  await refuses(pack({ a: png(17, 17), "a@3x": png(48, 48) }), "should be 51×51");
  const plain = png(4, 4);
  const ios = Buffer.concat([plain.subarray(0, 8), chunk("CgBI", [0x50, 0, 0x20, 6]), plain.subarray(8)]);
  await refuses(pack({ ios }), "Xcode's CgBI format");
});

test("a maxSize that WebP cannot have is said, whether or not the sources fit", async () => {
  const options = { format: "webp", maxSize: 20_000 };
  has((await pack({ a: png(4, 4) }, options)).warnings[0], "WebP stops at 16,383");
  await refuses(pack({ a: png(17_000, 1) }, options), "WebP stops at 16,383");
  const here = project({
    "in/a.png": png(4, 4),
    "sprites.config.ts": configFile('{ sprites: [sprite("in/* => a.png", { alternates: ["webp"], maxSize: 20000 })] }'),
  });
  has((await here.cli("bond")).stderr, "WebP stops at 16,383");
});

async function mixedProject() {
  return project({
    "in/a.jpg": await sharp(noise(40, 40)).jpeg().toBuffer(),
    "in/b.jpg": await sharp(noise(30, 30)).jpeg().toBuffer(),
    "svg/c.svg": square(RED)
      .replace("<path", '<circle cx="1.23456" r="3"/><g transform="rotate(3)"><path')
      .replace("</svg>", "</g></svg>"),
    "sprites.config.ts": configFile(
      '{ sprites: [sprite("in/* => a.png"), sprite("svg/* => b.svg"), sprite("svg/* => c.png"), mapSprite("svg/* => m.png")] }',
    ),
  });
}

linkTest("without sharp's binary there is one error, about the installation", async () => {
  const here = await mixedProject();
  for (const part of ["bin", "dist", "package.json"])
    cpSync(join(REPO, part), here.path(`node_modules/polymer-sprites/${part}`), { recursive: true });
  cpSync(installed("sharp"), here.path("node_modules/sharp"), { recursive: true });
  mkdirSync(here.path("node_modules/@img"));
  for (const name of [...readdirSync(installed("")).filter((one) => !/^(sharp|@img|\..*)$/.test(one)), "@img/colour"])
    symlinkSync(installed(name), here.path(`node_modules/${name}`));
  const { code, stderr } = await start(
    process.execPath,
    ["node_modules/polymer-sprites/bin/polymer.js", "bond"],
    here.root,
  ).done;
  assert.equal(code, 1);
  has(stderr, /^error: The installation is not whole: the sharp package does not load.*npm install.*\n$/);
});

slow(testWith("Linux", process.platform === "linux"))(
  "under a limit on virtual memory there is one error, whose remedy works",
  async () => {
    const here = await mixedProject();
    const limited = (NODE_OPTIONS) =>
      start("sh", ["-c", 'ulimit -v 8000000 && exec "$0" "$1" bond', process.execPath, POLYMER], here.root, {
        NODE_OPTIONS,
      }).done;
    const { code, stderr } = await limited("");
    // Later versions of Node see the limit, and do without the reservation by themselves.
    if (code !== 0) has(stderr, /^error: The system has refused memory.*ulimit -v.*\n$/);
    assert.equal((await limited("--disable-wasm-trap-handler")).code, 0);
  },
);

test.run();

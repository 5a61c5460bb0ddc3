import { chmodSync, statSync } from "node:fs";
import { deflateSync } from "node:zlib";
import sharp from "sharp";
import { assert, has, test } from "../support/harness.js";
import { chunk, decode, noise, png, uint32 } from "../support/images.js";
import { project } from "../support/project.js";

const ramp = (x, y) => [x * 4, y * 4, 128, 255 - x];
const frame = (sequence) => chunk("fcTL", [...uint32(sequence, 40, 40, 0, 0), 0, 1, 0, 10, 0, 0]);

function animated() {
  const still = png(40, 40, ramp, [chunk("acTL", uint32(2, 0)), frame(0)]);
  const second = chunk("fdAT", [...uint32(2), ...deflateSync(Buffer.alloc(40 * 161), { level: 0 })]);
  return Buffer.concat([still.subarray(0, -12), frame(1), second, still.subarray(-12)]);
}

test("optimise shrinks PNGs in place without loss, keeping colour information, animation and permissions", async () => {
  const files = {
    "a/ramp.png": png(60, 60, ramp, [chunk("gAMA", uint32(100_000))]),
    "a/b/P3.PNG": await sharp(png(60, 60, ramp))
      .withIccProfile("p3")
      .png({ compressionLevel: 1 })
      .toBuffer(),
    "a/moving.png": animated(),
    "a/notes.txt": "text",
  };
  const here = project(files);
  chmodSync(here.path("a/ramp.png"), 0o664);
  const { mode } = statSync(here.path("a/ramp.png"));
  const { code, stdout } = await here.cli("optimise", "a", "--force");
  assert.equal(code, 0);
  has(stdout, "optimised a/ramp.png", "3 PNG files");
  for (const [file, kept] of [
    ["a/ramp.png", "gAMA"],
    ["a/b/P3.PNG", "iCCP"],
    ["a/moving.png", "fdAT"],
  ]) {
    assert.ok(here.bytes(file).length < files[file].length && here.bytes(file).includes(kept), file);
    assert.deepEqual((await decode(here.bytes(file))).data, (await decode(files[file])).data);
  }
  assert.equal(statSync(here.path("a/ramp.png")).mode, mode);

  const before = here.stamps();
  await here.cli("optimize", "a", "--force");
  assert.deepEqual(here.stamps(), before);
});

test("--quantise makes an 8-bit file that keeps its gamma, and never flattens an animation", async () => {
  const photo = noise(64, 64);
  const here = project({
    "a.png": Buffer.concat([photo.subarray(0, 33), chunk("gAMA", uint32(100_000)), photo.subarray(33)]),
    "moving.png": animated(),
  });
  await here.cli("optimise", "--quantise", "--force", "a.png", "moving.png");
  assert.deepEqual(
    [here.bytes("a.png")[25], here.bytes("a.png").includes("gAMA"), here.bytes("moving.png").includes("fdAT")],
    [3, true, true],
  );
});

test("another format is skipped with a note, and Apple's iDOT goes, since its offsets would be wrong", async () => {
  const photo = await sharp(png(9, 9)).jpeg().toBuffer();
  const here = project({
    "a.png": png(60, 60, ramp, [chunk("iDOT", uint32(2, 0, 30, 40, 30, 30, 900))]),
    "b.jpg": photo,
  });
  const { code, stdout, stderr } = await here.cli("optimise", "a.png", "b.jpg", "--force");
  assert.deepEqual([code, here.bytes("a.png").includes("iDOT"), here.bytes("b.jpg")], [0, false, photo]);
  has(stdout + stderr, "optimised a.png", "note: b.jpg is skipped: it is JPEG");
});

test("a bad file is named and left as it is, and the others are still done", async () => {
  const garbled = png(60, 60, ramp).fill(7, 60, 90);
  const here = project({ "cut.png": png(9, 9).subarray(0, 40), "garbled.png": garbled, "good.png": png(60, 60, ramp) });
  const { code, stdout, stderr } = await here.cli("optimise", ".", "--force");
  assert.deepEqual([code, here.bytes("cut.png").length, here.bytes("garbled.png")], [1, 40, garbled]);
  has(stderr, "cut.png is cut off", "garbled.png is damaged");
  has(stdout, "optimised good.png");
});

test("a pattern that the shell has not expanded is expanded, and one that matches nothing is an error", async () => {
  const here = project({ "icons/a.png": png(40, 40), "icons/b.png": png(50, 50), "other/c.png": png(40, 40) });
  has((await here.cli("optimise", "icons/*.png")).stdout, "2 PNG files");
  has((await here.cli("optimise", "icons/x*.png")).stderr, "matches no file");
});

test.run();

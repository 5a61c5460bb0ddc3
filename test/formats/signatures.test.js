import { sprite } from "polymer-sprites";
import { assert, has, test } from "../support/harness.js";
import { noise } from "../support/images.js";
import { project } from "../support/project.js";

async function sheetAs(extension) {
  const here = project({ "art/a.png": noise(5, 5) });
  await here.bond({ sprites: [sprite(`art/* => out/s.${extension}`)] });
  return here.bytes(`out/s.${extension}`);
}

/** The parts of a container, which have to fill it exactly. Decoders forgive a slip here, and stricter tools do not. */
function partsOf(file, start, lengthAt) {
  const parts = [];
  let at = start;
  for (; at < file.length; at += lengthAt(at)) {
    assert.ok(lengthAt(at) >= 8);
    parts.push(file.toString("latin1", at, at + lengthAt(at)));
  }
  assert.equal(at, file.length);
  return parts;
}

test("a WebP's signature is a chunk within the length that the file states", async () => {
  const file = await sheetAs("webp");
  assert.equal(file.readUInt32LE(4), file.length - 8);
  const chunks = partsOf(file, 12, (at) => 8 + 2 * Math.ceil(file.readUInt32LE(at + 4) / 2));
  has(chunks.at(-1), "polymer-sprites sheet");
});

test("an AVIF's signature is a whole box that readers pass over", async () => {
  const file = await sheetAs("avif");
  has(partsOf(file, 0, (at) => file.readUInt32BE(at)).at(-1), "freepolymer-sprites sheet");
});

test.run();

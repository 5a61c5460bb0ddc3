import { atlas, sprite } from "polymer-sprites";
import { framed } from "../support/frames.js";
import { assert, test } from "../support/harness.js";
import { project } from "../support/project.js";

const ART = { "art/a.png": framed(12, 8, 1, [2, 0, 2, 0]) };

/** The frame's width after each of several builds that share a cache. */
async function widthsAfter(rule, ...steps) {
  const here = project(ART);
  const widths = [];
  for (const options of steps) {
    await here.bond({ sprites: [rule("art/* => out/s.png", options)] });
    widths.push(here.manifest("s").sources.a.width);
  }
  return widths;
}

test("a change to an option that only atlases have is no cache hit", async () => {
  assert.deepEqual(await widthsAfter(atlas, { trim: true }, { trim: false }), [10, 12]);
});

test("a change to one source's override is no cache hit", async () => {
  const sized = [6, 3].map((size) => ({ overrides: { a: { size } } }));
  assert.deepEqual(await widthsAfter(sprite, ...sized), [6, 3]);
});

test.run();

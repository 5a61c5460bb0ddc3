import { cpSync } from "node:fs";
import { atlas } from "polymer-sprites";
import { assert, slow, test } from "../support/harness.js";
import { png } from "../support/images.js";
import { project } from "../support/project.js";
import { inFolder, several, smooth } from "../support/smooth-art.js";

/** Frames of one drawing that moves, which one palette serves. */
const step = (at, blue = 60) => png(48, 48, (x, y) => (x < at % 7 ? [0, 0, 0, 0] : [x * 2 + at, y * 2, blue]));
const WALK = Object.fromEntries(Array.from({ length: 30 }, (_, at) => [`walk_${at}`, step(at)]));
const MIXED = { ...several("gradient", 8, 64), ...several("glow", 2, 560), ...WALK };

const EDITS = [
  (here) => here.write({ "art/walk_4.png": step(4, 62) }),
  (here) => here.write({ "art/walk_1.png": step(6, 200) }),
  (here) => here.write({ "art/new.png": smooth("stroke", 1, 30) }),
  (here) => here.write({ "art/walk_9.png": here.bytes("art/walk_8.png") }),
  (here) => here.remove("art/walk_2.png"),
];

for (const [what, images, options, register = slow(test)] of [
  ["one palette", WALK, {}, test],
  ["own colours, in several bands", MIXED, {}],
  ["a strict setting, at two densities", WALK, { maxShift: 0.5, densities: [0.5, 1] }],
]) {
  register(`after each edit, an atlas with ${what} has the bytes of a cold build`, async () => {
    const config = { sprites: [atlas("art => out/a.png", options)] };
    const here = project(inFolder("art", images));
    await here.bond(config);
    for (const edit of EDITS) {
      const before = here.contents("out");
      edit(here);
      await here.bond(config);
      const cold = project();
      cpSync(here.path("art"), cold.path("art"), { recursive: true });
      await cold.bond(config);
      assert.deepEqual(here.contents("out"), cold.contents("out"), String(edit));
      assert.notDeepEqual(here.contents("out"), before);
    }
  });
}

test.run();

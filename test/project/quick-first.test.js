import { atlas, watch } from "polymer-sprites";
import { assert, test } from "../support/harness.js";
import { eventually, project } from "../support/project.js";
import { inFolder, painted, several } from "../support/smooth-art.js";

const CONFIG = { sass: false, sprites: [atlas("large => out/large.png"), atlas("small => out/small.png")] };

/** `builds` gets a line for each sprite that is built, which keeps every colour only in a quick build. */
async function watching() {
  const here = project({ ...inFolder("large", several("painted", 8, 128)), "small/only.png": painted(1, 40) });
  const builds = [];
  const onBuild = ({ sprites }) => {
    for (const { name, status, sheets } of sprites)
      if (status === "built") builds.push(`${name} ${sheets[0].encoding === "lossless" ? "quickly" : "in full"}`);
  };
  const { close } = await watch({ cwd: here.root, config: CONFIG, quickFirst: true, onBuild });
  builds.length = 0;
  const isCurrent = async () =>
    (await here.bond({ ...CONFIG, json: false, url: undefined }, { check: true })).stale.length === 0;
  return { here, builds, close, isCurrent };
}

test("an edit to a large sprite shows from a quick build, and the full one follows", async () => {
  const { here, builds, close, isCurrent } = await watching();
  try {
    here.write({ "large/painted-a.png": painted(50, 128) });
    await eventually(() => builds.length >= 2);
    here.write({ "small/only.png": painted(2, 40) });
    await eventually(() => builds.length >= 3);
  } finally {
    await close();
  }
  assert.deepEqual(builds, ["large quickly", "large in full", "small in full"]);
  assert.ok(await isCurrent());
});

test("stopping between the two leaves no quick sheet behind", async () => {
  const { here, builds, close, isCurrent } = await watching();
  try {
    here.write({ "large/painted-a.png": painted(50, 128) });
    await eventually(() => builds.length > 0);
  } finally {
    await close();
  }
  assert.deepEqual(builds, ["large quickly", "large in full"]);
  assert.ok(await isCurrent());
});

test.run();

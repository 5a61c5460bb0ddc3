import { atlas } from "polymer-sprites";
import { animated } from "../support/frames.js";
import { assert, test } from "../support/harness.js";
import { BLUE, GREEN, png, RED } from "../support/images.js";
import { project } from "../support/project.js";

const build = (here, options) =>
  here.bond({ sprites: [atlas("art/** => out/game.png", { engine: "phaser", ...options })] });

test("a nine-slice is the rectangle between its borders, in the sheet's pixels", async () => {
  const here = project({ "art/panel@2x.png": png(40, 60), "art/plain@2x.png": png(4, 4, BLUE) });
  for (const [density, centre] of [
    [1, { x: 1, y: 2, w: 16, h: 23 }],
    [2, { x: 2, y: 4, w: 32, h: 46 }],
  ]) {
    await build(here, { densities: [density], overrides: { panel: { borders: [1, 2, 3, 5] } } });
    const [{ frames }] = here.json("out/game.json").textures;
    assert.deepEqual(Object.fromEntries(frames.map(({ filename, scale9Borders }) => [filename, scale9Borders])), {
      panel: centre,
      plain: undefined,
    });
  }
});

test("animations loop at 24 frames a second, in order, from the atlas's texture, with any timing they came with", async () => {
  const flames = [RED, GREEN, BLUE].map((colour) => png(6, 4, colour));
  const here = project({
    ...Object.fromEntries([1, 2, 10].map((step) => [`art/hero/walk_${step}.png`, png(step, 3)])),
    "art/hero/idle.png": png(5, 5),
    "art/fire.gif": await animated(flames, [40, 250, 60]),
  });
  await build(here);
  const looping = { type: "frame", frameRate: 24, repeat: -1 };
  assert.deepEqual(here.json("out/game.anims.json").anims, [
    {
      key: "fire",
      frames: [40, 250, 60].map((duration, at) => ({ key: "game", frame: `fire_0${at + 1}`, duration })),
      ...looping,
    },
    { key: "hero/walk", frames: [1, 2, 10].map((step) => ({ key: "game", frame: `hero/walk_${step}` })), ...looping },
  ]);
});

test("hashed data gets a new name when only the engine changes, so that no player keeps the old", async () => {
  const here = project({ "art/a.png": png(4, 4) });
  const built = [];
  for (const engine of ["pixi", "phaser"]) {
    await here.bond({ sprites: [atlas("art/** => out/game-:hash.png", { engine, name: "game" })] });
    const { data, pages } = here.manifest("game");
    built.push({ data: data.path, sheet: pages[0].files[0].path });
  }
  assert.equal(built[0].sheet, built[1].sheet);
  assert.notEqual(built[0].data, built[1].data);
});

test.run();

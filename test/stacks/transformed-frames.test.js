// Games turn and scale their sprites. A frame then has to look as its loose file does.
import { atlas } from "../../dist/index.js";
import { screenshot } from "../support/browser.js";
import { assert, test } from "../support/harness.js";
import { GREEN, png, RED } from "../support/images.js";
import { project } from "../support/project.js";
import { stackTest, withStack } from "./support.js";

const CLEAR = [0, 0, 0, 0];
const ART = {
  "art/card.png": png(56, 44, (x, y) => (x >= 8 && x < 48 && y >= 8 && y < 36 ? RED : CLEAR)),
  "art/laser.png": png(56, 44, (x, y) => (y === 21 && x >= 6 && x < 50 ? [255, 255, 255] : CLEAR)),
  "art/tile.png": png(32, 32, GREEN),
  "art/other.png": png(32, 32, RED),
};
const POSES = ["card", "laser"].flatMap((name, row) =>
  [
    [30, 1],
    [0, 0.75],
    [0, 1.5],
    [30, 1.5],
  ].map(([angle, scale], at) => ({ name, angle, scale, x: 55 + at * 95.25, y: 50 + row * 95.25 })),
);
const VIEW = { width: 420, height: 200 };

async function inPixi({ poses, view, isLoose }) {
  const { Application, Assets, Sprite } = await import("/stacks/pixi.js/dist/pixi.min.mjs");
  const app = new Application();
  await app.init({ ...view, preference: "webgl", antialias: false });
  document.body.append(app.canvas);
  const { textures } = await Assets.load("/out/game.json");
  for (const { name, ...pose } of poses) {
    const texture = isLoose ? await Assets.load(`/art/${name}.png`) : textures[name];
    app.stage.addChild(new Sprite({ texture, anchor: 0.5, ...pose }));
  }
  app.render();
}

function inPhaser({ poses, view, isLoose }) {
  const { Phaser } = globalThis;
  return new Promise((resolve) => {
    function preload() {
      this.load.multiatlas("game", "out/game.json", "out");
      for (const name of ["card", "laser"]) this.load.image(name, `art/${name}.png`);
    }
    function create() {
      for (const { name, x, y, angle, scale } of poses)
        this.add
          .image(x, y, ...(isLoose ? [name] : ["game", name]))
          .setAngle(angle)
          .setScale(scale);
      this.game.events.once("postrender", () => resolve());
    }
    globalThis.game = new Phaser.Game({
      type: Phaser.WEBGL,
      ...view,
      banner: false,
      audio: { noAudio: true },
      scene: { preload, create },
    });
  });
}

for (const [label, engine, script, draw] of [
  ["PixiJS", "pixi", "", inPixi],
  ...[3, 4].map((version) => [
    `Phaser ${version}`,
    "phaser",
    `<script src="/stacks/phaser${version}/dist/phaser.min.js"></script>`,
    inPhaser,
  ]),
]) {
  stackTest(`${label} draws a turned or scaled frame as it draws the loose file`, async () => {
    const here = project(ART);
    await here.bond({ sprites: [atlas("art => out/game.png", { engine })] });
    const shots = [];
    for (const isLoose of [true, false]) {
      const drawn = async (page) =>
        page.evaluate(draw, { poses: POSES, view: VIEW, isLoose }).then(() => screenshot(page));
      shots.push((await withStack(here, script, {}, drawn)).data);
    }
    assert.ok(shots[0].some((value, at) => at % 4 === 0 && value === RED[0]));
    assert.equal(shots[0].filter((value, at) => Math.abs(value - shots[1][at]) > 12).length, 0);
  });
}

async function tilesInPixi() {
  const { Application, Assets, Sprite, TextureSource } = await import("/stacks/pixi.js/dist/pixi.min.mjs");
  TextureSource.defaultOptions.autoGenerateMipmaps = true;
  const app = new Application();
  await app.init({ width: 60, height: 60, preference: "webgl", antialias: false });
  document.body.append(app.canvas);
  const { textures } = await Assets.load("/out/game.json");
  app.stage.scale.set(0.25);
  app.stage.position.set(-0.3, -0.3);
  for (let at = 0; at < 64; at++)
    app.stage.addChild(new Sprite({ texture: textures.tile, x: (at % 8) * 32, y: (at >> 3) * 32 }));
  app.render();
}

stackTest("at a quarter of their size, tiles show seams with no `mipmaps`, and none with level 2", async () => {
  const counts = [];
  for (const mipmaps of [0, 2]) {
    const here = project(ART);
    await here.bond({ sprites: [atlas("art => out/game.png", { mipmaps, powerOfTwo: true })] });
    const { at } = await withStack(here, "", {}, (page) => page.evaluate(tilesInPixi).then(() => screenshot(page)));
    counts.push(
      new Set(Array.from({ length: 2500 }, (_, place) => String(at(place % 50, Math.floor(place / 50))))).size,
    );
  }
  assert.ok(counts[0] > 1 && counts[1] === 1, String(counts));
});

test.run();

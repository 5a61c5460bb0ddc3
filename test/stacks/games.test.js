import { atlas } from "../../dist/index.js";
import { screenshot } from "../support/browser.js";
import { animated, framed } from "../support/frames.js";
import { assert, isNear, test } from "../support/harness.js";
import { BLUE, decode, GREEN, PAGE, png, RED } from "../support/images.js";
import { project } from "../support/project.js";
import { stackTest, withStack } from "./support.js";

const BORDERS = [2, 3, 4, 5];
const panel = (scale) =>
  png(12 * scale, 12 * scale, (x, y) => {
    const isBorder = x < 2 * scale || y < 3 * scale || x >= 8 * scale || y >= 7 * scale;
    return [...(isBorder ? RED : BLUE), 255];
  });

/** At 2× each frame is another picture, so that it is plain which sheet was drawn. */
async function game(options, densities = [1]) {
  const here = project({
    "art/fire.gif": await animated(
      [RED, GREEN, BLUE].map((colour) => png(4, 4, colour)),
      [60, 200, 60],
    ),
  });
  for (const scale of densities) {
    const frame = (width, height, seed, margins) =>
      framed(
        width * scale,
        height * scale,
        seed * scale + scale,
        margins.map((side) => side * scale),
      );
    const art = {
      long: frame(58, 11, 1, [3, 1, 0, 2]),
      tall: frame(9, 57, 2, [0, 2, 1, 0]),
      wide: frame(56, 20, 3, [1, 0, 4, 0]),
      block: frame(50, 50, 4, [0, 0, 0, 0]),
      foot: frame(20, 10, 5, [6, 3, 2, 1]),
      ...Object.fromEntries([1, 2, 10].map((step) => [`walk_${step}`, frame(12, 14, 10 + step, [1, step % 3, 1, 0])])),
      panel: panel(scale),
      tile: png(8 * scale, 8 * scale, GREEN),
    };
    for (const [name, data] of Object.entries(art)) here.write({ [`art/${name}${scale > 1 ? "@2x" : ""}.png`]: data });
  }
  const overrides = { foot: { anchor: [0.5, 1] }, panel: { borders: BORDERS } };
  await here.bond({
    sprites: [
      atlas("art/** => out/game.png", { maxSize: 64 * densities.at(-1), pixelArt: true, overrides, ...options }),
    ],
  });
  assert.ok(here.manifest("game").pages.length > 1);
  return here;
}

const STILLS = ["long", "tall", "wide", "block", "walk_1", "walk_10"];
/** Where things go on the stage. */
const STAGE = {
  stills: STILLS.map((name, at) => [name, at * 64, 0]),
  foot: [20, 90],
  panel: [64, 70, 60, 40],
  tiles: [200.3, 70.3, 1.37],
};

async function checkStage(here, shot, scale) {
  for (const [name, left, top] of [...STAGE.stills, ["foot", STAGE.foot[0] - 10, STAGE.foot[1] - 10]]) {
    const { width, height, data } = await decode(here.bytes(`art/${name}${scale > 1 ? "@2x" : ""}.png`));
    for (let at = 0; at < width * height; at++) {
      const expected = data[at * 4 + 3] === 0 ? PAGE : [...data.subarray(at * 4, at * 4 + 3)];
      assert.deepEqual(
        shot.at(left * scale + (at % width), top * scale + Math.floor(at / width)),
        expected,
        `${name}, pixel ${at}`,
      );
    }
  }
  const [left, top, width, height] = STAGE.panel.map((length) => length * scale);
  const [across, down] = [
    Array.from({ length: width }, (_, x) => shot.at(left + x, top + height / 2)),
    Array.from({ length: height }, (_, y) => shot.at(left + width / 2, top + y)),
  ];
  const thickness = (line) => line.findIndex((colour) => Math.abs(colour[0] - RED[0]) > 8) / scale;
  assert.deepEqual([across, down, across.toReversed(), down.toReversed()].map(thickness), BORDERS);
}

/** The colours inside a field of tiles that is drawn at a fractional zoom. */
function tileColours(shot, scale) {
  const [left, top, zoom] = STAGE.tiles;
  const inside = (start) =>
    Array.from({ length: Math.floor(32 * zoom - 3) * scale }, (_, at) => Math.ceil(start + 1) * scale + at);
  return new Set(inside(left).flatMap((x) => inside(top).map((y) => String(shot.at(x, y)))));
}

async function inPixi({ stage, source, scale }) {
  const { AnimatedSprite, Application, Assets, Container, NineSliceSprite, Sprite, Texture } =
    await import("/stacks/pixi.js/dist/pixi.min.mjs");
  const app = new Application();
  await app.init({
    width: 400,
    height: 130,
    resolution: scale,
    autoDensity: true,
    backgroundAlpha: 0,
    preference: "webgl",
    antialias: false,
  });
  document.body.append(app.canvas);
  const sheet = await Assets.load({ alias: "game", src: source });
  const place = (child, x, y, parent = app.stage) => parent.addChild(child).position.set(x, y);
  for (const [name, x, y] of [...stage.stills, ["foot", ...stage.foot]]) place(Sprite.from(name), x, y);
  const [x, y, width, height] = stage.panel;
  place(new NineSliceSprite({ texture: Texture.from("panel"), width, height }), x, y);
  const tiles = new Container({ scale: stage.tiles[2] });
  place(tiles, stage.tiles[0], stage.tiles[1]);
  for (let at = 0; at < 16; at++) place(Sprite.from("tile"), (at % 4) * 8, (at >> 2) * 8, tiles);
  app.render();

  const pages = [sheet, ...sheet.linkedSheets];
  const play = (name) => {
    const { animations, data } = pages.find((page) => name in page.animations);
    const times = data.durations?.[name];
    const player = new AnimatedSprite(
      animations[name].map((texture, at) => ({ texture, time: times?.[at] ?? 50 })),
      false,
    );
    player.play();
    return Array.from({ length: 8 }, () => [player.texture.label, player.update({ deltaTime: (50.5 * 60) / 1000 })][0]);
  };
  return { walk: play("walk").slice(0, 4), fire: play("fire") };
}

for (const [what, scale, source] of [
  ["at 1×", 1, "/out/game.json"],
  ["at 2×, which it chooses itself", 2, "/out/game{,@2x}.{png,webp}.json"],
]) {
  stackTest(`PixiJS draws every frame as its source ${what}, and plays animations in order and in time`, async () => {
    const here = await game({ alternates: ["webp"] }, [1, 2]);
    assert.ok(Object.values(here.manifest("game").sources).some(({ turned, sourceSize }) => turned && sourceSize));
    await withStack(here, "", { scale }, async (page) => {
      if (scale > 1)
        await page.evaluate(async () =>
          (await import("/stacks/pixi.js/dist/pixi.min.mjs")).Assets.init({ texturePreference: { resolution: 2 } }),
        );
      assert.deepEqual(await page.evaluate(inPixi, { stage: STAGE, source, scale }), {
        walk: ["walk_1", "walk_2", "walk_10", "walk_1"],
        fire: ["fire_01", "fire_01", "fire_02", "fire_02", "fire_02", "fire_02", "fire_03", "fire_01"],
      });
      const shot = await screenshot(page);
      await checkStage(here, shot, scale);
      assert.deepEqual([...tileColours(shot, scale)], [String(GREEN)]);
    });
  });
}

stackTest("without extrusion the same tiles do show seams", async () => {
  await withStack(await game({ extrude: 0, maxSize: 60 }), "", {}, async (page) => {
    await page.evaluate(inPixi, { stage: STAGE, source: "/out/game.json", scale: 1 });
    assert.ok(tileColours(await screenshot(page), 1).size > 1);
  });
});

function inPhaser(stage) {
  const { Phaser } = globalThis;
  return new Promise((resolve) => {
    function preload() {
      this.load.multiatlas("game", "out/game.json", "out");
      this.load.animation("game-anims", "out/game.anims.json");
    }
    function create() {
      for (const [name, x, y] of stage.stills) this.add.image(x, y, "game", name).setOrigin(0);
      this.add.image(...stage.foot, "game", "foot");
      const [x, y, width, height] = stage.panel;
      this.add.nineslice(x, y, "game", "panel").setOrigin(0).setSize(width, height);
      const tiles = this.add.container(stage.tiles[0], stage.tiles[1]).setScale(stage.tiles[2]);
      for (let at = 0; at < 16; at++)
        tiles.add(this.add.image((at % 4) * 8, (at >> 2) * 8, "game", "tile").setOrigin(0));

      const play = (key, step) => {
        const player = this.add.sprite(-99, -99, "game").play(key);
        return Array.from({ length: 8 }, () => [player.frame.name, player.anims.update(0, step)][0]);
      };
      const played = { walk: play("walk", 42).slice(0, 4), fire: play("fire", 50.5) };
      this.game.events.once("postrender", () => resolve(played));
    }
    globalThis.game = new Phaser.Game({
      type: Phaser.WEBGL,
      width: 400,
      height: 130,
      transparent: true,
      banner: false,
      audio: { noAudio: true },
      scene: { preload, create },
    });
  });
}

for (const version of [3, 4]) {
  stackTest(
    `Phaser ${version} draws every frame as its source, and plays animations in order and in time`,
    async () => {
      const here = await game({ engine: "phaser" });
      await withStack(here, `<script src="/stacks/phaser${version}/dist/phaser.min.js"></script>`, {}, async (page) => {
        assert.deepEqual(await page.evaluate(inPhaser, STAGE), {
          walk: ["walk_1", "walk_2", "walk_10", "walk_1"],
          fire: ["fire_01", "fire_01", "fire_02", "fire_02", "fire_02", "fire_02", "fire_03", "fire_01"],
        });
        const shot = await screenshot(page);
        await checkStage(here, shot, 1);
        for (const colour of tileColours(shot, 1)) isNear(colour.split(",").map(Number), GREEN, 1);
      });
    },
  );
}

test.run();

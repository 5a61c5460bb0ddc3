// Games that use only what the build gave them.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { atlas } from "../../dist/index.js";
import polymer from "../../dist/vite.js";
import { aseprite, cel, layer, tags } from "../support/aseprite.js";
import { screenshot } from "../support/browser.js";
import { assert, test } from "../support/harness.js";
import { BLUE, GREEN, png, RED, YELLOW } from "../support/images.js";
import { configFile, eventually, project, REPO } from "../support/project.js";
import { inDev } from "../support/vite.js";
import { stackTest, withStack } from "./support.js";

const HERO = aseprite(1, 1, [
  [60, layer(), tags(["sway", 0, 2, 2]), cel(1, [[...RED, 255]])],
  [110, cel(1, [[...GREEN, 255]])],
  [60, cel(1, [[...BLUE, 255]])],
]);
/** Seen every 50.5 ms. */
const SWAY = ["01", "01", "02", "02", "03", "02", "02", "01"].map((number) => `hero_${number}`);

async function fromManifest({ basePath, bundles, frames }) {
  const { AnimatedSprite, Application, Assets, extensions, ExtensionType, Sprite } =
    await import("/stacks/pixi.js/dist/pixi.min.mjs");
  // It stands in for the sound library.
  const load = async (url) => (await fetch(url)).text();
  extensions.add({ extension: ExtensionType.LoadParser, id: "sound", test: (url) => url.endsWith(".mp3"), load });
  const app = new Application();
  await app.init({ width: 60, height: 20, preference: "webgl" });
  document.body.append(app.canvas);
  await Assets.init({ basePath, manifest: "manifest.json", texturePreference: { resolution: [devicePixelRatio, 1] } });
  await Assets.loadBundle(bundles);
  frames.forEach((name, at) =>
    Object.assign(app.stage.addChild(Sprite.from(name)), { x: at * 20, width: 20, height: 20 }),
  );
  app.render();

  const { animations, data } = Assets.get("level") ?? {};
  const played = [];
  if (animations) {
    const timed = animations["hero/sway"].map((texture, at) => ({ texture, time: data.durations["hero/sway"][at] }));
    const player = new AnimatedSprite(timed, false);
    player.play();
    for (let step = 0; step < 8; step++, player.update({ deltaTime: (50.5 * 60) / 1000 }))
      played.push(player.texture.label);
  }
  return { sound: Assets.get("jump.mp3"), played };
}

const coloursIn = async (page, scale) => {
  const { at } = await screenshot(page);
  return [10, 30, 50].map((x) => at(x * scale, 10 * scale));
};

for (const scale of [1, 2]) {
  stackTest(
    `PixiJS starts from the manifest alone at ${scale}×, with hashed names, and plays an Aseprite tag`,
    async () => {
      const here = project({
        "art/menu/play.png": png(8, 8, RED),
        "art/menu/play@2x.png": png(16, 16, YELLOW),
        "art/level/hero.aseprite": HERO,
        "raw/jump.mp3": "boing",
        "raw/sky.png": png(8, 8, BLUE),
      });
      await here.bond({
        bundles: { path: "out/manifest.json", files: { level: "raw" } },
        sprites: [atlas("art/:name/* => out/atlas/:name-:hash.png", { alternates: "auto" })],
      });
      await withStack(here, "", { scale }, async (page) => {
        const given = { basePath: "/out", bundles: ["menu", "level"], frames: ["play", "hero_02", "sky.png"] };
        assert.deepEqual(await page.evaluate(fromManifest, given), { sound: "boing", played: SWAY });
        assert.deepEqual(await coloursIn(page, scale), [scale === 1 ? RED : YELLOW, GREEN, BLUE]);
      });
    },
  );
}

stackTest("an AssetPack project with tagged folders starts by following the moving page", async () => {
  const [, config] = /```ts\n([^]*?)```/.exec(readFileSync(join(REPO, "docs/moving/assetpack.md"), "utf8"));
  const here = project({
    "sprites.config.ts": config,
    "raw-assets/main{m}/ui{tps}/play.png": png(8, 8, RED),
    "raw-assets/main{m}/sounds/jump.mp3": "boing",
    "raw-assets/main{m}/sky.png": png(8, 8, BLUE),
    "raw-assets/preload{m}{tps}/logo.png": png(8, 8, GREEN),
  });
  assert.deepEqual((await here.bond()).warnings, []);
  await withStack(here, "", {}, async (page) => {
    const given = {
      basePath: "/public/assets",
      bundles: ["preload", "main"],
      frames: ["play.png", "logo.png", "main/sky.png"],
    };
    assert.equal((await page.evaluate(fromManifest, given)).sound, "boing");
    assert.deepEqual(await coloursIn(page, 1), [RED, GREEN, BLUE]);
  });
});

stackTest("saving an Aseprite file updates the dev server", async () => {
  const here = project({
    "art/hero.aseprite": HERO,
    "index.html": `<link rel="icon" href="data:,"><script type="module">
      document.title = Object.keys((await (await fetch("/game.json")).json()).animations);</script>`,
  });
  const plugins = [polymer({ sass: false, sprites: [atlas("art => public/game.png")] })];
  await inDev(
    { root: here.root, configFile: false, logLevel: "error", server: { host: "127.0.0.1", port: 0 }, plugins },
    async (page) => {
      const lists = (names) => eventually(async () => (await page.title().catch(String)) === names);
      await lists("hero,hero/sway");
      here.write({
        "art/hero.aseprite": aseprite(1, 1, [
          [9, layer(), tags(["duck", 1, 1, 0])],
          [9, cel(1, [[...RED, 255]])],
        ]),
      });
      await lists("hero,hero/duck");
    },
  );
});

function inPhaser({ tileWidth, tileHeight, margin, spacing }) {
  const { Phaser } = globalThis;
  return new Promise((resolve) => {
    function preload() {
      this.load.multiatlas("game", "out/game.json", "out");
      this.load.animation("game-anims", "out/game.anims.json");
      this.load.image("tiles", "out/tiles.png");
    }
    function create() {
      const map = this.make.tilemap({
        data: Array.from({ length: 12 }, () => Array(12).fill(4)),
        tileWidth,
        tileHeight,
      });
      map.createLayer(0, map.addTilesetImage("tiles", "tiles", tileWidth, tileHeight, margin, spacing));
      this.cameras.main.setZoom(1.37).centerOn(48.3, 48.3);
      const play = (key, step, length) => {
        const player = this.add.sprite(-999, -999, "game").play(key);
        return Array.from({ length }, () => [player.frame.name, player.anims.update(0, step)][0]);
      };
      const played = { strip: play("strip", 42, 4), sway: play("hero/sway", 50.5, 8) };
      this.game.events.once("postrender", () => resolve(played));
    }
    const settings = {
      type: Phaser.WEBGL,
      width: 100,
      height: 100,
      roundPixels: false,
      banner: false,
      audio: { noAudio: true },
    };
    globalThis.game = new Phaser.Game({ ...settings, scene: { preload, create } });
  });
}

for (const version of [3, 4]) {
  stackTest(
    `Phaser ${version} plays a cut strip and an Aseprite tag, and draws our tileset with no seams`,
    async () => {
      const game = 'atlas("art => out/game.png", { engine: "phaser", overrides: { strip: { grid: [4, 4] } } })';
      const tiles =
        'atlas("tiles => out/tiles.png", { engine: "phaser", layout: "grid", overrides: { ground: { grid: [8, 8] } } })';
      const here = project({
        "art/strip.png": png(16, 4, (x) => [RED, GREEN, BLUE, [0, 0, 0, 0]][x >> 2]),
        "art/hero.aseprite": HERO,
        "tiles/ground.png": png(24, 24, (x, y) => (x >> 3 === 1 && y >> 3 === 1 ? GREEN : RED)),
        "sprites.config.ts": configFile(`{ json: "out/sprites.json", sprites: [${game}, ${tiles}] }`),
      });
      await here.bond();
      await withStack(here, `<script src="/stacks/phaser${version}/dist/phaser.min.js"></script>`, {}, async (page) => {
        const played = await page.evaluate(inPhaser, here.manifest("tiles").tileset);
        assert.deepEqual(played, { strip: ["strip_0", "strip_1", "strip_2", "strip_0"], sway: SWAY });
        const { at } = await screenshot(page);
        assert.deepEqual(
          new Set(Array.from({ length: 10_000 }, (_, place) => String(at(place % 100, Math.floor(place / 100))))),
          new Set([String(GREEN)]),
        );
      });
    },
  );
}

test.run();

// The code that `polymer pack` prints, run as it stands in each engine.
import { showsColours } from "../support/browser.js";
import { test } from "../support/harness.js";
import { GREEN, png } from "../support/images.js";
import { project } from "../support/project.js";
import { stackTest, withStack } from "./support.js";

const ART = {
  "one picture": { "art/leaf.png": png(64, 64, GREEN) },
  "an animation": { "art/hero/walk_1.png": png(64, 64, GREEN), "art/hero/walk_2.png": png(66, 66, GREEN) },
};

/** Each puts the printed lines in a page, with the art in the middle of its canvas. */
const PAGES = {
  pixi: (lines) => `import { AnimatedSprite, Application, Assets, Sprite } from "/stacks/pixi.js/dist/pixi.min.mjs";
    const app = new Application();
    await app.init({ width: 64, height: 64 });
    document.body.append(app.canvas);
    ${lines.join("\n")}`,
  phaser: (lines) => `import * as Phaser from "/stacks/phaser4/dist/phaser.esm.min.js";
    const scene = {
      preload() { ${lines.filter((line) => line.endsWith("in preload")).join("\n")}\n },
      create() { ${lines.filter((line) => line.endsWith("in create")).join("\n")}\n },
    };
    new Phaser.Game({ width: 200, height: 200, audio: { noAudio: true }, scene });`,
};

for (const [engine, pageOf] of Object.entries(PAGES)) {
  for (const [what, art] of Object.entries(ART)) {
    stackTest(`${engine} shows ${what} with the code that pack prints`, async () => {
      const here = project(art);
      const { stdout } = await here.cli("pack", "art", "--out", "dist/game.png", "--for", engine);
      const body = `<script type="module">${pageOf(stdout.match(/^ {2}\S.*/gm))}</script>`;
      await withStack(here, body, { height: 220 }, (page) => showsColours(page, { canvas: GREEN }));
    });
  }
}

test.run();

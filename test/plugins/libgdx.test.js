import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { TextureAtlas } from "@esotericsoftware/spine-core";
import { framed, restored } from "../support/frames.js";
import { assert, refuses, test } from "../support/harness.js";
import { decode } from "../support/images.js";
import { project, REPO } from "../support/project.js";

const EXAMPLE = join(REPO, "examples/libgdx/libgdx.ts");

function game(art, options) {
  const here = project({
    ...art,
    "sprites.config.ts": `import { atlas } from "polymer-sprites";\nimport { libgdx } from "./libgdx.js";
export default { sass: false, plugins: [libgdx], sprites: [atlas("art/** => out/game.png", ${options})] };`,
  });
  copyFileSync(EXAMPLE, here.path("libgdx.ts"));
  return here;
}

test("Spine's reader finds every frame of the example's atlas as its source has it", async () => {
  const here = game(
    {
      "art/walk_1.png": framed(30, 34, 1, [1, 2, 3, 4]),
      "art/walk_2.png": framed(30, 34, 2, [5, 0, 0, 7]),
      "art/walk_10.png": framed(30, 34, 3),
      "art/ui/door.png": framed(74, 76, 4, [0, 6, 2, 1]),
    },
    "{ rotate: false, quantise: false, maxSize: 80 }",
  );
  await here.bond();
  const { pages, regions } = new TextureAtlas(here.text("out/game.atlas"));
  assert.ok(pages.length > 1);

  const files = { "walk 0": "walk_1", "walk 1": "walk_2", "walk 2": "walk_10", "ui/door -1": "ui/door" };
  assert.deepEqual(regions.map(({ name, index }) => `${name} ${index}`).toSorted(), Object.keys(files).toSorted());
  for (const { name, index, page, x, y, width, height, offsetX, offsetY, originalWidth, originalHeight } of regions) {
    const sheet = await decode(here.bytes(`out/${page.name}`));
    assert.deepEqual([page.width, page.height], [sheet.width, sheet.height]);
    const shown = restored(sheet, {
      frame: { x, y, w: width, h: height },
      spriteSourceSize: { x: offsetX, y: originalHeight - height - offsetY },
      sourceSize: { w: originalWidth, h: originalHeight },
    });
    assert.deepEqual(shown.data, (await decode(here.bytes(`art/${files[`${name} ${index}`]}.png`))).data);
  }
});

test("the example refuses rotated frames", async () => {
  const here = game({ "art/wide.png": framed(60, 8, 1), "art/tall.png": framed(8, 60, 2) }, "{}");
  await refuses(here.bond(), 'Plugin "libgdx"', "rotate: false");
});

test.run();

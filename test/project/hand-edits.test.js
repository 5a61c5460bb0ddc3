import { cpSync } from "node:fs";
import { join } from "node:path";
import { atlas, sprite } from "polymer-sprites";
import { assert, has, refuses, test } from "../support/harness.js";
import { BLUE, GREEN, png, square } from "../support/images.js";
import { project, REPO } from "../support/project.js";

const ART = { "art/run_1.png": png(4, 4), "art/run_2.png": png(4, 4, BLUE) };
const NEW_FRAME = { "art/run_3.png": png(4, 4, GREEN) };
const CONFIG = {
  bundles: { path: "out/bundles.json" },
  sprites: [
    sprite("art/* => out/sheet.png"),
    atlas("art => out/pixi.png"),
    atlas("art => out/phaser.png", { engine: "phaser" }),
  ],
};
const JSON_FILES = ["bundles", "phaser.anims", "phaser", "pixi", "sprites"].map((stem) => `out/${stem}.json`);

/** A built project whose JSON files have been through `change`. A clone has no cache, and is in another place. */
async function withChanged(change, history) {
  const built = project(ART);
  await built.bond(CONFIG);
  const here = history === "a clone" ? project() : built;
  if (here !== built) cpSync(built.root, here.root, { recursive: true, filter: (path) => !path.endsWith("-cache") });
  const texts = Object.fromEntries(JSON_FILES.map((file) => [file, change(here.text(file))]));
  return { here: here.write(texts), texts };
}

for (const history of ["the same folder", "a clone"]) {
  test(`in ${history}, a hand edit to atlas data or a manifest is kept in a copy, with a warning`, async () => {
    const edit = (text) =>
      text.replace(/"(x|frameRate)": ?\d+|"alias": \[/, "$&1").replace('"alias": [1', '"alias": ["mine",');
    const { here, texts } = await withChanged(edit, history);
    const { warnings } = await here.bond(CONFIG);
    has(warnings.join(), "may have been yours");
    for (const file of JSON_FILES) assert.equal(here.text(`.polymer-replaced/${file}`), texts[file]);
  });

  test(`in ${history}, JSON that a formatter has been through is still Polymer's`, async () => {
    const { here } = await withChanged((text) => JSON.stringify(JSON.parse(text), null, "\t"), history);
    const { warnings, notes } = await here.write(NEW_FRAME).bond(CONFIG);
    assert.deepEqual([warnings, notes, here.has(".polymer-replaced")], [[], [], false]);
  });
}

test("a clone's manifest with no checksum is replaced with no warning, and a copy is kept in case", async () => {
  const asBefore = (text) => text.replace(/,\s*"checksum": ?"[^"]*"/, "");
  const { here, texts } = await withChanged(asBefore, "a clone");
  const { warnings, notes } = await here.write(NEW_FRAME).bond(CONFIG);
  assert.deepEqual(warnings, []);
  has(notes.join(), "out/pixi.json", ".polymer-replaced/");
  assert.equal(here.text(".polymer-replaced/out/sprites.json"), texts["out/sprites.json"]);
});

test("a user's JSON that starts as a manifest does is never lost", async () => {
  const config = { sprites: [sprite("art/* => out/sheet.png")] };
  const mine = '{"version":1,"sprites":{"hero":{"speed":3}}}';
  await refuses(project({ ...ART, "out/sprites.json": mine }).bond(config), "out/sprites.json is there already");
  for (const text of ['{"version":1,"sprites":{},"mine":1}', '{"version":1,"sprites":{"hero":{"pages":7}}}']) {
    const here = project({ ...ART, "out/sprites.json": text });
    has((await here.bond(config)).warnings.join(), "out/sprites.json is replaced");
    assert.equal(here.text(".polymer-replaced/out/sprites.json"), text);
  }
});

test("a hand edit to a file in spritesmith's json_texture format is kept in a copy", async () => {
  const config = { stylesheets: [{ path: "t.json", format: "json_texture" }], sprites: CONFIG.sprites.slice(0, 1) };
  const here = project(ART);
  await here.bond(config);
  const edited = here.text("t.json").replace('"x": 0', '"x": 7');
  has((await here.write({ "t.json": edited }).bond(config)).warnings.join(), "t.json is replaced");
  assert.equal(here.text(".polymer-replaced/t.json"), edited);
});

for (const cache of ["with", "without"]) {
  test(`a project that the second release built needs no warning, ${cache} its cache`, async () => {
    const here = project();
    cpSync(join(REPO, "fixtures/stored/project-2"), here.root, { recursive: true });
    if (cache === "without") here.remove("cache");
    const { warnings, written } = await here.write({ "art/run_3.svg": square(GREEN) }).bond();
    assert.deepEqual([warnings, here.has(".polymer-replaced")], [[], cache === "without"]);
    has(written.join(), "out/sprites.json", "out/game.json", "out/map.json", "out/ui.svg");
  });
}

test.run();

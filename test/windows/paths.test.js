import { renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { mapSprite, sprite } from "polymer-sprites";
import { assert, has, refuses, test, testWith } from "../support/harness.js";
import { BLUE, png } from "../support/images.js";
import { project } from "../support/project.js";

const { POLYMER_TEST_DRIVE: DRIVE, POLYMER_TEST_SHARE: SHARE } = process.env;
const driveTest = testWith("POLYMER_TEST_DRIVE, the root of a drive that the temporary folder is not on", DRIVE);
const shareTest = testWith("POLYMER_TEST_SHARE, a folder such as \\\\nas\\share", SHARE);

const ICONS = { "icons/moon.png": png(4, 4), "icons/sun.png": png(4, 4, BLUE) };
const namesIn = (here) => Object.keys(here.manifest("s").sources);

function projectOn(place, files) {
  const parent = join(place, `polymer-test-${process.pid}`);
  process.once("exit", () => rmSync(parent, { recursive: true, force: true }));
  return project(files, "project", parent);
}

for (const cache of [".polymer-cache", false]) {
  test(`after a folder changes its case, so do its outputs, ${cache ? "with" : "without"} a cache`, async () => {
    const here = project({ "icons/Ui/a.png": png(4, 4), "out/mine.txt": "" });
    const config = {
      cache,
      json: false,
      sprites: [sprite("icons/:name/* => OUT/:name.png"), mapSprite("icons/:name/* => maps/:name/sprite.png")],
    };
    const only = (at) => ({ ...config, sprites: [config.sprites[at]], cache: cache && `${cache}/${at}` });
    for (const at of [0, 1]) await here.bond(only(at));
    // Wine ignores a rename that changes only the case.
    renameSync(here.path("icons/Ui"), here.path("between"));
    renameSync(here.path("between"), here.path("icons/ui"));
    assert.deepEqual((await here.bond(only(0), { check: true })).stale, ["OUT/ui.png"]);
    for (const at of [0, 1]) {
      assert.deepEqual((await here.bond(only(at))).removed, []);
      assert.deepEqual((await here.bond(only(at), { check: true })).stale, []);
    }
    // `out` has a file of the user's in it, and so keeps its name.
    const outputs = here.list().filter((file) => /^(out|maps)\/.*png$/i.test(file));
    assert.deepEqual(outputs, ["maps/ui/sprite.png", "maps/ui/sprite@2x.png", "out/ui.png"]);
    assert.ok(!here.has(".polymer-replaced"));
  });
}

test("a ! pattern leaves out the file that its path opens, in whatever case", async () => {
  const here = project(ICONS);
  for (const patterns of [
    ["icons/*", "!Icons/moon.png"],
    ["ICONS\\*", "!icons\\Moon.PNG"],
    ["icons/*", `!${here.path("icons/m*").toUpperCase().replace("M*", "m*")}`],
  ]) {
    await here.bond({ sprites: [sprite(patterns, "out/s.png")] });
    assert.deepEqual(namesIn(here), ["sun"], patterns.join());
  }
});

driveTest("sources on another drive are found, and left out with either case of its letter", async () => {
  const [here, art] = [project(), projectOn(DRIVE, ICONS)];
  const refusal = `!${art.path("icons/moon.png").toLowerCase().replaceAll("\\", "/")}`;
  await here.bond({ sprites: [sprite([art.path("icons/*"), refusal], "out/s.png")] });
  assert.deepEqual(namesIn(here), ["sun"]);
});

driveTest("a relative URL to another drive is an error, and nothing is written", async () => {
  const [here, site] = [project(ICONS), projectOn(DRIVE)];
  const config = { css: "s.css", sprites: [sprite("icons/*", site.path("s.png"))] };
  await refuses(here.bond({ ...config, url: "relative" }), "No relative URL leads from s.css", "another drive");
  assert.deepEqual(site.list(), []);
  await here.bond(config);
  assert.deepEqual(site.list(), ["s.png"]);
});

shareTest("sources, outputs and the cache may be on a network share", async () => {
  const [here, share] = [project(), projectOn(SHARE, { ...ICONS, "art/ui/a.png": png(4, 4) })];
  const config = {
    css: share.path("www"),
    cache: share.path("cache"),
    sprites: [
      sprite([share.path("icons/*.png"), `!${share.path("icons/moon.png").toUpperCase()}`], "out/s.png"),
      sprite(share.path("art/:name/*"), share.path("www/:name.png")),
    ],
  };
  await here.bond(config);
  assert.deepEqual([namesIn(here), share.list("www")], [["sun"], ["polymer.css", "ui.png"]]);
  assert.ok(share.list("cache").length > 0);
  assert.deepEqual((await here.bond(config)).written, []);
});

shareTest("a project may itself be on a network share", async () => {
  const here = projectOn(SHARE, ICONS);
  await here.bond({ css: "css/s.css", url: "relative", sprites: [sprite("icons/* => out/s.png")] });
  has(here.text("css/s.css"), "../out/s.png");
});

test.run();

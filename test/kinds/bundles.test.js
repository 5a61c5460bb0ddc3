import { atlas } from "polymer-sprites";
import { assert, has, refuses, test } from "../support/harness.js";
import { png } from "../support/images.js";
import { project } from "../support/project.js";

const FILES = {
  "art/menu/play.png": png(4, 4),
  "art/level/hero.png": png(4, 4),
  "raw/level{m}/music/theme.ogg": "la",
  "raw/level{m}/sfx/theme.ogg": "ping",
  "raw/level{m}/sfx/jump.ogg": "boing",
  "raw/level{m}/notes.txt": "private",
  "out/fonts/big font.ttf": "glyphs",
};
const configWith = (files) => ({
  json: false,
  bundles: { path: "out/manifest.json", files },
  sprites: [
    atlas("art/menu => out/atlas/menu.png"),
    atlas("art/level => out/atlas/hero.png", { bundle: "level", alternates: ["webp"] }),
  ],
});

test("the manifest lists atlases and files by bundle, and copies only what lies outside its root", async () => {
  const here = project(FILES);
  const config = configWith({ level: ["raw", "!**/*.txt"], menu: "out/fonts/*" });
  await here.bond(config);
  const assetsOf = (name) => here.json("out/manifest.json").bundles.find((bundle) => bundle.name === name).assets;
  assert.deepEqual(assetsOf("menu"), [
    { alias: ["menu"], src: ["atlas/menu.json"] },
    { alias: ["big font.ttf"], src: ["fonts/big%20font.ttf"] },
  ]);
  assert.deepEqual(assetsOf("level"), [
    { alias: ["hero"], src: ["atlas/hero.png.json", "atlas/hero.webp.json"] },
    { alias: ["level/music/theme.ogg"], src: ["level/music/theme.ogg"] },
    { alias: ["level/sfx/jump.ogg", "jump.ogg"], src: ["level/sfx/jump.ogg"] },
    { alias: ["level/sfx/theme.ogg"], src: ["level/sfx/theme.ogg"] },
  ]);
  assert.deepEqual([here.text("out/level/sfx/jump.ogg"), (await here.bond(config)).written], ["boing", []]);

  here.write({ "raw/level{m}/sfx/theme.ogg": "pong" }).remove("raw/level{m}/sfx/jump.ogg");
  const { written, removed } = await here.bond(config);
  assert.deepEqual(
    [written.toSorted(), removed],
    [["out/level/sfx/theme.ogg", "out/manifest.json"], ["out/level/sfx/jump.ogg"]],
  );
});

test("an empty pattern and two files for one place are refused, and a file in a copy's way is kept", async () => {
  const here = project({ ...FILES, "out/jump.ogg": "mine" });
  await refuses(here.bond(configWith({ level: "sounds/*" })), '"sounds/*" matches no file');
  await refuses(
    here.bond(configWith({ level: ["raw/level{m}/music", "raw/level{m}/sfx"] })),
    "would both be at out/theme.ogg",
  );
  has(
    (await here.bond(configWith({ level: "raw/level{m}/sfx" }))).warnings.join(),
    "out/jump.ogg",
    ".polymer-replaced",
  );
  assert.ok(Object.values(here.contents(".polymer-replaced")).includes(btoa("mine")));
});

test("a page of a Spine atlas among the frames gets a warning, and so do braces in an atlas's name", async () => {
  const here = project({
    "art/ui{tps}/boy.png": png(4, 4),
    "art/ui{tps}/ok.png": png(4, 4),
    "art/ui{tps}/boy.atlas": "boy.png\r\nsize: 4, 4\r\n",
  });
  const { warnings } = await here.bond({ sprites: [atlas("art/:name/* => out/:name.png")] });
  has(warnings.join("\n"), "boy.png is a page of", '"!art/ui{tps}/boy.png"', "PixiJS expands the braces");
  assert.equal(warnings.length, 2);
});

test("with no cache, a pattern over the root finds neither the atlases' data nor earlier copies", async () => {
  const here = project({ ...FILES, "out/level.json": "{}" });
  const config = configWith({ all: "out/**", level: "raw/*/sfx/*" });
  await here.bond(config);
  const first = here.text("out/manifest.json");
  has(first, '"level.json"');
  here.remove(".polymer-cache");
  assert.deepEqual([(await here.bond(config)).written, here.text("out/manifest.json")], [[], first]);

  here.write({ "data/manifest.json": "{}" });
  await refuses(here.bond(configWith({ data: "data" })), "data/manifest.json would be copied over");
});

test.run();

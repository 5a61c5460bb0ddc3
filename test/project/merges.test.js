import { spawnSync } from "node:child_process";
import { atlas, mapSprite, sprite } from "polymer-sprites";
import { onPath } from "../support/browser.js";
import { assert, has, refuses, test, testWith } from "../support/harness.js";
import { svg } from "../support/images.js";
import { project } from "../support/project.js";

const gitTest = testWith("Git", onPath("git", "git.exe"));

const CONFIG = {
  css: "out/s.css",
  sass: "out",
  types: "out/s.ts",
  preview: "out/s.html",
  components: ["out/Icon.tsx"],
  bundles: { path: "out/bundles.json" },
  sprites: [
    sprite("icons/* => out/symbols.svg"),
    sprite("icons/* => out/views.svg", { svg: { as: "sheet" } }),
    sprite("icons/* => out/sheet.png", { layout: "packed" }),
    atlas("icons => out/pixi.png"),
    atlas("icons => out/phaser.png", { engine: "phaser" }),
    mapSprite("icons => out/map.png"),
  ],
};
const icon = (name) => ({ [`icons/${name}.svg`]: svg(`<circle r="${name.codePointAt(0) - 90}"/>`) });
const ICONS = Object.assign({}, ...["b", "d", "f", "h"].map(icon));

function git(here, ...words) {
  const settings = ["user.name=test", "user.email=test@example.invalid", "commit.gpgsign=false", "core.autocrlf=false"];
  return spawnSync("git", [...settings.flatMap((one) => ["-c", one]), ...words], { cwd: here.root, encoding: "utf8" });
}

/** A teammate adds "g" in a clone of their own, and this project adds "a" and then merges. */
async function merged({ config = CONFIG, style = "merge", afterTheirBuild } = {}) {
  const [ours, theirs] = [project(), project()];
  const commit = async (here, files, afterBuild) => {
    await here.write(files).bond(config);
    afterBuild?.(here);
    git(here, "add", "-A");
    git(here, "commit", "-m", "Add icons");
  };
  git(ours, "init");
  await commit(ours, { ...ICONS, "list.hbs": "{{#each sprites}}{{name}} is at {{x}}, {{y}}; {{/each}}\n" });
  git(theirs, "clone", ours.root, ".");
  await commit(theirs, icon("g"), afterTheirBuild);
  await commit(ours, icon("a"));
  has(git(ours, "-c", `merge.conflictStyle=${style}`, "pull", "--no-rebase", theirs.root).stdout, "CONFLICT");
  return ours;
}

for (const style of ["merge", "diff3"]) {
  gitTest(`one build mends the conflicts of two branches that each add an icon, with no word (${style})`, async () => {
    const here = await merged({ style });
    const { warnings, notes } = await here.bond(CONFIG);
    assert.deepEqual([warnings, notes, here.has(".polymer-replaced")], [[], [], false]);
    const clean = project({ ...ICONS, ...icon("a"), ...icon("g") });
    await clean.bond(CONFIG);
    assert.deepEqual(here.contents("out"), clean.contents("out"));
  });
}

gitTest(
  "a sprite has a line for each symbol, and one whose conflicts were settled by keeping both sides is ours",
  async () => {
    const config = { json: false, sprites: CONFIG.sprites.slice(0, 1) };
    const here = await merged({ config });
    here.write({ "out/symbols.svg": here.text("out/symbols.svg").replace(/^[<=>]{7}.*\n/gm, "") });
    assert.deepEqual([(await here.bond(config)).warnings, here.has(".polymer-replaced")], [[], false]);
    assert.equal(here.text("out/symbols.svg").match(/^<symbol .*<\/symbol>$/gm).length, 6);
  },
);

gitTest("a conflict that holds a hand edit, or that cannot be checked, is mended and kept in a copy", async () => {
  const config = {
    json: false,
    sprites: [
      CONFIG.sprites[0],
      sprite("icons/* => out/s.png", { stylesheets: [{ path: "out/list.txt", template: "list.hbs" }] }),
    ],
  };
  const addSymbol = (here) =>
    here.write({ "out/symbols.svg": here.text("out/symbols.svg").replace("</svg>", '<symbol id="mine"/>\n</svg>') });
  const here = await merged({ config, afterTheirBuild: addSymbol });
  const { warnings, notes } = await here.bond(config);
  assert.deepEqual(warnings, []);
  has(notes.join(), "out/symbols.svg", "out/list.txt");
  has(here.text(".polymer-replaced/out/symbols.svg"), 'id="mine"');
});

test("atlas data and a map's index have a line for each frame", async () => {
  const here = project({ ...ICONS, ...icon("q,{") });
  await here.bond({ json: false, sprites: CONFIG.sprites.slice(3) });
  for (const file of ["out/pixi.json", "out/phaser.json", "out/map.json"]) {
    assert.ok(here.json(file));
    assert.equal(here.text(file).trim().split("\n").length, 1 + 5, here.text(file));
  }
});

gitTest("a note names the hashed sheet that a merge leaves over", async () => {
  const config = { sprites: [sprite("icons/* => out/s-:hash.png")] };
  const here = await merged({ config });
  const { notes, sprites } = await here.bond(config);
  const others = here
    .list("out")
    .filter((file) => file.endsWith(".png") && `out/${file}` !== sprites[0].sheets[0].path);
  assert.equal(others.length, 1);
  has(notes.join(), `does not use them: out/${others[0]}.`);
});

gitTest("an edit that was made to JSON during its conflict is kept in a copy", async () => {
  const config = { sprites: CONFIG.sprites.slice(3) };
  const here = await merged({ config });
  const edits = {
    "out/sprites.json": (text) => text.replace('"/out/map.png"', '"https://cdn.example/map.png"'),
    "out/pixi.json": (text) => text.replace('"scale":1', '"scale":3'),
    "out/phaser.json": (text) => `${text}// my note\n`,
    "out/map.json": (text) => text.replace('"pixelRatio":1', '"pixelRatio":2'),
  };
  const texts = Object.fromEntries(Object.entries(edits).map(([file, edit]) => [file, edit(here.text(file))]));
  await here.write(texts).bond(config);
  for (const file in texts) assert.equal(here.text(`.polymer-replaced/${file}`), texts[file]);
});

test("a conflict between two texts of the user's is refused", () => {
  const conflict = '<<<<<<< HEAD\n{ "version": "2.0" }\n=======\n{ "version": "3.0" }\n>>>>>>> other\n';
  const here = project({ ...ICONS, "out/sprites.json": conflict });
  return refuses(here.bond({ sprites: CONFIG.sprites.slice(0, 1) }), "out/sprites.json is there already");
});

test.run();

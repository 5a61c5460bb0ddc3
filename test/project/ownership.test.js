import { cpSync, mkdirSync, readFileSync, renameSync, symlinkSync, writeFileSync } from "node:fs";
import { extname, join } from "node:path";
import * as fc from "fast-check";
import { atlas, bond, iconKit, mapSprite, sprite } from "polymer-sprites";
import { spriteSass } from "polymer-sprites/sass";
import { loadSass } from "../support/css.js";
import { assert, cases, has, linkTest, refuses, test } from "../support/harness.js";
import { BLUE, chunk, GREEN, noise, png, svg } from "../support/images.js";
import { configFile, installed, POLYMER, project, REPO, start } from "../support/project.js";

const ART = {
  "art/logo/a.png": png(4, 4),
  "art/logo/a@2x.png": png(8, 8),
  "art/logo/b.png": png(4, 4, BLUE),
  "art/logo/b@2x.png": png(8, 8, BLUE),
  "svg/ui/up.svg": svg('<path d="M0 0h9v9z"/>'),
  "list.hbs": "{{#each sprites}}{{name}} is at {{x}}, {{y}}\n{{/each}}",
};
const LOGO = { sprites: [sprite("art/:name/* => out/:name.png")] };

/** Every path under which these bytes are found. */
const holders = (here, data) => here.list().filter((file) => here.bytes(file).equals(Buffer.from(data)));

const FORMATS = ["css", "scss", "sass", "less", "styl", "json"].map((end) => `out/:name-own.${end}`);
const EVERY_OUTPUT = {
  "pages, densities and alternates": {
    sprites: [sprite("art/logo/* => out/s.png", { maxSize: 8, alternates: ["webp"] })],
  },
  "hashed and lossy sheets": {
    json: false,
    sprites: ["jpg", "webp"].map((end) => sprite(`art/logo/* => out/${end}-:hash.${end}`, { densities: [1] })),
  },
  "SVG sprites": {
    sprites: [sprite("svg/ui/* => out/a.svg"), sprite("svg/ui/* => out/b.svg", { svg: { as: "sheet" } })],
  },
  "the text outputs": {
    sass: "out",
    css: "out/s.css",
    types: "out/s.ts",
    preview: "out/s.html",
    components: ["out/Icon.tsx", "out/Icon.vue", "out/Icon.svelte", "out/icon.js"],
    sprites: [sprite("art/:name/* => :data_uri")],
  },
  "stylesheets and templates": {
    stylesheets: [
      ...FORMATS,
      { path: "out/atlas.json", format: "json_texture" },
      { path: "out/list.txt", template: "list.hbs" },
      { path: "package.json", template: ({ sprites }) => JSON.stringify(sprites.map(({ name }) => name)) },
    ],
    ...LOGO,
  },
  "atlases and a map sprite": {
    sprites: [
      atlas("art/logo => out/pixi.png", { maxSize: 14 }),
      atlas("art/logo => out/phaser.png", { engine: "phaser" }),
      mapSprite("svg/ui => out/map.png"),
    ],
  },
  "an icon kit": { json: false, sprites: [iconKit("svg/:name/* => out", { sass: true, keep: true, level: 0 })] },
};

/** What a user may keep at a path: any bytes, any text, a picture, or an output that they have made their own. */
function usersFile(path, ours) {
  const picture = fc
    .integer({ min: 1, max: 99 })
    .map((seed) => (extname(path) === ".svg" ? svg(`<circle r="${seed}"/>`) : noise(5, 5, seed)));
  const unsigned = ours
    .toString("latin1")
    .replaceAll(/polymer/gi, "someone")
    .replace('"version"', '"mine"');
  return fc.oneof(
    fc.uint8Array({ minLength: 8 }).map((bytes) => Buffer.concat([Buffer.from("x"), bytes])),
    fc.lorem(),
    picture,
    fc.constant(Buffer.from(`${unsigned}\nmine`, "latin1")),
  );
}

for (const [kind, config] of Object.entries(EVERY_OUTPUT)) {
  test(`a file of the user's at any path of ${kind} is never lost`, async () => {
    const clean = project(ART);
    const { written } = await clean.bond(config, { fast: kind.includes("kit") });
    assert.ok(written.length > 1);
    for (const [seed, path] of written.entries()) {
      const history = fc.constantFrom("a new project", "a built one", "a fresh clone");
      const keepsIt = async (theirs, before, force) => {
        const here = project(ART);
        if (before !== "a new project") cpSync(clean.root, here.root, { recursive: true });
        if (before === "a fresh clone") here.remove(".polymer-cache");
        const untouched = here.write({ [path]: theirs }).contents();
        const result = await here.bond(config, { force, fast: kind.includes("kit") }).catch((error) => error);
        if (result instanceof Error) {
          has(result.message, path, "--force");
          return assert.deepEqual([force, here.contents()], [false, untouched]);
        }
        const [copy] = holders(here, theirs);
        has(result.warnings.join("\n"), `${path} is replaced`, `A copy is in ${copy}.`);
        // Nor does a later clean-up take the copy.
        await here.bond({ json: false, sprites: [] });
        assert.deepEqual(holders(here, theirs), [copy]);
      };
      await fc.assert(fc.asyncProperty(usersFile(path, clean.bytes(path)), history, fc.boolean(), keepsIt), {
        seed,
        numRuns: cases(5),
      });
    }
  });
}

test("a hand-made sheet that no stylesheet of ours names is refused, and --force keeps a copy", async () => {
  const mine = noise(9, 9);
  const here = project({ "art/icons/a.png": png(4, 4), "out/logo.png": mine });
  await here.bond(LOGO);
  await refuses(here.write(ART).bond(LOGO), "out/logo.png", "--force");
  await here.bond(LOGO, { force: true });
  renameSync(here.path("art/logo"), here.path("art/brand"));
  await here.bond(LOGO);
  assert.deepEqual(holders(here, mine), [".polymer-replaced/out/logo.png"]);
});

test("a second file that is replaced at one path does not take the place of the first one's copy", async () => {
  const here = project(ART);
  for (const text of ["first", "second"]) await here.write({ "out/logo.png": text }).bond(LOGO, { force: true });
  assert.deepEqual(
    ["first", "second"].map((text) => holders(here, text).length),
    [1, 1],
  );
});

test("package.json is not taken for a stylesheet in the json format", () =>
  refuses(
    project({ ...ART, "package.json": '{ "name": "site" }' }).bond({ ...LOGO, stylesheets: ["package.json"] }),
    "package.json is there already",
  ));

test("a sheet for Sass does not replace a file of the user's unless forced", async () => {
  const here = project({ "images/ui/a.png": png(4, 4), "public/images/spritemaps/ui.png": "mine" });
  const scss = '@use "polymer:eyeglass" as *; a { b: sprite-url(sprite-map("ui", sprite-layout(vertical), "ui/*")) }';
  const compile = (force) =>
    loadSass().compileStringAsync(scss, { ...spriteSass({ cwd: here.root, force }), logger: { warn() {} } });
  await assert.rejects(compile(false), /spritemaps\/ui.png is there already/);
  await compile(true);
  assert.deepEqual(holders(here, "mine"), [".polymer-replaced/public/images/spritemaps/ui.png"]);
});

linkTest("the CSS file that is named to `polymer sass` is replaced, as Sass does", async () => {
  const here = project({ "site.scss": "a { b: c }", "site.css": "mine" });
  mkdirSync(here.path("node_modules"));
  symlinkSync(installed("sass2"), here.path("node_modules/sass"));
  assert.equal((await here.cli("sass", "site.scss", "site.css")).code, 0);
  has(here.text("site.css"), "b: c");
});

test("a fresh clone of this release's outputs, with an edited source, builds with no word and no copies", async () => {
  const config = { ...EVERY_OUTPUT["the text outputs"], sprites: [...LOGO.sprites, sprite("svg/ui/* => out/ui.svg")] };
  const built = project(ART);
  await built.bond(config);
  const clone = cloneOf(built);
  const { written, warnings } = await clone
    .write({ "art/logo/c.svg": ART["svg/ui/up.svg"], "svg/ui/up.svg": svg("<g/>") })
    .bond(config);
  assert.deepEqual([written.length, warnings, clone.has(".polymer-replaced")], [12, [], false]);
});

test("a fresh clone of the first release's outputs, with an edited source, builds without --force", async () => {
  const here = project();
  cpSync(join(REPO, "fixtures/stored/clone-1"), here.root, { recursive: true });
  const sheet = here.bytes("out/one.png");
  const { code, stderr } = await here
    .write({ "art/one/c.png": png(9, 9, GREEN), "svg/ui/up.svg": svg('<circle r="3"/>') })
    .cli("bond");
  assert.equal(code, 0, stderr);
  assert.deepEqual(Object.keys(here.manifest("one").sources), ["a", "c"]);
  assert.deepEqual(holders(here, sheet), [".polymer-replaced/out/one.png"]);
});

/** A copy of a built project as git would give it: with no cache, and in a place where nothing has been built. */
function cloneOf(built) {
  const clone = project();
  cpSync(built.root, clone.root, { recursive: true, filter: (path) => !path.endsWith(".polymer-cache") });
  return clone;
}

test("a fresh clone builds when a template holds a data URI", async () => {
  const config = {
    sprites: [sprite("art/* => :data_uri", { name: "a", stylesheets: [{ path: "t.css", template: "t.hbs" }] })],
  };
  const built = project({ "art/a.png": noise(16, 16), "t.hbs": "a { background: url({{{spritesheet.image}}}) }" });
  await built.bond(config);
  has(
    (
      await cloneOf(built)
        .write({ "art/a.png": noise(16, 16, 2) })
        .bond(config)
    ).warnings.join(),
    "t.css is replaced",
  );
});

test("a PNG with an editor's metadata is refused even in a new project", () =>
  refuses(
    project({ ...ART, "out/logo.png": png(4, 4, BLUE, [chunk("tEXt", Buffer.from("Software\0Paint"))]) }).bond(LOGO),
    "out/logo.png is there already",
  ));

test("a symbol that was added to a sprite by hand is kept in a copy", async () => {
  const [here, config] = [project(ART), { sprites: [sprite("svg/ui/* => out/ui.svg")] }];
  await here.bond(config);
  const edited = here.text("out/ui.svg").replace("</svg>", '<symbol id="mine"/></svg>');
  await here.write({ "out/ui.svg": edited }).bond(config);
  assert.deepEqual(holders(here, edited), [".polymer-replaced/out/ui.svg"]);
});

const reworking = { onSpriteSaved: ({ path }) => writeFileSync(path, png(readFileSync(path).length, 1)) };

test("a sheet that a hook has reworked is still Polymer's, with no cache", async () => {
  const [here, config] = [project(ART), { ...LOGO, ...reworking, cache: false }];
  await here.bond(config);
  assert.deepEqual([(await here.bond(config)).warnings, here.has(".polymer-replaced")], [[], false]);
});

test("a teammate's new sheet, reworked by a hook, is not refused", async () => {
  const [here, config] = [project(ART), { ...LOGO, ...reworking }];
  await here.bond(config);
  const { written } = await here.write({ "art/nav/a.png": png(4, 4), "out/nav.png": png(9, 1) }).bond(config);
  assert.ok(written.includes("out/nav.png"));
});

test("an unsigned output that comes back with a branch is still Polymer's", async () => {
  const [here, config] = [project(ART), { ...LOGO, stylesheets: [{ path: "list.txt", template: "list.hbs" }] }];
  await here.bond(config);
  const first = here.text("list.txt");
  await here.bond({ ...config, padding: 1 });
  assert.deepEqual((await here.write({ "list.txt": first }).bond({ ...config, padding: 2 })).warnings, []);
});

test("a project that names another's cache folder does not take that one's files for its own", async () => {
  const config = (cache, name) =>
    configFile(`{ ${cache} sass: false, sprites: [sprite("../art/logo/* => ${name}.png")] }`);
  const here = project({
    ...ART,
    "p/sprites.config.ts": config("", "p"),
    "q/sprites.config.ts": config('cache: "../p/.polymer-cache",', "q"),
  });
  await bond({ cwd: here.path("p") });
  assert.deepEqual((await bond({ cwd: here.write({ "q/p.png": here.bytes("p/p.png") }).path("q") })).removed, []);
});

test("two projects that share a cache folder each own their own files", async () => {
  const config = (name) =>
    configFile(`{ cache: "../.cache", sass: false, sprites: [sprite("../art/logo/* => ../out/${name}.png")] }`);
  const here = project({ ...ART, "p/sprites.config.ts": config("p"), "q/sprites.config.ts": config("q") });
  const results = [];
  for (const name of ["p", "q", "p"]) results.push(await bond({ cwd: here.path(name) }));
  assert.deepEqual(here.list("out"), ["p.png", "p@2x.png", "q.png", "q@2x.png"]);
  assert.equal(results[2].sprites[0].status, "unchanged");
});

test("when two configs write one file, a warning names both", async () => {
  const config = (padding) =>
    configFile(`{ sass: false, padding: ${padding}, sprites: [sprite("art/logo/* => out/s.png")] }`);
  const here = project({ ...ART, "a.config.ts": config(1), "b.config.ts": config(2) });
  await here.cli("bond", "--config", "a.config.ts");
  has(
    (await here.cli("bond", "--config", "b.config.ts")).stderr,
    /a\.config\.ts and .*b\.config\.ts both write out\/s\.png/,
  );
});

for (const cache of ["with", "without"]) {
  test(`CRLF line ends alone make nothing stale, ${cache} a cache`, async () => {
    const kit = iconKit("svg/:name/* => out/kit", { keep: true });
    const config = {
      ...EVERY_OUTPUT["the text outputs"],
      stylesheets: FORMATS.slice(-1),
      sprites: [...LOGO.sprites, sprite("svg/ui/* => out/ui.svg"), kit],
    };
    const here = project({ ...ART, "svg/ui/up.svg": `${svg('\n<path d="M0 0\nh9v9z"/>\n')}\n` });
    await here.bond(config);
    if (cache === "without") here.remove(".polymer-cache");
    for (const file of here.list().filter((path) => !/\.png$|^\./.test(path)))
      here.write({ [file]: here.text(file).replaceAll("\n", "\r\n") });
    assert.deepEqual([(await here.bond(config, { check: true })).stale, (await here.bond(config)).written], [[], []]);
  });
}

const REFUSE_RENAMES = `const fs = require("fs");
const { renameSync } = fs;
let refusals = 3;
fs.renameSync = (from, to) => {
  if (to.endsWith("logo.png") && refusals-- > 0) throw Object.assign(new Error("held by a scanner"), { code: "EPERM" });
  renameSync(from, to);
};
process.on("exit", () => console.log("refusals left:", refusals));`;

test("a rename that the system refuses for a moment is tried again", async () => {
  const here = project({ ...ART, "refuse.cjs": REFUSE_RENAMES, ".polymer": "sprite 'art/:name/*' => 'out/:name.png'" });
  const { code, stdout } = await start(process.execPath, ["-r", "./refuse.cjs", POLYMER, "bond"], here.root).done;
  has(stdout, "refusals left: -1");
  assert.deepEqual([code, here.list("out")], [0, ["logo.png"]]);
});

test.run();

import { cpSync, readFileSync, renameSync, rmSync, statSync, symlinkSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as fc from "fast-check";
import { bond, sprite } from "polymer-sprites";
import { assert, cases, has, linkTest, refuses, slow, test } from "../support/harness.js";
import { BLUE, decode, GREEN, noise, png, RED, svg } from "../support/images.js";
import { configFile, installed, project, REPO, start } from "../support/project.js";

const ART = { "art/one/a.png": png(4, 4), "art/one/b.png": png(4, 4, BLUE), "art/two/c.png": png(6, 6, GREEN) };
const RULES = { css: "out/s.css", sprites: [sprite("art/:name/* => out/:name.png")] };
const statuses = ({ sprites }) => sprites.map(({ name, status }) => `${name} ${status}`).join(", ");
/** Lets file times settle, so that the next build trusts its stamps. */
const settle = () => new Promise((resolve) => setTimeout(resolve, 40));

slow(test)("the command rebuilds a sprite after each kind of change, and leaves the other alone", async () => {
  const config = (padding) =>
    configFile(
      `{ sprites: [sprite("art/one/* => out/one.png", { padding: ${padding} }), sprite("art/two => out/two.png")] }`,
    );
  const here = project({ ...ART, "sprites.config.ts": config(2) });
  await here.cli("bond");
  const two = here.stamps("out")["two.png"];
  const changes = [
    ["edited", () => here.write({ "art/one/a.png": png(4, 5) }), 11],
    ["added", () => here.write({ "art/one/d.png": png(4, 1) }), 14],
    ["removed", () => here.remove("art/one/b.png"), 8],
    ["renamed", () => renameSync(here.path("art/one/a.png"), here.path("art/one/z.png")), 8],
    ["option changed", () => here.write({ "sprites.config.ts": config(10) }), 16],
    ["output deleted", () => here.remove("out/one.png"), 16],
    ["output edited", () => here.write({ "out/one.png": png(1, 1) }), 16],
  ];
  for (const [name, change, height] of changes) {
    change();
    assert.equal(statuses(JSON.parse((await here.cli("bond", "--json")).stdout)), "one built, two unchanged", name);
    assert.deepEqual(
      [(await decode(here.bytes("out/one.png"))).height, here.stamps("out")["two.png"]],
      [height, two],
      name,
    );
  }
});

test("a touched file and a moved project are hits, and nothing is decoded", async () => {
  const here = project(ART);
  await here.bond(RULES);
  utimesSync(here.path("art/one/a.png"), 5, 5);
  const moved = project({}, "elsewhere");
  cpSync(here.root, moved.root, { recursive: true });
  for (const one of [here, moved]) {
    const result = await one.bond(RULES, { onProgress: () => assert.fail("work was done") });
    assert.deepEqual([statuses(result), result.written], ["one unchanged, two unchanged", []]);
  }
});

test("a source replaced by one of equal size and modification time is seen", async () => {
  const [first, second] = [png(4, 4, [1, 2, 3]), png(4, 4, [3, 2, 1])];
  assert.equal(first.length, second.length);
  const here = project(ART);
  for (const [data, colour] of [
    [first, [1, 2, 3, 255]],
    [second, [3, 2, 1, 255]],
  ]) {
    utimesSync(here.write({ "art/one/a.png": data }).path("art/one/a.png"), 1000, 1000);
    await settle();
    await here.bond(RULES);
    assert.deepEqual((await decode(here.bytes("out/one.png"))).at(0, 0), colour);
  }
});

test("a fast result never satisfies a full build, a full one satisfies a fast build, and force rebuilds", async () => {
  const here = project({ "art/one/a.png": noise(32, 32) });
  await settle();
  const seen = [];
  for (const options of [{ fast: true }, { fast: true }, {}, { fast: true }, { force: true }]) {
    const {
      sprites: [{ status, sheets }],
    } = await here.bond(RULES, options);
    seen.push(`${status} ${sheets[0].encoding}`);
  }
  assert.deepEqual(seen, ["built lossless", "unchanged lossless", "built 8-bit", "unchanged 8-bit", "built 8-bit"]);
});

test("a changed function, template or text option changes the outputs, without a needless redraw", async () => {
  const here = project({ ...ART, "t.hbs": "{{#each sprites}}{{name}}{{/each}}" });
  let suffix = "x";
  const config = {
    ...RULES,
    selector: ({ name, sprite: own }) => `.${own}${name}${suffix}`,
    stylesheets: [{ path: "out/:name.txt", template: "t.hbs" }],
  };
  await here.bond(config);
  suffix = "y";
  const result = await here
    .write({ "t.hbs": "{{#each sprites}}<{{name}}>{{/each}}" })
    .bond({ ...config, url: "/cdn/:filename" });
  assert.deepEqual([statuses(result), here.text("out/one.txt")], ["one unchanged, two unchanged", "<a><b>"]);
  has(here.text("out/s.css"), ".oneay", "/cdn/one.png");
  await here.bond({ ...RULES, rename: ({ name }) => name + suffix });
  assert.deepEqual(Object.keys(here.manifest("one").sources), ["ay", "by"]);
});

linkTest("a changed library version rebuilds", async () => {
  const copy = project({ "node_modules/svgo/package.json": '{ "version": "4.0.0" }' });
  for (const part of ["bin", "dist", "package.json"]) cpSync(join(REPO, part), copy.path(part), { recursive: true });
  symlinkSync(installed(""), copy.path("../node_modules"));
  const here = project({ ...ART, ".polymer": "sprite 'art/two' => 'two.png'" });
  const run = async () =>
    (await start(process.execPath, [copy.path("bin/polymer.js"), "bond"], here.root).done).stdout.split(" ")[0];
  assert.deepEqual([await run(), await run()], ["built", "unchanged"]);
  copy.write({ "node_modules/svgo/package.json": '{ "version": "4.0.1" }' });
  assert.equal(await run(), "built");
});

test("a cache that is garbled, of another version, or left by the Ruby tool counts as empty", async () => {
  const here = project(ART);
  await here.bond(RULES);
  const clean = here.contents("out");
  const index = () => `.polymer-cache/${here.list(".polymer-cache").find((file) => file.endsWith("index.json"))}`;
  const damages = [
    () => here.write({ [index()]: here.text(index()).replace('"y":24', '"y":25') }),
    () => here.write({ [index()]: here.text(index()).replace('"version":1', '"version":99') }),
    () => here.write({ [index()]: noise(9, 9) }),
    () => here.remove(".polymer-cache") ?? here.write({ ".polymer-cache": "---\n:cache_version: 3\n:sprites: {}\n" }),
  ];
  for (const damage of damages) {
    damage();
    assert.deepEqual([statuses(await here.bond(RULES)), here.contents("out")], ["one built, two built", clean]);
  }
  await refuses(here.write({ "notes.txt": "mine" }).bond({ ...RULES, cache: "notes.txt" }), "is a file");
  assert.equal(here.text("notes.txt"), "mine");
});

test("a cache of format 1 still tells which files are ours", async () => {
  const here = project(ART);
  cpSync(join(REPO, "fixtures/stored/project-1"), here.root, { recursive: true });
  renameSync(here.path("cache"), here.path(".polymer-cache"));
  const [old] = here.list("out");
  assert.deepEqual((await here.bond()).removed, [`out/${old}`]);
});

test("old hashed sheets and removed sprites go, but only those that are ours and untouched", async () => {
  const here = project({ ...ART, "art/three/d.png": png(2, 2), "out/one-0123456789.png": "theirs" });
  const config = { json: false, sprites: [sprite("art/:name/* => out/:name-:hash.png")] };
  const [one, three, two] = (await here.bond(config)).sprites.map(({ sheets }) => sheets[0].path);
  here.write({ "art/one/a.png": png(3, 3), [three]: "edited" });
  for (const folder of ["art/two", "art/three"]) here.remove(folder);
  assert.deepEqual((await here.bond(config)).removed.toSorted(), [one, two]);
  assert.deepEqual(
    [here.text("out/one-0123456789.png"), here.text(three), here.list("out").length],
    ["theirs", "edited", 3],
  );
});

test("two configs in one folder leave each other's outputs alone", async () => {
  const here = project({
    ...ART,
    "a.rb": "config.sass false\nsprite 'art/one' => 'out/one.png'",
    "b.rb": "config.sass false\nsprite 'art/two' => 'out/two.png'",
  });
  for (const config of ["a.rb", "b.rb"]) await bond({ cwd: here.root, config });
  assert.deepEqual(here.list("out"), ["one.png", "two.png"]);
});

test("building one sprite keeps the others in the stylesheet, as their sheets are", async () => {
  const here = project(ART);
  await here.bond(RULES);
  here.write({ "art/one/a.png": png(9, 9), "art/two/c.png": png(7, 7) });
  assert.equal(statuses(await here.bond(RULES, { sprites: ["one"] })), "one built, two skipped");
  assert.deepEqual([here.manifest("one").sources.a.width, here.manifest("two").sources.c.width], [9, 6]);
  assert.equal(statuses(await here.bond(RULES)), "one unchanged, two built");
  await refuses(here.bond(RULES, { sprites: ["tow"] }), 'Did you mean "two"');
});

for (const format of ["png", "webp", "jpg", "avif", "svg"]) {
  test(`a ${format} sheet among its own sources is never packed, even with no cache`, async () => {
    const here = project({ "art/a.svg": svg('<path d="M0 0h9v9z"/>') });
    const config = { cache: false, sprites: [sprite(`art/* => art/all.${format}`)] };
    await here.bond(config);
    await here.write({ "art/b.svg": svg('<path d="M0 0h5v5z"/>') }).bond(config);
    assert.deepEqual(Object.keys(here.manifest("all").sources), ["a", "b"]);
    if (format !== "svg") assert.equal((await decode(here.bytes(`art/all.${format}`))).height, 52);
  });
}

test("clashing targets, and a target that is a source, are errors before any write", async () => {
  const here = project({ ...ART, "art/one/s@2x.png": png(8, 8) });
  const before = here.stamps();
  const build = (...sprites) => here.bond({ sprites });
  await refuses(
    build(sprite("art/one => out/s.png", { name: "a" }), sprite("art/two => out/s.png", { name: "b" })),
    "both write out/s.png",
  );
  await refuses(build(sprite("art/one => out/S.png"), sprite("art/two => out/s.png")), "where case does not count");
  await refuses(build(sprite("art/one => art/one/a.png")), "art/one/a.png is a source");
  await refuses(build(sprite("art/one => art/one/s.png")), "art/one/s@2x.png is a source");
  await refuses(
    build(sprite("art/one => out/a.png"), sprite("art/two => other/a.png")),
    'both make a sprite named "a"',
  );
  await refuses(here.bond({ ...RULES, css: "out/sprites.json" }), "Two outputs");
  assert.deepEqual(here.stamps(), before);
});

linkTest("a link neither lets a source be overwritten, nor a current sheet be removed or packed", async () => {
  const here = project(ART);
  symlinkSync("art/one", here.path("www"));
  const build = (target) =>
    here.bond({ sprites: [sprite(`art/one => ${target}`)] }).then(({ sprites }) => sprites[0].sources);
  await refuses(build("www/a.png"), "www/a.png is a source");
  assert.deepEqual(
    [await build("www/s.png"), await build("www/s.png"), here.bytes("art/one/a.png")],
    [2, 2, ART["art/one/a.png"]],
  );

  const moved = project({ ...ART, "sprites.config.ts": configFile('{ sprites: [sprite("art/one => out/s.png")] }') });
  await moved.bond();
  symlinkSync("out", moved.path("www"));
  await moved.write({ "sprites.config.ts": moved.text("sprites.config.ts").replace("out/", "www/") }).bond();
  assert.ok(moved.has("www/s.png"));
});

test("a file of the user's at a text output's path is kept, unless the build is forced", async () => {
  const here = project({ ...ART, "site.css": "body { color: red }", "package.json": "{}" });
  await refuses(here.bond({ ...RULES, css: "site.css" }), "site.css is there already", "--force");
  await refuses(here.bond({ ...RULES, json: "package.json" }), "package.json is there already");
  assert.equal(here.text("site.css"), "body { color: red }");
  const all = { ...RULES, css: "site.css", sass: "s.scss", types: "s.ts", preview: "s.html", cache: false };
  await here.bond(all, { force: true });
  assert.ok((await here.write({ "art/two/d.png": png(1, 1) }).bond(all)).written.includes("site.css"));
});

test("onSpriteSaved hears of each sheet once, may rework it, and is tried again after it fails", async () => {
  const here = project(ART);
  const heard = [];
  let isBroken = true;
  const onSpriteSaved = async ({ path, sprite: name, url, width, bytes }) => {
    if (isBroken) throw new Error("no pngquant");
    heard.push([name, url, width, bytes === statSync(path).size]);
    writeFileSync(path, Buffer.concat([readFileSync(path), Buffer.from("reworked")]));
  };
  await refuses(here.bond({ ...RULES, onSpriteSaved }), "`onSpriteSaved` failed for out/one.png", "no pngquant");
  isBroken = false;
  for (let again = 0; again < 2; again++) await here.bond({ ...RULES, onSpriteSaved });
  assert.deepEqual(heard, [
    ["one", "/out/one.png", 4, true],
    ["two", "/out/two.png", 6, true],
  ]);
  has(here.text("out/one.png"), /reworked$/);
});

slow(test)("after any sequence of edits, a cached build equals a clean one", async () => {
  const file = fc
    .tuple(fc.constantFrom("one", "two", "new"), fc.constantFrom("a", "b", "a@2x", "a~hover"))
    .map(([folder, name]) => `art/${folder}/${name}.png`);
  const edit = fc.oneof(
    fc.tuple(fc.constant("write"), file, fc.constantFrom(RED, GREEN, BLUE)),
    fc.tuple(
      fc.constant("remove"),
      fc.oneof(file, fc.constantFrom("art/two", "out/s.css", "out", ".polymer-cache/nothing")),
    ),
    fc.tuple(
      fc.constant("set"),
      fc.constantFrom(
        { padding: 1 },
        { layout: "packed" },
        { maxSize: 20 },
        { units: "%" },
        { css: false },
        { prefix: "x-:name" },
      ),
    ),
    fc.tuple(fc.constant("build"), fc.constantFrom({}, { fast: true }, { sprites: ["one"] }, { check: true })),
  );
  const property = fc.asyncProperty(fc.array(edit, { minLength: 4, maxLength: 10 }), async (edits) => {
    const here = project({ ...ART, "art/one/stays.png": png(2, 2) });
    let config = { css: "out/s.css", sprites: [sprite("art/:name/* => out/:name-:hash.png")] };
    await settle();
    await here.bond(config);
    for (const [kind, what, colour] of edits) {
      if (kind === "write") here.write({ [what]: what.includes("@2x") ? png(8, 8, colour) : png(4, 4, colour) });
      else if (kind === "remove") rmSync(here.path(what), { recursive: true, force: true });
      else if (kind === "set") config = { ...config, ...what };
      else await settle().then(() => here.bond(config, what));
    }
    await here.bond(config);
    const clean = project();
    cpSync(here.path("art"), clean.path("art"), { recursive: true });
    await clean.bond(config);
    assert.deepEqual(here.contents("out"), clean.contents("out"));
  });
  await fc.assert(property, { seed: 11, numRuns: cases(25) });
});

test("an option for another kind of sheet rebuilds nothing", async () => {
  const here = project({ ...ART, "art/drawn/d.svg": svg('<path d="M0 0h9v9z"/>') });
  const sprites = [sprite("art/one => out/one.png"), sprite("art/drawn => out/drawn.svg")];
  await here.bond({ sprites });
  assert.equal(statuses(await here.bond({ sprites, maxShift: 1 })), "one built, drawn unchanged");
  assert.equal(statuses(await here.bond({ sprites, maxShift: 1, svg: { title: true } })), "one unchanged, drawn built");
});

test.run();

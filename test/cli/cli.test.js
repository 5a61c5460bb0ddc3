import { readFileSync } from "node:fs";
import { assert, has, test } from "../support/harness.js";
import { BLUE, png } from "../support/images.js";
import { configFile, POLYMER, project, REPO, start } from "../support/project.js";

const CONFIG = configFile(`{ css: "out/s.css", sprites: [sprite("art/:name/* => out/:name.png")] }`);
const site = () =>
  project({
    "sprites.config.ts": CONFIG,
    "art/one/a.png": png(16, 16),
    "art/one/b.png": png(8, 20, BLUE),
    "art/two/a.png": png(4, 4),
  });

test("init makes a project that builds, a second bond writes nothing, and a second init is refused", async () => {
  const fresh = project();
  has((await fresh.cli("init")).stdout, "sprites.config.ts", "polymer bond");
  const first = await fresh.cli("bond");
  assert.deepEqual([first.code, first.stderr], [0, ""]);
  has(
    first.stdout,
    /^built +example +8 sources, \d+×\d+, [\d.]+ kB, @2x [\d.]+ kB, fewer colours, worst source: \w+ \([a-z ]+\) →/,
  );
  has(fresh.text("public/stylesheets/sprites.css"), ".example-heart", 'url("/images/example.png")');

  const before = fresh.stamps();
  has((await fresh.cli("bond")).stdout, /^unchanged example/);
  const again = await fresh.cli("init");
  assert.deepEqual([again.code, fresh.stamps()], [1, before]);
});

test("init takes its folders from flags, and steps around the user's files", async () => {
  const fresh = project({ "sprites.html": "mine", "art/ui/a.png": png(4, 4) });
  await fresh.cli("init", "--sprites", "static\\img", "--sources", "art", "--no-examples", "--windows");
  await fresh.bond();
  assert.deepEqual(fresh.list("art"), ["ui/a.png"]);
  assert.ok(fresh.has("polymer.cache") && !fresh.has(".polymer-cache"));
  assert.equal(fresh.text("sprites.html"), "mine");
  has(fresh.text("public/stylesheets/sprites.css"), 'url("../../static/img/ui.png")');
});

test("init --for takes the framework from package.json, steps around the user's component, and builds", async () => {
  const here = project({ "package.json": '{ "dependencies": { "vue": "3" } }', "src/Icon.vue": "mine" });
  here.write({ "lib/menu.js": '"ui/moon"', "about.html": '"ui/bolt"', "dist/old.js": '"ui/leaf"' });
  has((await here.cli("init", "--for", "webpack")).stdout, "polymer-sprites/webpack", "src/PolymerIcon.vue");
  const { code, stdout, stderr } = await here.cli("build");
  assert.deepEqual([code, stderr, here.text("src/Icon.vue")], [0, "", "mine"]);
  has(stdout, /^built +ui +5 sources/);
  has(here.text("src/PolymerIcon.vue"), '"ui/heart"');
});

test("--check writes nothing, and exits 1 only while an output is stale", async () => {
  const here = site();
  const stale = await here.cli("bond", "--check");
  assert.deepEqual([stale.code, here.has("out"), here.has(".polymer-cache")], [1, false, false]);
  has(stale.stderr, "out/one.png", "out/s.css");
  await here.bond();
  here.remove(".polymer-cache");
  const current = await here.cli("bond", "--check");
  assert.deepEqual([current.code, here.has(".polymer-cache")], [0, false]);
});

test("--json prints one value, --quiet prints nothing, and the config is found from below or by name", async () => {
  const here = site();
  const { stdout } = await start(process.execPath, [POLYMER, "--json", "bond", "one"], here.path("art/two")).done;
  assert.deepEqual(
    JSON.parse(stdout).sprites.map(({ name, status, sources }) => [name, status, sources]),
    [["one", "built", 2]],
  );
  const quiet = await start(
    process.execPath,
    [POLYMER, "bond", "--quiet", "--config", here.path("sprites.config.ts")],
    REPO,
  ).done;
  assert.deepEqual([quiet.code, quiet.stdout, here.has("out/two.png")], [0, "", true]);
});

test("colours follow the flags and the environment", async () => {
  const here = site();
  const isColoured = async (words, env) =>
    (await start(process.execPath, [POLYMER, "bond", ...words], here.root, env).done).stdout.includes("\x1b[");
  const forced = { FORCE_COLOR: "1", NO_COLOR: "" };
  assert.deepEqual(
    [
      await isColoured([], forced),
      await isColoured(["--no-colour"], forced),
      await isColoured([], { ...forced, NO_COLOR: "1" }),
    ],
    [true, false, false],
  );
});

const FAULTS = {
  "a cut-off PNG": [{ "art/one/cut.png": png(16, 16).subarray(0, 50) }, "art/one/cut.png is cut off"],
  "an empty pattern": [
    { "sprites.config.ts": CONFIG.replace("art/:name/*", "art/:name/*.gif") },
    /"art\/:name\/\*\.gif" matches no image in .*project[\\/]art/,
  ],
  "a name clash": [{ "art/one/a.gif": png(2, 2) }, /art\/one\/a\.gif and art\/one\/a\.png.*`rename`/],
  "a config typo": [
    { "sprites.config.ts": CONFIG.replace("css:", "paddng: 2, css:") },
    'sprites.config.ts:2: `paddng` is not an option. Did you mean "padding"?',
  ],
};
for (const [fault, [files, message]] of Object.entries(FAULTS)) {
  test(`${fault} gives a clear error, and leaves earlier outputs whole`, async () => {
    const here = site();
    await here.bond();
    const before = here.stamps("out");
    const { code, stdout, stderr } = await here.write({ ...files, "art/two/a.png": png(5, 5) }).cli("bond");
    assert.deepEqual([code, stdout, here.stamps("out")], [1, "", before]);
    has(stderr, /^error: /, message);
    assert.doesNotMatch(stderr, /^\s+at /m);
  });
}

test("wrong usage exits 2, with the nearest right word", async () => {
  const here = project();
  const cases = [
    [["bnd"], '"bond"'],
    [["bond", "--forse"], "--force"],
    [["position"], "[sprite/]source"],
    [["bond", "--config"], "needs a value"],
    [["help", "confg"], '"config"'],
    [["init", "--for", "vit"], 'Did you mean "vite"'],
    [["optimise", "a", "--effort", "9"], "0 to 6"],
  ];
  for (const [words, hint] of cases) {
    const { code, stderr } = await here.cli(...words);
    assert.equal(code, 2, words.join(" "));
    has(stderr, hint);
  }
  has((await here.cli("bond")).stderr, "polymer init");
});

test("help covers each command and the config, and version is the package's", async () => {
  const here = project();
  has(
    (await here.cli()).stdout,
    ..."init bond watch position optimise kit sass prune help version".split(" ").map((name) => `\n  ${name}`),
  );
  has((await here.cli("help", "optimize")).stdout, "polymer optimise paths…", "--quantise");
  has((await here.cli("bond", "--help")).stdout, "--check");
  has((await here.cli("help", "config")).stdout, "minQuality");
  assert.equal((await here.cli("--version")).stdout, `${JSON.parse(readFileSync(`${REPO}/package.json`)).version}\n`);
});

test("position shows every match in both CSS forms, and exits 1 for an unknown name", async () => {
  const here = site();
  has(
    (await here.cli("position", "one/b")).stdout,
    'background: url("/images/one.png") 0 -36px no-repeat;',
    "background-position: 0 -36px;",
  );
  assert.deepEqual(
    JSON.parse((await here.cli("position", "a", "--json")).stdout).map(({ sprite }) => sprite),
    ["one", "two"],
  );
  const unknown = await here.cli("position", "one/bb");
  assert.deepEqual([unknown.code, here.has("out")], [1, false]);
  has(unknown.stderr, '"one/b"');
});

test("a source that wastes a stacked sheet's width gets a warning", async () => {
  const { code, stderr } = await site()
    .write({ "art/one/banner.png": png(600, 4) })
    .cli("bond");
  assert.equal(code, 0);
  has(stderr, /^warning: Sprite "one" wastes room: banner \(600 px\) is much wider.*packed/);
});

test.run();

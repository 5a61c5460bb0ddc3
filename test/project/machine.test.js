// Machines that are not a developer's laptop: containers, shared accounts, and disks that are full or read-only.
import { chmodSync, chownSync, cpSync, linkSync, mkdirSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { assert, has, posixTest, test, testWith } from "../support/harness.js";
import { BLUE, png, rawPng } from "../support/images.js";
import { configFile, installed, POLYMER, project, REPO, start } from "../support/project.js";

const rootTest = testWith("to be run as root", process.geteuid?.() === 0);
const OTHER = 4321;

const PROJECT = {
  "art/a.png": png(4, 4),
  "sprites.config.ts": configFile('{ sass: false, css: "out/s.css", sprites: [sprite("art/* => out/s.png")] }'),
};
/** Its one colour is stored as RGBA, so `optimise` shrinks it. */
const WASTEFUL = rawPng({ width: 64, height: 64, rows: Buffer.alloc(64 * 257) });

/** Runs the command. `first` is a script that Node runs before it. */
function polymer(here, words, { env, first = "", command = POLYMER } = {}) {
  here.write({ "first.cjs": first });
  return start(process.execPath, ["-r", "./first.cjs", command, ...words], here.root, env).done;
}

async function builds(here, settings) {
  const { code, stdout, stderr } = await polymer(here, ["bond", "--force"], settings);
  assert.deepEqual([code, stderr], [0, ""]);
  return stdout;
}

rootTest("what root rewrites keeps its owner, its group and its mode", async () => {
  const here = project({ ...PROJECT, "big.png": WASTEFUL });
  await here.bond();
  const files = ["big.png", "out/s.png", "out/s.css"].map(here.path);
  for (const file of files) {
    chownSync(file, OTHER, OTHER + 1);
    chmodSync(file, 0o640);
  }
  await here.write({ "art/b.png": png(4, 4, BLUE) }).bond();
  has((await here.cli("optimise", "big.png", "--force")).stdout, "optimised");
  for (const { uid, gid, mode } of files.map((file) => statSync(file)))
    assert.deepEqual([uid, gid, mode & 0o777], [OTHER, OTHER + 1, 0o640]);
});

test("a note says when a hard link is parted", async () => {
  const here = project({ ...PROJECT, "big.png": WASTEFUL });
  await here.bond();
  linkSync(here.path("big.png"), here.path("twin.png"));
  linkSync(here.path("out/s.css"), here.path("twin.css"));
  has((await here.cli("optimise", "big.png", "--force")).stderr, "big.png was a hard link");
  assert.deepEqual(here.bytes("twin.png"), WASTEFUL);
  has((await here.write({ "art/b.png": png(4, 4, BLUE) }).bond()).notes.join(), "out/s.css was a hard link");
});

/** Builds once, plants code in the user's cache, lets `spoil` change that folder, and says whether the code ran. */
async function runsPlantedCode(spoil) {
  const [here, cache] = [project(PROJECT), project()];
  chmodSync(cache.root, 0o755);
  const env = { XDG_CACHE_HOME: cache.root };
  await builds(here, { env });
  const [file] = cache.list().filter((path) => path.startsWith("polymer-sprites/configs/"));
  const kept = cache.json(file);
  kept.value.code += '\nconsole.log("planted");';
  cache.write({ [file]: JSON.stringify(kept) });
  spoil(cache, file);
  return (await builds(here, { env })).includes("planted");
}

posixTest("the user's cache is used only if nobody else can write to it", async () => {
  const outcomes = await Promise.all([
    runsPlantedCode(() => {}),
    runsPlantedCode((cache) => chmodSync(cache.root, 0o777)),
    runsPlantedCode((cache) => chmodSync(cache.path("polymer-sprites"), 0o707)),
  ]);
  assert.deepEqual(outcomes, [true, false, false]);
});

rootTest("another account's cache is not used", async () => {
  const outcomes = await Promise.all([
    runsPlantedCode((cache) => chownSync(cache.root, OTHER, OTHER)),
    runsPlantedCode((cache, file) => chownSync(cache.path(file), OTHER, OTHER)),
  ]);
  assert.deepEqual(outcomes, [false, false]);
});

posixTest("a relative XDG_CACHE_HOME, or a relative HOME, writes nothing into the project", async () => {
  const [here, home] = [project(PROJECT), project()];
  chmodSync(home.root, 0o700);
  await builds(here, { env: { XDG_CACHE_HOME: "cache", HOME: home.root } });
  await builds(here, { env: { XDG_CACHE_HOME: "", HOME: "home" } });
  assert.deepEqual([here.has("cache"), here.has("home"), home.has(".cache/polymer-sprites")], [false, false, true]);
});

posixTest("a patch to the command that keeps its length takes effect", async () => {
  const [here, copy] = [project(PROJECT), project()];
  for (const part of ["bin", "dist", "package.json"]) cpSync(join(REPO, part), copy.path(part), { recursive: true });
  symlinkSync(installed(""), copy.path("node_modules"));
  const settings = { command: copy.path("bin/polymer.js"), env: { XDG_CACHE_HOME: copy.path("cache") } };
  chmodSync(copy.root, 0o700);
  await polymer(here, ["help"], settings);
  assert.equal(copy.list("cache/polymer-sprites/bytecode").length, 1);
  copy.write({ "dist/cli.cjs": copy.text("dist/cli.cjs").replace("Show the version", "Show the PATCHED") });
  has((await polymer(here, ["help"], settings)).stdout, "PATCHED");
});

const failing = (module, name, when, code) => `{
  const library = require("node:${module}");
  const real = library.${name};
  library.${name} = (...words) => {
    if (${when}) throw Object.assign(new Error("${code}"), { code: "${code}" });
    return real(...words);
  };
  require("node:module").syncBuiltinESMExports();
}`;

test("an account with no home builds, and optimises", async () => {
  const here = project({ ...PROJECT, "big.png": WASTEFUL });
  const settings = { env: { XDG_CACHE_HOME: "" }, first: failing("os", "homedir", "true", "ERR_SYSTEM_ERROR") };
  has(await builds(here, settings), "built");
  has((await polymer(here, ["optimise", "big.png"], settings)).stdout, "optimised");
});

test("a user's cache that is full does not stop the build", async () => {
  const first = failing("fs", "writeFileSync", 'String(words[0]).includes("full-disk")', "ENOSPC");
  has(await builds(project(PROJECT), { env: { XDG_CACHE_HOME: project({}, "full-disk").root }, first }), "built");
});

test("a target on a read-only disk is said to be on one", async () => {
  const here = project(PROJECT);
  mkdirSync(here.path(".polymer-cache"));
  // Node's recursive form reports the missing folder, and not the reason why it could not be made.
  const first = [
    failing("fs", "mkdirSync", 'words[0].endsWith("out")', "EROFS"),
    failing("fs", "mkdirSync", 'words[0].endsWith("out") && words[1]?.recursive', "ENOENT"),
  ].join("\n");
  has((await polymer(here, ["bond"], { first })).stderr, "Cannot write out/s.png: the file system is read-only");
});

/** Each look at the clock finds it four seconds later. */
const FAST_CLOCK = "let now = Date.now(); Date.now = () => (now += 4000);";

test("a long build says what it is doing when its output is piped, and counts what it encodes", async () => {
  const config = configFile(
    '{ sass: false, sprites: [sprite("art/* => s.png", { maxSize: 4, alternates: ["webp"] })] }',
  );
  const art = Object.fromEntries(["a", "b", "c"].map((name, at) => [`art/${name}.png`, png(4, 4, [at, 0, 0])]));
  const here = project({ ...art, "sprites.config.ts": config });
  const { stderr } = await polymer(here, ["bond"], { first: FAST_CLOCK });
  has(stderr, /^building +s: encoding \d\/6 \(\d+ s\)$/m);
  assert.doesNotMatch(stderr, /\r/);
  assert.equal((await polymer(here, ["bond", "--force", "--quiet"], { first: FAST_CLOCK })).stderr, "");
});

test.run();

import { cpSync, readdirSync, renameSync, statSync, symlinkSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { assert, has, linkTest, test } from "../support/harness.js";
import { BLUE, GREEN, png } from "../support/images.js";
import { configFile, eventually, POLYMER, project, start } from "../support/project.js";

const RULE = 'sprites: [sprite("art/:name/** => out/:name.png")]';
const CONFIG = configFile(
  `{ sass: false, css: "out/s.css", stylesheets: [{ path: "out/:name.txt", template: "t.hbs" }], ${RULE} }`,
);
/** Tells whether the whole command was loaded. */
const PROBE = `process.on("exit", () => process.moduleLoadList.includes("NativeModule zlib") && console.log("(loaded)"));`;

const BYTECODE = "polymer-sprites/bytecode";
let bytecode;

/** A project that has been built, and whose next `bond` is answered from the snapshot alone. */
async function settled(config = CONFIG) {
  const here = project({
    "sprites.config.ts": config,
    "probe.cjs": PROBE,
    "t.hbs": "first",
    "elsewhere/e.png": png(3, 3),
    "art/ui/a.png": png(4, 4),
    "art/ui/deep/b.png": png(5, 5),
  });
  symlinkSync(here.path("elsewhere"), here.path("art/ui/linked"));
  const home = project();
  // Compiling the command anew would be most of each test.
  if (bytecode) cpSync(bytecode, home.path(BYTECODE), { recursive: true });
  const bond = (words = [], env = {}) =>
    start(process.execPath, ["-r", "./probe.cjs", POLYMER, "bond", ...words], here.root, {
      XDG_CACHE_HOME: home.root,
      ...env,
    }).done;
  const settle = () => eventually(async () => !(await bond()).stdout.includes("(loaded)"));
  if (config === CONFIG) await settle();
  if (!bytecode && home.has(BYTECODE)) cpSync(home.path(BYTECODE), (bytecode = project().root), { recursive: true });
  return { here, home, bond, settle };
}

linkTest("with nothing to do, bond says what the whole command would, and writes nothing in the project", async () => {
  const { here, bond } = await settled();
  const before = here.stamps();
  const [quick, whole] = [await bond(), await bond(["--no-color"])];
  has(quick.stdout, /^unchanged ui +3 sources/);
  assert.deepEqual([`${quick.stdout}(loaded)\n`, here.stamps()], [whole.stdout, before]);
});

/** Each is made to the project as the one before left it. */
const CHANGES = {
  "a source replaced by one of equal size and time"(here) {
    const { atime, mtime } = statSync(here.path("art/ui/a.png"));
    utimesSync(here.write({ "art/ui/a.png": png(4, 4, BLUE) }).path("art/ui/a.png"), atime, mtime);
  },
  "a new source, deep down": (here) => here.write({ "art/ui/deep/c.png": png(6, 6, GREEN) }),
  "a new :name folder": (here) => here.write({ "art/more/c.png": png(6, 6) }),
  "a new link": (here) => symlinkSync(here.write({ "c.png": png(7, 7) }).path("c.png"), here.path("art/ui/f.png")),
  "a renamed source": (here) => renameSync(here.path("art/ui/a.png"), here.path("art/ui/z.png")),
  "a new source behind a linked folder": (here) => here.write({ "elsewhere/d.png": png(2, 2) }),
  "an edited template": (here) => here.write({ "t.hbs": "second" }),
  "a deleted source": (here) => here.remove("art/ui/z.png"),
  "an edited sheet": (here) => here.write({ "out/ui.png": here.bytes("out/ui.png").fill(0, 50, 51) }),
  "a deleted stylesheet": (here) => here.remove("out/s.css"),
  "a changed option": (here) => here.write({ "sprites.config.ts": CONFIG.replace("sass:", "padding: 1, sass:") }),
};

linkTest("the snapshot hides no change", async () => {
  const { here, bond, settle } = await settled();
  for (const [what, change] of Object.entries(CHANGES)) {
    change(here);
    assert.match((await bond()).stdout, /^(built|wrote) /m, what);
    assert.deepEqual((await here.bond(undefined, { check: true, force: true })).stale, [], what);
    await settle();
  }
});

test("a --fast build is not taken for a full one", async () => {
  const { bond } = await settled();
  await bond(["--fast", "--force"]);
  has((await bond()).stdout, /^built /);
});

linkTest("a config that reads the environment is run afresh, and once", async () => {
  const config = `console.log("ran");\n${configFile(`{ sass: false, padding: Number(process.env.GAP), ${RULE} }`)}`;
  const { bond } = await settled(config);
  for (const [gap, size] of [
    [1, "5×14"],
    [1, "5×14"],
    [3, "5×18"],
  ])
    has((await bond([], { GAP: String(gap) })).stdout, new RegExp(`^ran\\n\\w+ +ui +3 sources, ${size}`));
});

test("a user cache that is damaged, or that cannot be made, only costs time", async () => {
  const { here, home, bond } = await settled();
  assert.deepEqual(
    readdirSync(home.path("polymer-sprites"))
      .filter((name) => !name.includes("."))
      .toSorted(),
    ["builds", "bytecode", "configs", "scripts", "writers"],
  );
  for (const file of home.list().filter((path) => !path.endsWith(".mjs")))
    writeFileSync(home.path(file), home.bytes(file).fill(0, 40, 60));
  for (const env of [{}, { XDG_CACHE_HOME: join(here.path("probe.cjs"), "cache") }]) {
    const { code, stdout, stderr } = await bond([], env);
    assert.deepEqual([code, stderr], [0, ""]);
    has(stdout, /^unchanged ui/);
  }
});

test.run();

// These run only on Windows. On Linux, scripts/check-windows.js runs them under Wine.
import { renameSync } from "node:fs";
import { assert, has, test } from "../support/harness.js";
import { BLUE, png, rawPng } from "../support/images.js";
import { configFile, eventually, project } from "../support/project.js";

async function succeeds(here, ...words) {
  const { code, stdout, stderr } = await here.cli(...words);
  assert.equal(code, 0, stdout + stderr);
  return stdout;
}

test("init, bond, --check and watch work in a folder with spaces and accents", async () => {
  const here = project({}, "Zoë's site (new)");
  await succeeds(here, "init", "--sources", "my icons\\all");
  has(await succeeds(here, "bond"), /^built +example .* → public\/images\/example\.png/);
  has(await succeeds(here, "bond", "--check"), /^unchanged/);
  here.write({ "my icons/all/ui/bell.png": png(8, 8) });
  assert.equal((await here.cli("bond", "--check")).code, 1);

  const { child, seen, done } = here.start("watch");
  const until = (holds) => eventually(holds, () => `${holds}\n${seen.stdout}${seen.stderr}`);
  try {
    await until(() => seen.stdout.includes("Watching"));
    here.write({ "my icons/all/ui/drop.png": png(8, 8, BLUE) });
    await until(() => /built +ui +2 sources/.test(seen.stdout));
  } finally {
    child.kill();
    await done;
  }
  has(here.text("public/stylesheets/sprites.css"), ".ui-drop");
  await succeeds(here, "bond", "--check");
});

test("optimise expands a pattern, which the shell does not", async () => {
  const wasteful = rawPng({ width: 64, height: 64, rows: Buffer.alloc(64 * 257) });
  const here = project({ "icons/a.png": wasteful, "icons/b.png": wasteful, "other/c.png": wasteful });
  has(await succeeds(here, "optimise", "icons\\*.png", "--force"), "icons/a.png", "2 PNG files");
  assert.deepEqual(here.bytes("other/c.png"), wasteful);
});

test("a config may be named in any case, and keeps its cache", async () => {
  const config = `const gap: number = 2;\n${configFile('{ padding: gap, sprites: [sprite("art/* => s.png")] }')}`;
  const here = project({ "art/a.png": png(4, 4), "sprites.config.ts": config });
  await succeeds(here, "bond");
  has(await succeeds(here, "bond", "--config", "SPRITES.CONFIG.TS"), /^unchanged/);
  renameSync(here.path("sprites.config.ts"), here.path("OTHER.TS"));
  await succeeds(here, "bond", "--config", "OTHER.TS");
});

test("the tests' own listings have forward slashes", () => {
  assert.deepEqual(project({ "a/b/c.txt": "" }).list(), ["a/b/c.txt"]);
});

test.run();

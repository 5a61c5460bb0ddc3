import { appendFileSync, cpSync, renameSync } from "node:fs";
import { rm } from "node:fs/promises";
import { sprite, watch } from "polymer-sprites";
import { assert, has, test } from "../support/harness.js";
import { BLUE, GREEN, png } from "../support/images.js";
import { configFile, eventually, project } from "../support/project.js";

const ART = { "art/one/a.png": png(4, 4), "art/one/b.png": png(4, 4, BLUE), "art/two/c.png": png(6, 6, GREEN) };
const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

const config = (more = "") =>
  `import { gap } from "./gap";\n${configFile(`{ ${more} sass: false, json: "out/sprites.json", stylesheets: [{ path: "out/:name.txt", template: "t.hbs" }],
    sprites: [sprite("art/:name/* => out/:name.png", { overrides: { b: { spacing: gap } } })] }`)}`;

/** Makes some changes under `bond --watch`, which must then stop on Ctrl-C with the outputs of a clean build. */
function whileWatching(name, change) {
  test(`the watching command ${name}`, async () => {
    const here = project({
      ...ART,
      "sprites.config.ts": config(),
      "gap.ts": "export const gap: number = 20;",
      "t.hbs": "first",
    });
    const { child, seen, done } = here.start("bond", "--watch");
    const until = (holds) => eventually(holds, () => `${holds}\n${seen.stdout}${seen.stderr}`);
    try {
      await until(() => seen.stdout.includes("Watching"));
      await change({ here, seen, until, sources: (own = "one") => here.manifest(own)?.sources ?? {} });
    } finally {
      child.kill("SIGINT");
    }
    // On Windows, a signal from another process ends it at once.
    assert.equal((await done).code, process.platform === "win32" ? null : 0);

    const clean = project();
    cpSync(here.root, clean.root, { recursive: true, filter: (path) => !/[\\/](out|\.polymer-cache)$/.test(path) });
    await clean.bond();
    assert.deepEqual(here.contents("out"), clean.contents("out"));
  });
}

whileWatching("follows a source that is added, renamed and removed", async ({ here, until, sources }) => {
  here.write({ "art/one/d.png": png(2, 2) });
  await until(() => sources().d);
  renameSync(here.path("art/one/d.png"), here.path("art/one/e.png"));
  await until(() => sources().e && !sources().d);
  here.remove("art/one/e.png");
  await until(() => !sources().e);
});

whileWatching(
  "follows a save in place or by a rename, and leaves other sprites alone",
  async ({ here, seen, until, sources }) => {
    const two = here.stamps("out")["two.png"];
    here.write({ "art/one/a.png": png(5, 5) });
    await until(() => sources().a.width === 5);
    renameSync(
      here.write({ "art/one/.a.png.swap": png(7, 7) }).path("art/one/.a.png.swap"),
      here.path("art/one/a.png"),
    );
    await until(() => sources().a.width === 7);
    assert.equal(here.stamps("out")["two.png"], two);
    assert.equal(seen.stdout.match(/^\w+ +two /gm).length, 1);
  },
);

whileWatching("puts back an output that is deleted", async ({ here, until }) => {
  here.remove("out/one.png");
  await until(() => here.has("out/one.png"));
});

whileWatching("follows a template, and a file that the config imports", async ({ here, until, sources }) => {
  here.write({ "gap.ts": "export const gap: number = 30;" });
  await until(() => sources().b.y === 34);
  here.write({ "t.hbs": "second" });
  await until(() => here.text("out/one.txt") === "second");
});

whileWatching("follows :name folders as they come and go", async ({ here, until, sources }) => {
  here.write({ "art/new/n.png": png(3, 3) });
  await until(() => sources("new").n);
  here.remove("art/two");
  await until(() => !here.has("out/two.png"));
});

whileWatching("outlives a source that is half written", async ({ here, seen, until, sources }) => {
  const whole = png(9, 9, GREEN);
  here.write({ "art/one/slow.png": whole.subarray(0, 45) });
  await until(() => seen.stderr.includes("slow.png is cut off"));
  appendFileSync(here.path("art/one/slow.png"), whole.subarray(45));
  await until(() => sources().slow);
});

whileWatching("outlives a broken config", async ({ here, seen, until, sources }) => {
  here.write({ "sprites.config.ts": config("layot: 'horizontal',") });
  await until(() => seen.stderr.includes('Did you mean "layout"'));
  here.write({ "sprites.config.ts": config("layout: 'horizontal',") });
  await until(() => sources().b.x === 24);
});

/** Watches a rule whose sheet lies among its sources. */
async function watchAmongSources(here, look) {
  const [builds, errors] = [[], []];
  const watching = await watch({
    cwd: here.root,
    config: { sass: false, sprites: [sprite("deep/art/* => deep/art/all.png")] },
    onBuild: (result) => builds.push(result),
    onError: (error) => errors.push(error.message),
  });
  await look(builds, errors).finally(() => watching.close());
}

test("an output among the sources never wakes the watcher, and nor does a file that is no image", () => {
  const here = project({ "deep/art/a.png": png(4, 4) });
  return watchAmongSources(here, async (builds) => {
    // It comes by a rename, which is one event, so that exactly one build is due.
    renameSync(here.write({ "b.png": png(4, 4) }).path("b.png"), here.path("deep/art/b.png"));
    await eventually(() => builds.length > 1);
    here.write({ "deep/art/notes.txt": "" });
    await pause(500);
    assert.deepEqual(
      builds.map(({ written }) => written),
      [["deep/art/all.png"], ["deep/art/all.png"]],
    );
  });
});

test("a folder of sources may come, go and come back", () => {
  const here = project();
  return watchAmongSources(here, async (builds, errors) => {
    has(errors[0], "there is no folder");
    here.write({ "deep/art/a.png": png(4, 4), "deep/art/b.png": png(4, 4) });
    await eventually(() => builds.at(-1)?.sprites[0].sources === 2);
    // Windows deletes a folder only once the watcher has let go of it.
    await rm(here.path("deep"), { recursive: true, maxRetries: 10 });
    await pause(200);
    here.write({ "deep/art/c.png": png(4, 4) });
    await eventually(() => builds.at(-1).sprites[0].sources === 1);
  });
});

test("edits are seen in a folder that took the place of another", () => {
  const here = project({ "deep/art/a.png": png(4, 4), "new/art/b.png": png(4, 4), "new/art/c.png": png(4, 4) });
  return watchAmongSources(here, async (builds) => {
    renameSync(here.path("deep"), here.path("old"));
    renameSync(here.path("new"), here.path("deep"));
    await eventually(() => builds.at(-1).sprites[0].sources === 2);
    await pause(300);
    here.write({ "deep/art/d.png": png(4, 4) });
    await eventually(() => builds.at(-1).sprites[0].sources === 3);
  });
});

test("an edit decodes one source, not all of them", async () => {
  const here = project(ART);
  let [decoded, builds] = [0, 0];
  const onProgress = ({ step }) => (decoded += step === "decoding" ? 1 : 0);
  const watching = await watch({
    cwd: here.root,
    config: { sprites: [sprite("art/**/* => all.png")] },
    onProgress,
    onBuild: () => builds++,
  });
  here.write({ "art/one/a.png": png(5, 5) });
  await eventually(() => builds > 1).finally(() => watching.close());
  assert.equal(decoded, 3 + 1);
});

test.run();

import { appendFileSync, cpSync, renameSync } from "node:fs";
import { sprite, watch } from "polymer-sprites";
import { assert, has, test } from "./support/harness.js";
import { BLUE, GREEN, png } from "./support/images.js";
import { configFile, eventually, project } from "./support/project.js";

const ART = { "art/one/a.png": png(4, 4), "art/one/b.png": png(4, 4, BLUE), "art/two/c.png": png(6, 6, GREEN) };
const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

test("the command follows every kind of change, outlives errors, ends equal to a clean build, and stops on Ctrl-C", async () => {
  const config = (more = "") =>
    `import { gap } from "./gap";\n${configFile(`{ ${more} sass: false, json: "out/sprites.json", stylesheets: [{ path: "out/:name.txt", template: "t.hbs" }],
      sprites: [sprite("art/:name/* => out/:name.png", { overrides: { b: { spacing: gap } } })] }`)}`;
  const here = project({
    ...ART,
    "sprites.config.ts": config(),
    "gap.ts": "export const gap: number = 20;",
    "t.hbs": "first",
  });
  const { child, seen, done } = here.start("bond", "--watch");
  const until = (test) => eventually(test, () => `${test}\n${seen.stdout}${seen.stderr}`);
  const sources = (name = "one") => here.manifest(name)?.sources ?? {};
  try {
    await until(() => seen.stdout.includes("Watching"));
    const two = here.stamps("out")["two.png"];

    here.write({ "art/one/a.png": png(5, 5) });
    await until(() => sources().a.width === 5);
    here.write({ "art/one/d.png": png(2, 2) });
    await until(() => sources().d);
    renameSync(here.path("art/one/d.png"), here.path("art/one/e.png"));
    await until(() => sources().e && !sources().d);
    here.remove("art/one/e.png");
    await until(() => !sources().e);
    renameSync(
      here.write({ "art/one/.a.png.swap": png(7, 7) }).path("art/one/.a.png.swap"),
      here.path("art/one/a.png"),
    );
    await until(() => sources().a.width === 7);
    here.remove("out/one.png");
    await until(() => here.has("out/one.png"));
    here.write({ "gap.ts": "export const gap: number = 30;" });
    await until(() => sources().b.y === 37);
    here.write({ "t.hbs": "second" });
    await until(() => here.text("out/one.txt") === "second");
    assert.equal(here.stamps("out")["two.png"], two);
    assert.equal(seen.stdout.match(/^\w+ +two /gm).length, 1);

    here.write({ "art/new/n.png": png(3, 3) });
    await until(() => sources("new").n);
    const whole = png(9, 9, GREEN);
    here.write({ "art/new/slow.png": whole.subarray(0, 45) });
    await until(() => seen.stderr.includes("slow.png is cut off"));
    appendFileSync(here.path("art/new/slow.png"), whole.subarray(45));
    await until(() => sources("new").slow);

    here.write({ "sprites.config.ts": config("layot: 'horizontal',") });
    await until(() => seen.stderr.includes('Did you mean "layout"'));
    here.write({ "sprites.config.ts": config("layout: 'horizontal',") });
    await until(() => sources().b.x === 37);
    here.remove("art/two");
    await until(() => !here.has("out/two.png"));
  } finally {
    child.kill("SIGINT");
  }
  assert.equal((await done).code, 0);

  const clean = project();
  cpSync(here.root, clean.root, { recursive: true, filter: (path) => !/\/(out|\.polymer-cache)$/.test(path) });
  await clean.bond();
  assert.deepEqual(here.contents("out"), clean.contents("out"));
});

test("an output among the sources never wakes the watcher, and a folder may come, go and come back", async () => {
  const here = project();
  const [builds, errors] = [[], []];
  const config = { sass: false, sprites: [sprite("deep/art/* => deep/art/all.png")] };
  const watching = await watch({
    cwd: here.root,
    config,
    onBuild: (result) => builds.push(result),
    onError: (error) => errors.push(error.message),
  });
  try {
    has(errors[0], "there is no folder");
    here.write({ "deep/art/a.png": png(4, 4) });
    await eventually(() => builds.length > 0);
    await pause(300);
    const count = builds.length;
    here.write({ "deep/art/b.png": png(4, 4), "deep/art/notes.txt": "" });
    await eventually(() => builds.at(-1).sprites[0].sources === 2);
    await pause(300);
    assert.ok(builds.slice(count + 1).every(({ written }) => written.length === 0) && builds.length <= count + 2);

    here.remove("deep");
    await pause(200);
    here.write({ "deep/art/c.png": png(4, 4) });
    await eventually(() => builds.at(-1).sprites[0].sources === 1);
  } finally {
    await watching.close();
  }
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

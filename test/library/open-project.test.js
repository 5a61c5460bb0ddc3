import { findConfig, openProject } from "polymer-sprites";
import { assert, has, refuses, test } from "../support/harness.js";
import { png } from "../support/images.js";
import { configFile, project } from "../support/project.js";

const FILES = {
  "art/one/a.png": png(4, 4),
  "t.hbs": "{{spritesheet.image}}",
  "gap.ts": "export const gap: number = 2;",
  "sprites.config.ts": `import { gap } from "./gap";\n${configFile(
    '{ sass: false, padding: gap, stylesheets: [{ path: "out/t.txt", template: "t.hbs" }], sprites: [sprite("art/:name/* => out/:name.png")] }',
  )}`,
};

test("an open project tells what its last build wrote, read and searched", async () => {
  const here = project(FILES);
  const open = await openProject({ cwd: here.root });
  for (const status of ["built", "unchanged"]) {
    assert.equal((await open.build()).sprites[0].status, status);
    assert.deepEqual(open.files, ["out/one.png", "out/t.txt"].map(here.path));
    assert.deepEqual(open.dependencies.files.toSorted(), Object.keys(FILES).toSorted().map(here.path));
    assert.deepEqual(open.dependencies.folders, ["art", "art/one"].map(here.path));
  }
});

test("after a build that failed, the file at fault is among the dependencies", async () => {
  const here = project({ ...FILES, "art/one/b.png": "broken" });
  const open = await openProject({ cwd: here.root });
  await refuses(open.build(), "b.png");
  assert.ok(open.dependencies.files.includes(here.path("art/one/b.png")));
});

test("`rewriteUrl` changes the URLs of one build, and not those of the next", async () => {
  const here = project(FILES);
  await (await openProject({ cwd: here.root })).build({ rewriteUrl: (url, from) => `/${from}${url}` });
  has(here.text("out/t.txt"), "/out/t.txt/images/one.png");
  await here.bond();
  assert.equal(here.text("out/t.txt"), "/images/one.png");
});

test("`findConfig` looks upward, and may find nothing", async () => {
  const here = project(FILES);
  assert.deepEqual(
    [await findConfig(here.path("art/one")), await findConfig(project().root)],
    [here.path("sprites.config.ts"), undefined],
  );
});

test.run();

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { newPage, showsColours } from "../support/browser.js";
import { assert, browserTest, has, slow, test } from "../support/harness.js";
import { BLUE, png } from "../support/images.js";
import { repository, run, tarball } from "../support/packed.js";
import { installed, project, REPO, start } from "../support/project.js";

async function checkInstall(...words) {
  const here = project({ "package.json": '{ "type": "module" }' });
  assert.doesNotMatch(await run(here, "npm", "install", "--prefer-offline", ...words), /warn.*polymer-sprites@/);
  await run(here, "npx", "polymer", "init");
  has(await run(here, "npx", "polymer", "bond"), /^built +example/);
  const before = [here.stamps("public"), here.stamps(".polymer-cache")];
  has(await run(here, "npx", "polymer-sprites", "bond"), /^unchanged/);
  assert.deepEqual([here.stamps("public"), here.stamps(".polymer-cache")], before);
  return here;
}

slow(test)("installed from a git URL, init and bond work", () =>
  checkInstall("--allow-git=all", `git+file://${repository().root}`),
);

const USES_EVERY_ENTRY = `import { readFileSync } from "node:fs";
import { pack } from "polymer-sprites";
import { createSpriteMaps } from "polymer-sprites/runtime";
import { spriteSass } from "polymer-sprites/sass";
import polymer from "polymer-sprites/vite";
import * as sass from "sass-embedded";

const icon = readFileSync("node_modules/polymer-sprites/fixtures/icons/star.svg");
const { css } = await sass.compileStringAsync('@use "example/*.png" as e; @include e.all-example-sprites;', spriteSass({ images: "public/images/sprites" }));
const map = await createSpriteMaps().findOrCreate({ icon });
console.log(css.includes(".example-star"), map.width, (await pack({ icon }, { format: "svg" })).sheets[0].format, polymer().name);
`;

slow(test)(
  "installed from a tarball, init and bond work, and so does every entry, with its types and with sass-embedded",
  async () => {
    const here = await checkInstall(await tarball(), "sass-embedded");
    const withNode = `import { createServer } from "node:http";
createServer(createSpriteMaps().middleware);
(await pack({ icon })).sheets[0].data.toString("base64");`;
    here.write({ "use.js": USES_EVERY_ENTRY, "use.ts": USES_EVERY_ENTRY + withNode });
    assert.equal(await run(here, process.execPath, "use.js"), "true 32 svg polymer-sprites\n");
    const types = [
      "--noEmit",
      "--strict",
      "--skipLibCheck",
      "--module",
      "nodenext",
      "--typeRoots",
      installed("@types"),
      "--types",
      "node",
    ];
    // The manual says to copy this plugin out of the package.
    here.write({ "libgdx.ts": here.bytes("node_modules/polymer-sprites/examples/libgdx/libgdx.ts") });
    const files = ["use.ts", "libgdx.ts", "sprites.config.ts"];
    await run(here, process.execPath, installed("typescript/bin/tsc"), ...types, ...files);
  },
);

const MISTYPED = `import { atlas, defineConfig, sprite } from "polymer-sprites";
import "polymer-sprites/runtime";
import "polymer-sprites/sass";
import "polymer-sprites/webpack";
export default defineConfig({ sprites: [sprite("a => b.png", { paddng: 2 }), atlas("a", "b.png", { trimm: true })] });
`;

slow(test)("the types need neither Node's nor skipLibCheck, and name a mistyped option", async () => {
  const here = project({ "package.json": '{ "type": "module" }', "a.ts": MISTYPED });
  await run(here, "npm", "install", "--prefer-offline", await tarball());
  const words = [installed("typescript/bin/tsc"), "--noEmit", "--strict", "--module", "nodenext", "a.ts"];
  const { stdout } = await start(process.execPath, words, here.root).done;
  assert.deepEqual(stdout.match(/^\S+(?=\()/gm), ["a.ts", "a.ts"], stdout);
  has(stdout, "'paddng' does not exist", "Did you mean to write 'padding'", "'trimm' does not exist");
});

slow(browserTest)("the README's steps, as they are written, put an icon of one's own on a page", async () => {
  const [, first] = readFileSync(join(REPO, "README.md"), "utf8").split("\n## ");
  const [commands, html] = [...first.matchAll(/^```\w+\n([^]*?)^```/gm)].map(([, code]) => code);
  const here = project({ "package.json": "{}", "icons/bell.png": png(16, 16, BLUE) });
  await run(here, "sh", "-ec", commands.replace(/path\/to\S+/, await tarball()));
  const [, file] = /<!-- (\S+) -->/.exec(html);
  const page = await newPage();
  try {
    await page.goto(pathToFileURL(here.write({ [file]: html }).path(file)).href);
    await showsColours(page, { span: BLUE });
  } finally {
    await page.close();
  }
});

slow(test)("in a fresh clone, one command runs the example", async () => {
  const clone = repository();
  has(await run(clone, "npm", "run", "example"), /^built +coins/m);
  assert.ok(clone.has("examples/basic/out/sprites.html"));
});

test.run();

import { assert, has, slow, test } from "../support/harness.js";
import { repository, run, tarball } from "../support/packed.js";
import { installed, project } from "../support/project.js";

async function checkInstall(...words) {
  const here = project({ "package.json": '{ "type": "module" }' });
  await run(here, "npm", "install", "--prefer-offline", ...words);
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
    here.write({ "use.js": USES_EVERY_ENTRY, "use.ts": USES_EVERY_ENTRY });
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
    await run(here, process.execPath, installed("typescript/bin/tsc"), ...types, "use.ts", "sprites.config.ts");
  },
);

test.run();

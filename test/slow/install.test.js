import { execFileSync } from "node:child_process";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { assert, has, slow, test } from "../support/harness.js";
import { installed, project, REPO, start } from "../support/project.js";

/** A repository of the files as they are now, so that nothing here rebuilds the `dist` that other tests are using. */
function repository() {
  const copy = project();
  const git = (...words) =>
    execFileSync("git", ["-c", "user.name=test", "-c", "user.email=test@example.invalid", ...words], {
      cwd: copy.root,
    });
  const listed = execFileSync("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"], {
    cwd: REPO,
    encoding: "utf8",
  });
  for (const file of listed.split("\0").filter(Boolean)) cpSync(join(REPO, file), copy.path(file));
  git("init", "-q");
  git("add", "-A");
  git("commit", "-qm", "Test");
  return copy;
}

async function run(here, command, ...words) {
  const { code, stdout, stderr } = await start(command, words, here.root, {
    NODE_EXTRA_CA_CERTS: process.env.NODE_EXTRA_CA_CERTS,
  }).done;
  assert.equal(code, 0, stdout + stderr);
  return stdout;
}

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
    const copy = repository();
    cpSync(join(REPO, "dist"), copy.path("dist"), { recursive: true });
    const tarball = (await run(copy, "npm", "pack", "--ignore-scripts")).trim().split("\n").at(-1);
    const here = await checkInstall(copy.path(tarball), "sass-embedded");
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

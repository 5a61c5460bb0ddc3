import { chmodSync, symlinkSync } from "node:fs";
import { assert, has, linkTest, posixTest, test } from "../support/harness.js";
import { noise } from "../support/images.js";
import { POLYMER, project, start } from "../support/project.js";

const CONFIG =
  "config.sass false\nconfig.css 'out/s.css'\nconfig.quantise false\nsprites 'art/:name/*' => 'out/:name-:hash.png'";
const art = (seed) => ({ "art/one/a.png": noise(6, 6, seed), "art/two/a.png": noise(90, 90, seed) });

async function cleanOutputs(seed) {
  const clean = project({ ".polymer": CONFIG, ...art(seed) });
  await clean.bond();
  return clean.contents("out");
}

posixTest("a write that fails part-way changes nothing, and the next build is right", async () => {
  const here = project({ ".polymer": CONFIG, ...art(1) });
  await here.bond();
  const before = here.write(art(2)).contents();
  // The limit on file size stands in for a full disk: the small files fit, and the large sheet does not.
  const { code, stderr } = await start(
    "sh",
    ["-c", 'trap "" XFSZ; ulimit -f 16 && exec "$@"', "sh", process.execPath, POLYMER, "bond"],
    here.root,
  ).done;
  has(stderr, /^error: Cannot write out\/two-\w+\.png: /);
  assert.deepEqual([code, here.contents()], [1, before]);
  await here.bond();
  assert.deepEqual(here.contents("out"), await cleanOutputs(2));
});

posixTest("a read-only folder, or a file in a folder's place, is a clear error", async () => {
  const here = project({
    ".polymer": CONFIG,
    ...art(1),
    "out/keep": "",
    "nobody.cjs":
      "require('fs').mkdirSync = ((make) => (...words) => (process.getuid() || process.seteuid(65534), make(...words)))(require('fs').mkdirSync);",
  });
  chmodSync(here.path("out"), 0o555);
  // Root may write anywhere, so the build gives up its rights when it comes to write.
  has(
    (await start(process.execPath, ["-r", "./nobody.cjs", POLYMER, "bond"], here.root).done).stderr,
    /^error: Cannot write .*: permission is denied/,
  );
  chmodSync(here.path("out"), 0o755);
  assert.deepEqual(here.list("out"), ["keep"]);
  here.remove("out");
  has((await here.write({ out: "a file" }).cli("bond")).stderr, "is a file, not a folder");
});

linkTest("an output that is a link is written through", async () => {
  const here = project({ ".polymer": CONFIG, ...art(1), "linked.css": "", "out/keep": "" });
  symlinkSync("../linked.css", here.path("out/s.css"));
  await here.bond();
  has(here.text("linked.css"), ".one-a");
});

test("builds that run at once all succeed, and leave what a clean one does", async () => {
  const here = project({ ".polymer": CONFIG, ...art(1) });
  await here.bond();
  here.write(art(2));
  const runs = await Promise.all([[], ["--force"], []].map((flags) => here.cli("bond", ...flags)));
  assert.deepEqual(
    [runs.map(({ code, stderr }) => code + stderr), here.contents("out")],
    [["0", "0", "0"], await cleanOutputs(2)],
  );
});

test.run();

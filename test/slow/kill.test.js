import { assert, slow, test } from "../support/harness.js";
import { noise, random } from "../support/images.js";
import { POLYMER, project, start } from "../support/project.js";

const CONFIG =
  "config.css 'out/s.css'\nconfig.sass 'out'\nconfig.json 'out/s.json'\nsprite 'art/one' => 'out/one.png'\nsprite 'art/two' => 'out/two-:hash.png'";
const art = (seed) => ({ "art/one/a.png": noise(30 + seed, 30, seed), "art/two/a.png": noise(20, 20 + seed, seed) });

/** A timer seldom lands in the few milliseconds of the commit, so this kills at the Nth step of it, halfway through a write. */
const KILL_AT_STEP = `const fs = require("fs");
let steps = Number(process.env.STEP);
for (const name of ["writeFileSync", "renameSync", "rmSync"]) {
  const real = fs[name];
  fs[name] = (path, data, ...rest) => {
    if (steps-- > 0) return real(path, data, ...rest);
    if (name === "writeFileSync") real(path, data.slice(0, data.length >> 1));
    process.kill(process.pid, "SIGKILL");
  };
}`;

slow(test)(
  "50 builds killed at random moments leave no half-written output, and each next build equals a clean one",
  async () => {
    const cleans = [];
    for (const seed of [0, 1]) {
      const clean = project({ ".polymer": CONFIG, ...art(seed) });
      await clean.bond();
      cleans.push(clean.contents("out"));
    }
    const here = project({ ".polymer": CONFIG, "kill.cjs": KILL_AT_STEP, ...art(1) });
    await here.bond();

    const next = random(8);
    let killed = 0;
    for (let round = 0; killed < 50; round++) {
      assert.ok(round < 200, "too few builds were killed");
      here.write(art(round % 2));
      const byStep = next() < 0.6;
      const { child, done } = start(
        process.execPath,
        [...(byStep ? ["-r", "./kill.cjs"] : []), POLYMER, "bond"],
        here.root,
        { STEP: String(Math.floor(next() * 15)) },
      );
      const timer = setTimeout(() => byStep || child.kill("SIGKILL"), next() * 500);
      if ((await done).signal === "SIGKILL") killed++;
      clearTimeout(timer);

      for (const [file, data] of Object.entries(here.contents("out"))) {
        assert.ok(file.endsWith(".tmp") || cleans.some((clean) => clean[file] === data), `${file} in round ${round}`);
      }
      await here.bond();
      assert.deepEqual(here.contents("out"), cleans[round % 2], `round ${round}`);
    }
  },
);

test.run();

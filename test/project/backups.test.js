import { sprite } from "polymer-sprites";
import { assert, has, test } from "../support/harness.js";
import { png } from "../support/images.js";
import { project } from "../support/project.js";

test("the copy of a file from above the project is kept inside its folder of copies, which Git ignores", async () => {
  const here = project({ "site/art/a.png": png(4, 4), "out/s.png": "mine" });
  const config = { json: false, sprites: [sprite("art/* => ../out/s.png")] };
  const { warnings } = await here.bond(config, { cwd: here.path("site"), force: true });
  has(warnings.join(), "A copy is in .polymer-replaced/out/s.png.");
  assert.deepEqual(
    ["out/s.png", ".gitignore"].map((file) => here.text(`site/.polymer-replaced/${file}`)),
    ["mine", "*\n"],
  );
});

test.run();

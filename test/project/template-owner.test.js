import { sprite } from "polymer-sprites";
import { assert, has, refuses, test } from "../support/harness.js";
import { png } from "../support/images.js";
import { project } from "../support/project.js";

// What a template writes has no signature. With no cache, only its words tell whose it is.
const FILES = {
  "art/heart.png": png(4, 4),
  "list.hbs": "{{#each sprites}}The icon {{name}} starts from column {{x}}\n{{/each}}",
};
const CONFIG = {
  stylesheets: [{ path: "out/list.txt", template: "list.hbs" }],
  sprites: [sprite("art/* => out/s.png")],
};

test("a text in other words than the template's is the user's, and stops the build", async () => {
  const mine = "Remember to buy milk, bread and apples\n";
  const here = project({ ...FILES, "out/list.txt": mine });
  await refuses(here.bond(CONFIG), "out/list.txt", "--force");
  assert.equal(here.text("out/list.txt"), mine);
});

test("a text in the template's words may be an earlier output, so it is replaced and a copy is kept", async () => {
  const earlier = "The icon star starts from column 8\n";
  const here = project({ ...FILES, "out/list.txt": earlier });
  has((await here.bond(CONFIG)).warnings.join(), "out/list.txt is replaced");
  assert.deepEqual(
    [here.text("out/list.txt"), here.text(".polymer-replaced/out/list.txt")],
    ["The icon heart starts from column 0\n", earlier],
  );
});

test.run();

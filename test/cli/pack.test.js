import { newPage, serve, showsColours } from "../support/browser.js";
import { assert, browserTest, has, test } from "../support/harness.js";
import { BLUE, GREEN, png, RED, square } from "../support/images.js";
import { project } from "../support/project.js";

const ART = {
  "art/heart.png": png(16, 16, RED),
  "art/more/leaf.png": png(16, 16, GREEN),
  "icons/drop.svg": square(BLUE),
};
const LINES = {
  "art --out dist/art.png": ["art.css", "art.json", "art.png"],
  "icons --out dist/icons.svg": ["icons.svg"],
  "art --out dist/game.png --for pixi": ["game.json", "game.png"],
  "art/*.png icons/drop.svg -o dist/game.png --for phaser --exact": ["game.anims.json", "game.json", "game.png"],
  "icons --out dist/map.png --for maplibre": ["map.json", "map.png", "map@2x.json", "map@2x.png"],
};

for (const [line, files] of Object.entries(LINES)) {
  test(`pack ${line} writes only its files, and the config that it prints writes the same`, async () => {
    const [packed, bonded] = [project(ART), project(ART)];
    const words = ["pack", ...line.split(" ")];
    const [{ code, stderr }, printed] = await Promise.all([
      packed.cli(...words),
      bonded.cli(...words, "--print-config"),
    ]);
    assert.deepEqual([code, stderr, bonded.list()], [0, "", Object.keys(ART)]);
    assert.deepEqual(packed.list(), [...Object.keys(ART), ...files.map((file) => `dist/${file}`)].toSorted());
    await bonded.write({ "sprites.config.ts": printed.stdout }).bond();
    assert.deepEqual(bonded.contents("dist"), packed.contents("dist"));
  });
}

browserTest("a browser shows what pack wrote, with the markup that it advises", async () => {
  const here = project(ART);
  const advice = async (...words) => (await here.cli("pack", ...words)).stdout;
  const span = /<link[^]*<\/span>/.exec(await advice("art", "--out", "dist/My art.png"))[0];
  const use = /<svg.*<\/svg>/.exec(await advice("icons", "--out", "dist/icons.svg"))[0];
  here.write({ "dist/page.html": `<!doctype html>${span}${use}` });
  const [server, page] = await Promise.all([serve(here.path("dist"), ""), newPage()]);
  try {
    await page.goto(`${server.origin}/page.html`);
    await showsColours(page, { span: RED, svg: BLUE });
  } finally {
    await Promise.all([page.close(), server.close()]);
  }
});

test("packing again, even into the folder of sources, replaces its own files and none of the user's", async () => {
  const here = project({ ...ART, "sprites.config.ts": "broken" });
  const again = () => here.cli("pack", "art", "--out", "art/all.png");
  await again();
  here.write({ "art/sea.png": png(8, 8, BLUE) });
  assert.equal((await again()).stderr, "");
  assert.deepEqual(Object.keys(here.json("art/all.json").sprites.all.sources).toSorted(), ["heart", "leaf", "sea"]);
  here.write({ "art/all.css": "body { margin: 0 }" });
  has((await again()).stderr, "art/all.css is there already");
});

test("a wrong pack line says how to mend it, and writes nothing", async () => {
  const here = project({ ...ART, "art/more/heart.png": png(4, 4) });
  const cases = [
    ["icons", 2, "--out dist/art.png"],
    ["icons --out dist", 2, "must name one image"],
    ["icons --out a.svg --for maplibre", 2, "ends in .png."],
    ["icons --out a.png --for pixy", 2, 'Did you mean "pixi"'],
    ["ikons --out a.png", 1, "no file or folder ikons"],
    ["art --out a.png", 1, "--print-config"],
  ];
  const results = await Promise.all(cases.map(([line]) => here.cli("pack", ...line.split(" "))));
  cases.forEach(([, code, part], at) => {
    has(results[at].stderr, part);
    assert.equal(results[at].code, code);
  });
  assert.equal(here.list().length, 4);
});

test("the sheets of earlier runs are not packed as sources, whether a folder holds them or a shell names them", async () => {
  const here = project(ART);
  await here.cli("pack", "art", "--out", "art/first.png");
  for (const words of [["art"], ["art/first.png", "art/heart.png", "art/more/leaf.png"]]) {
    const { stdout, stderr } = await here.cli("pack", ...words, "--out", "dist/second.png");
    has(stdout, "2 sources");
    has(stderr, "Passed over", "art/first.png");
  }
});

test.run();

import { mapSprite } from "polymer-sprites";
import { madeUp } from "../support/art.js";
import { assert, refuses, test } from "../support/harness.js";
import { decode, png, svg } from "../support/images.js";
import { project } from "../support/project.js";

const build = (here, options, target = "out/sprite.png") =>
  here.bond({ sprites: [mapSprite("map/**", target, options)] });
const SQUARE = svg('<rect x="2" y="2" width="12" height="12" fill="red"/>');

test("the four files hold every icon by its path, and nothing else", async () => {
  const here = project({ "map/shops/bakery.svg": SQUARE, "map/pin.png": png(4, 6), "map/pin@2x.png": png(8, 12) });
  assert.deepEqual((await build(here)).warnings, []);
  assert.deepEqual(here.list("out"), ["sprite.json", "sprite.png", "sprite@2x.json", "sprite@2x.png", "sprites.json"]);
  const index = here.json("out/sprite@2x.json");
  assert.deepEqual([Object.keys(index), index.pin.width, index.pin.pixelRatio], [["pin", "shops/bakery"], 8, 2]);
});

test("all four share one hash, before @2x, and it moves with the index alone", async () => {
  const here = project({ "map/a.svg": SQUARE });
  const hashes = [];
  for (const to of [8, 9]) {
    await build(here, { overrides: { a: { stretchX: [[4, to]] } }, url: "/s-:hash.png" }, "out/s-:hash.png");
    const base = here.manifest("s").data.path.slice(4, -5);
    assert.deepEqual(
      here.list("out").slice(0, 4),
      [".json", ".png", "@2x.json", "@2x.png"].map((end) => base + end),
    );
    assert.equal(here.manifest("s").pages[0].files[0].url, `/${base}.png`);
    hashes.push(base);
  }
  assert.notEqual(hashes[0], hashes[1]);
});

test("a distance field is exact at both densities, though the icons beside it lose colours", async () => {
  const pictures = Array.from({ length: 12 }, (_, at) => [`map/colour/${at}.png`, madeUp("shaded", at + 1, 48)]);
  const here = project({ "map/poi/box.svg": SQUARE, ...Object.fromEntries(pictures) });
  const { sprites } = await build(here, { sdf: ["poi/*"] });
  assert.equal(sprites[0].sheets[1].encoding, "lossy");
  for (const [ratio, stem] of [
    [1, "sprite"],
    [2, "sprite@2x"],
  ]) {
    const [index, sheet] = [here.json(`out/${stem}.json`), await decode(here.bytes(`out/${stem}.png`))];
    const { x, y, width, sdf } = index["poi/box"];
    assert.deepEqual([width, sdf, index["colour/0"].sdf], [22 * ratio, true, undefined]);
    for (let at = 0; at < 11 * ratio; at++) {
      // The square starts 5 CSS pixels in. Distances are between the centres of pixels on either side of its edge.
      const distance = at < 5 * ratio ? Math.hypot(5 * ratio - at, 0) : -(at - 5 * ratio + 1);
      const expected = Math.min(255, Math.floor(255 * (0.75 - distance / (8 * ratio))));
      assert.deepEqual(
        [...sheet.data.subarray(((y + 11 * ratio) * sheet.width + x + at) * 4).subarray(0, 4)],
        [0, 0, 0, expected],
      );
    }
  }
});

const MARKED = svg(
  `<rect width="10" height="8" fill="red"/>
   <g transform="translate(1 0)"><rect id="mapbox-stretch-x-z" x="5" width="2" height="1" fill="blue" stroke="blue" stroke-width="9"/></g>
   <path id="mapbox-stretch-x" d="M1 0h2.25" display="none"/><rect id="mapbox-stretch" y="2" width="1" height="3"/>
   <g id="mapbox-content" transform="scale(2)"><path d="m1 1 3 2"/></g>`,
  'width="20" height="16" viewBox="0 0 10 8"',
);

test("markers give stretches and the content box, after every transform, and are not drawn", async () => {
  const here = project({ "map/shield.svg": MARKED });
  await build(here);
  const { content, stretchX, stretchY } = here.json("out/sprite@2x.json").shield;
  assert.deepEqual(
    [content, stretchX, stretchY],
    [
      [8, 8, 32, 24],
      [
        [4, 13],
        [24, 32],
      ],
      [[8, 20]],
    ],
  );
  assert.deepEqual(
    new Set(new Int32Array(Uint8Array.from((await decode(here.bytes("out/sprite.png"))).data).buffer)).size,
    1,
  );
});

test("an override takes a marker's place, and a distance field's buffer is added to both", async () => {
  const here = project({ "map/shield.svg": MARKED });
  await build(here, {
    sdf: true,
    overrides: { shield: { stretchY: [[1, 2]], textFitWidth: "stretchOnly", textFitHeight: "proportional" } },
  });
  const { content, stretchY, textFitWidth, textFitHeight } = here.json("out/sprite.json").shield;
  assert.deepEqual(
    [content, stretchY, textFitWidth, textFitHeight],
    [[7, 7, 19, 15], [[4, 5]], "stretchOnly", "proportional"],
  );
});

test("`size` scales an override's lengths with the icon", async () => {
  const here = project({ "map/a.svg": SQUARE });
  await build(here, { size: 32, overrides: { a: { content: [2, 2, 14, 14] } } });
  assert.deepEqual(here.json("out/sprite@2x.json").a.content, [8, 8, 56, 56]);
});

for (const [fault, options, target, ...parts] of [
  [
    "stretches out of order",
    {
      overrides: {
        a: {
          stretchX: [
            [8, 12],
            [2, 4],
          ],
        },
      },
    },
    undefined,
    "`stretchX` of map/a.svg",
    "ascend",
  ],
  [
    "a content box outside the icon",
    { overrides: { a: { content: [0, 0, 17, 9] } } },
    undefined,
    "`content`",
    "from 0 to 16",
  ],
  ["an `sdf` pattern that fits no icon", { sdf: "poi/*" }, undefined, '`sdf` names "poi/*"'],
  ["more than one sheet holds", { maxSize: 40 }, undefined, "reads only one"],
  ["an icon too large for the sheet", { maxSize: 40, sdf: true }, undefined, "44×44 at 2×"],
  ["a format that maps do not ask for", {}, "out/sprite.webp", "ends in .png"],
  ["a density that is not whole", { densities: [1.5] }, undefined, "`sprites[0].densities[0]` is 1.5"],
]) {
  test(`${fault} is refused before any write`, async () => {
    const here = project({ "map/a.svg": SQUARE, "map/b.svg": SQUARE.replace('x="2"', 'x="3"') });
    await refuses(build(here, options, target), ...parts);
    assert.equal(here.has("out"), false);
  });
}

test("a marker that cannot be measured is refused", () =>
  refuses(
    build(project({ "map/a.svg": svg('<path id="mapbox-content" d="M0 0q4 4 9 0"/>') })),
    "map/a.svg: the marker mapbox-content",
  ));

test.run();

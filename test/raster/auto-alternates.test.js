import { atlas, mapSprite, pack, sprite } from "polymer-sprites";
import { madeUp } from "../support/art.js";
import { assert, has, refuses, slow, test } from "../support/harness.js";
import { inWords, judgePacked, shiftOf } from "../support/looks.js";
import { project } from "../support/project.js";
import { inFolder, several } from "../support/smooth-art.js";

const SHADED = { ...several("gradient", 4, 96), ...several("glow", 2, 96) };
const FLAT = Object.fromEntries(Array.from({ length: 60 }, (_, at) => [`flat-${at}`, madeUp("flat", at + 1, 16)]));
const AUTO = { layout: "packed", padding: 2, alternates: "auto" };
const bytesByFormat = ({ sheets }) => Object.fromEntries(sheets.map(({ format, data }) => [format, data.length]));

slow(test)("shaded art gets an AVIF of half the bytes, which keeps the limits and follows maxShift", async () => {
  const sizes = [];
  for (const maxShift of [3, 1]) {
    const packed = await pack(SHADED, { ...AUTO, maxShift });
    const { png, avif } = bytesByFormat(packed);
    assert.ok(avif < png / 2, `${avif} of ${png}`);
    for (const { format } of packed.sheets) {
      for (const [name, looks] of Object.entries(await judgePacked(SHADED, packed, format)))
        assert.ok(shiftOf(looks) <= maxShift, `${format} ${inWords(name, looks)}`);
    }
    sizes.push(avif);
  }
  assert.ok(sizes[0] < sizes[1], String(sizes));
});

slow(test)("`quality` is the least that is tried", async () => {
  const [usual, fine] = await Promise.all([undefined, 90].map((quality) => pack(SHADED, { ...AUTO, quality })));
  assert.ok(bytesByFormat(fine).avif > 1.2 * bytesByFormat(usual).avif);
});

test("small flat icons get no AVIF, nothing that saves less than a tenth, and no note about that", async () => {
  const packed = await pack(FLAT, AUTO);
  const { png, webp = 0, avif } = bytesByFormat(packed);
  assert.deepEqual(
    [avif, webp <= 0.9 * png, packed.notes.filter((note) => note.includes("alternate"))],
    [undefined, true, []],
  );
});

test("with `quantise: false`, what is offered is exact", async () => {
  const packed = await pack(SHADED, { ...AUTO, quantise: false });
  assert.deepEqual(
    packed.sheets.map(({ format, encoding }) => `${encoding} ${format}`),
    ["lossless png", "lossless webp"],
  );
});

slow(test)("the stylesheet and the component offer the smallest first", async () => {
  const here = project(inFolder("art", SHADED));
  await here.bond({ css: "out/s.css", components: "out/Icon.tsx", sprites: [sprite("art => out/s.png", AUTO)] });
  has(here.text("out/s.css"), 'image-set(url("/out/s.avif") 1x type("image/avif"), ');
  has(here.text("out/Icon.tsx"), '"/out/s.avif"', /= \[\n {2}\{ type: "image\/avif"/);
});

slow(test)("an atlas has data for every format, and each names the smallest sheet that its reader knows", async () => {
  const here = project({ ...inFolder("shaded", SHADED), ...inFolder("exact", SHADED) });
  const rename = ({ sprite: own, name }) => `${own}/${name}`;
  await here.bond({
    alternates: "auto",
    sprites: [atlas("shaded => out/a.png", { rename }), atlas("exact => out/b.png", { rename, quantise: false })],
  });
  const imagesOf = (name) =>
    ["png", "webp", "avif"].map((format) => here.json(`out/${name}.${format}.json`).meta.image);
  assert.deepEqual([...imagesOf("a"), ...imagesOf("b")], ["a.png", "a.webp", "a.avif", "b.png", "b.webp", "b.webp"]);
});

slow(test)("a note says where AVIF could halve a large PNG, and only to those who can act on it", async () => {
  const here = project({ ...inFolder("art", several("painted", 12, 160)), ...inFolder("small", SHADED) });
  const notesFor = async (...sprites) => (await here.bond({ sprites })).notes.filter((note) => note.includes("AVIF"));
  has(
    (await notesFor(sprite("art => out/a.png"))).join(),
    /^Sprite "a" is [\d.]+ kB as PNG\. .* halve .*`alternates: "auto"`/,
  );
  const quiet = [
    sprite("small => out/b.png"),
    sprite("art => out/c.png", { quantise: false, optimise: 0 }),
    sprite("art => :data_uri", { name: "d" }),
    mapSprite("art => out/e.png", { sourceDensity: 2 }),
  ];
  assert.deepEqual(await notesFor(...quiet), []);
});

test("another word is refused, with what is allowed", () =>
  refuses(pack(FLAT, { alternates: "webp" }), '`alternates` is "webp"', '"auto", or a list such as ["webp", "avif"]'));

test.run();

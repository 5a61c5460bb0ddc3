import { atlas } from "polymer-sprites";
import { aseprite, cel, layer } from "../support/aseprite.js";
import { pixiPages, restored } from "../support/frames.js";
import { assert, has, refuses, test } from "../support/harness.js";
import { decode, png, svg } from "../support/images.js";
import { configFile, project } from "../support/project.js";

const colourOf = (cell) => [10 + cell * 20, 200, 90, 255];
const build = (here, options) => here.bond({ sprites: [atlas("art => out/a.png", options)] });

/** Cells of 6×4 in 3 columns and 3 rows, of which the second and the last two are blank. */
function sheet({ margin = 0, spacing = 0, scale = 1 } = {}) {
  const sideOf = (cell) => (2 * margin + 3 * cell + 2 * spacing) * scale;
  return png(sideOf(6), sideOf(4), (...point) => {
    const [x, y] = point.map((value) => Math.floor(value / scale) - margin);
    if (
      x < 0 ||
      y < 0 ||
      x % (6 + spacing) >= 6 ||
      y % (4 + spacing) >= 4 ||
      x * scale >= sideOf(6) - 2 * margin * scale
    )
      return [255, 0, 255];
    const cell = Math.floor(y / (4 + spacing)) * 3 + Math.floor(x / (6 + spacing));
    return [1, 7, 8].includes(cell) ? [0, 0, 0, 0] : colourOf(cell);
  });
}

test("`grid` cuts a sheet row by row, at each density. Blank cells keep their numbers, and those at the end go", async () => {
  const gaps = { margin: 1, spacing: 2 };
  const here = project({ "art/hero.png": sheet(gaps), "art/hero@2x.png": sheet({ ...gaps, scale: 2 }) });
  await build(here, {
    overrides: { hero: { grid: { cell: [6, 4], ...gaps, animations: { walk: [3, 5], back: [4, 2] } } } },
  });
  for (const [entry, scale] of [
    ["a.json", 1],
    ["a@2x.json", 2],
  ]) {
    const [{ frames, animations, sheet: pixels }] = await pixiPages(here, entry);
    assert.deepEqual(animations, {
      hero: [0, 1, 2, 3, 4, 5, 6].map((cell) => `hero_${cell}`),
      "hero/back": ["hero_4", "hero_3", "hero_2"],
      "hero/walk": ["hero_3", "hero_4", "hero_5"],
    });
    for (const cell of [0, 2, 3, 6]) {
      const wanted = await decode(png(6 * scale, 4 * scale, colourOf(cell)));
      assert.ok(restored(pixels, frames[`hero_${cell}`]).data.equals(wanted.data), `${entry} ${cell}`);
    }
  }
});

test("a cell's name counts as a use of its sheet", async () => {
  const here = project({ "art/hero.png": sheet(), "art/spare.png": sheet(), "game.js": '"hero_3"' });
  await build(here, { usedIn: "game.js", overrides: { "*": { grid: [6, 4] } } });
  assert.deepEqual(Object.keys(here.manifest("a").animations), ["hero"]);
});

test("a tileset keeps every tile's index and its source's columns, and the build gives its margin and spacing", async () => {
  const rule = 'atlas("art => out/a.png", { layout: "grid", overrides: { tiles: { grid: [6, 4] } } })';
  const here = project({
    "art/tiles.png": sheet(),
    "sprites.config.ts": configFile(`{ json: "out/sprites.json", sprites: [${rule}] }`),
  });
  has((await here.cli("bond")).stdout, "margin 1, spacing 4");
  const { tileWidth, tileHeight, margin, spacing, columns } = here.manifest("a").tileset;
  const { at, width } = await decode(here.bytes("out/a.png"));
  assert.deepEqual([columns, (width - 2 * margin + spacing) / (tileWidth + spacing)], [3, 3]);
  for (const cell of [0, 2, 4, 6]) {
    const [x, y] = [
      margin + (cell % 3) * (tileWidth + spacing),
      margin + Math.floor(cell / 3) * (tileHeight + spacing),
    ];
    assert.deepEqual([at(x - 1, y - 1), at(x + tileWidth, y + tileHeight)], [colourOf(cell), colourOf(cell)]);
  }
});

for (const [fault, options, ...parts] of [
  ["a grid that does not fit", { overrides: { hero: { grid: [5, 4] } } }, "art/hero.png", "leave 3 px over"],
  [
    "a range past the last cell",
    { overrides: { hero: { grid: { cell: [6, 4], animations: { run: [3, 9] } } } } },
    '"run"',
    "last cell is 8",
  ],
  ["a cell that is no pair", { overrides: { hero: { grid: 6 } } }, "[width, height]"],
  ["tiles of two sizes", { layout: "grid" }, '"hero" is 18×12', '"other" is 2×2'],
  ["a tileset with `powerOfTwo`", { layout: "grid", powerOfTwo: true }, "count a tileset's columns"],
]) {
  test(`${fault} is refused`, () =>
    refuses(build(project({ "art/hero.png": sheet(), "art/other.png": png(2, 2) }), options), ...parts));
}

test("a tileset of two sheets counts the first one's blank cells, and `usedIn` takes no tile away", async () => {
  const here = project({ "art/a.png": sheet(), "art/b.png": sheet(), "game.js": '"b_0"' });
  await build(here, { layout: "grid", columns: 3, usedIn: "game.js", overrides: { "*": { grid: [6, 4] } } });
  const [{ frames }] = await pixiPages(here, "a.json");
  assert.equal(Object.keys(frames).length, 18);
  const rowHeight = frames.a_3.frame.y - frames.a_0.frame.y;
  assert.deepEqual(frames.b_0.frame, { ...frames.a_0.frame, y: frames.a_0.frame.y + 3 * rowHeight });
});

test("cells keep the colours of clear pixels, an SVG's stay sharp at any `size`, and lost frames are named", async () => {
  const grid = [4, 4];
  const here = project({ "art/h.png": png(8, 4, (x) => [200, 10, 10, x % 4 ? 255 : 0]) });
  await build(here, { bleed: "keep", overrides: { h: { grid } } });
  const [kept] = await pixiPages(here, "a.json");
  assert.deepEqual(kept.sheet.at(kept.frames.h_1.frame.x, kept.frames.h_1.frame.y), [200, 10, 10, 0]);

  here.remove("art/h.png");
  here.write({ "art/h.svg": svg('<path d="M1 1h2v2H1zM5 1h2v2H5z" fill="red"/>', 'viewBox="0 0 8 4"') });
  assert.deepEqual(
    (await build(here, { densities: [1], overrides: { h: { grid, size: 32, trim: false } } })).warnings,
    [],
  );
  const [{ frames, sheet: pixels }] = await pixiPages(here, "a.json");
  const wanted = png(32, 32, (...point) => (point.every((at) => at >= 8 && at < 24) ? [255, 0, 0] : [0, 0, 0, 0]));
  assert.ok(restored(pixels, frames.h_1).data.equals((await decode(wanted)).data));

  here.remove("art/h.svg");
  here.write({
    "art/h.ase": aseprite(4, 4, [
      [50, layer(), cel(1, [colourOf(0)])],
      [50, cel(1, [colourOf(1)])],
    ]),
  });
  has((await build(here, { overrides: { h: { grid } } })).warnings.join(), "art/h.ase", "first frame");
});

test.run();

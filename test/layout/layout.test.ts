import * as fc from "fast-check";
import spritesmithLayout from "layout";
import { layOut } from "../../src/layout/lay-out.js";
import { sortBoxes } from "../../src/layout/sort.js";
import { assert, test } from "../support/harness.js";

const LAYOUTS = ["vertical", "horizontal", "diagonal", "alt-diagonal", "grid", "packed"];
const DEFAULTS = { padding: 0, align: 0, columns: undefined, maxSize: 16_383 };
const side = fc.integer({ min: 1, max: 40 });
const override = fc.record(
  { spacing: fc.nat(12), repeat: fc.constantFrom("x", "y"), position: fc.constant({ share: 1 }) },
  { requiredKeys: [] },
);
const boxesOf = (extra) =>
  fc
    .array(fc.record({ width: side, height: side, ...extra }), { minLength: 1, maxLength: 40, size: "max" })
    .map((boxes) => boxes.map((box, at) => ({ ...box, name: `b${at}` })));
const optionsOf = (layout) =>
  fc.record({
    layout: fc.constant(layout),
    padding: fc.nat(6),
    align: fc.constantFrom(0, 0.5, 1),
    columns: fc.option(fc.integer({ min: 1, max: 9 }), { nil: undefined }),
    maxSize: fc.constantFrom(130, 400, 16_383),
  });
const densities = fc.constantFrom([1], [1, 2], [1, 1.5, 3], [1.25]);
const check = (...parts) => fc.assert(fc.property(...parts), { seed: 7, numRuns: 120 });
const frames = (pages) => pages.flatMap(({ placed }, page) => placed.map(({ box, x, y }) => [box.name, page, x, y]));
const places = (sizes, options) =>
  frames(
    layOut(
      sizes.map(([width, height, override], at) => ({ name: at, width, height, override })),
      { ...DEFAULTS, ...options },
    ),
  ).map(([, , x, y]) => [x, y]);

for (const layout of LAYOUTS) {
  test(`${layout}: every frame is placed once, in bounds, on whole pixels, and keeps its padding`, () => {
    check(fc.oneof(boxesOf({}), boxesOf({ override })), optionsOf(layout), densities, (boxes, options, scales) => {
      const pages = layOut(boxes, options, scales);
      assert.deepEqual(
        frames(pages)
          .map(([name]) => name)
          .toSorted(),
        boxes.map(({ name }) => name).toSorted(),
      );
      for (const { width, height, placed } of pages) {
        assert.ok(Math.max(width, height) * scales.at(-1) <= options.maxSize);
        placed.forEach((a, at) => {
          assert.ok(a.x >= 0 && a.y >= 0 && a.x + a.box.width <= width && a.y + a.box.height <= height);
          for (const scale of scales) assert.ok(Number.isInteger(a.x * scale) && Number.isInteger(a.y * scale));
          for (const b of placed.slice(0, at)) {
            const gap = Math.max(
              a.x - b.x - b.box.width,
              b.x - a.x - a.box.width,
              a.y - b.y - b.box.height,
              b.y - a.y - a.box.height,
            );
            assert.ok(gap >= Math.max(...[a, b].map(({ box }) => box.override?.spacing ?? options.padding)));
          }
        });
      }
    });
  });

  test(`${layout}: the order of the input does not matter, and there is no padding around the frames`, () => {
    const shuffled = boxesOf({}).chain((boxes) =>
      fc.tuple(fc.constant(boxes), fc.shuffledSubarray(boxes, { minLength: boxes.length })),
    );
    check(
      shuffled,
      optionsOf(layout),
      fc.constantFrom("name", "width", "!height", "size"),
      ([boxes, others], options, sort) => {
        const pages = layOut(sortBoxes(boxes, sort), options);
        assert.deepEqual(frames(layOut(sortBoxes(others, sort), options)), frames(pages));
        for (const { placed } of pages)
          assert.deepEqual([Math.min(...placed.map(({ x }) => x)), Math.min(...placed.map(({ y }) => y))], [0, 0]);
      },
    );
  });
}

test("each layout puts frames where its name says", () => {
  const sizes = [
    [10, 4],
    [6, 8],
    [2, 2],
  ];
  assert.deepEqual(places(sizes, { layout: "vertical", padding: 1, align: 1 }), [
    [0, 0],
    [4, 5],
    [8, 14],
  ]);
  assert.deepEqual(places(sizes, { layout: "horizontal", padding: 1, align: 0.5 }), [
    [0, 2],
    [11, 0],
    [18, 3],
  ]);
  assert.deepEqual(places(sizes, { layout: "diagonal" }), [
    [0, 0],
    [10, 4],
    [16, 12],
  ]);
  assert.deepEqual(places(sizes, { layout: "alt-diagonal" }), [
    [8, 0],
    [2, 4],
    [0, 12],
  ]);
  assert.deepEqual(places(sizes, { layout: "grid", columns: 2, padding: 1 }), [
    [0, 0],
    [11, 0],
    [0, 9],
  ]);
});

test("overrides move a frame across a stack, widen its gaps, and round the sheet to its tiles", () => {
  const sizes = [
    [10, 4, { position: { pixels: 7 } }],
    [4, 4, { spacing: 9, position: { share: 0.25 } }],
    [6, 2, { repeat: "x" }],
  ];
  assert.deepEqual(places(sizes, { layout: "vertical", padding: 1 }), [
    [7, 0],
    [3, 13],
    [0, 26],
  ]);
  const [page] = layOut(
    sizes.map(([width, height, override]) => ({ width, height, override })),
    { ...DEFAULTS, layout: "vertical" },
  );
  assert.equal(page.width, 18);
});

test("sorting is natural, breaks ties by name, and can be reversed or turned off", () => {
  const boxes = [
    ["a10", 1, 9],
    ["B1", 2, 2],
    ["a2", 2, 1],
  ].map(([name, width, height]) => ({ name, width, height }));
  const order = (sort) =>
    sortBoxes(boxes, sort)
      .map(({ name }) => name)
      .join();
  assert.deepEqual(["name", "!name", "width", "height", "!size", false].map(order), [
    "a2,a10,B1",
    "B1,a10,a2",
    "a10,a2,B1",
    "a2,B1,a10",
    "a10,B1,a2",
    "a10,B1,a2",
  ]);
});

test("packed fills at least as much as spritesmith's binary tree on mixed sizes", () => {
  const mixed = [32, 64, 128].flatMap((size) => Array.from({ length: 483 }, () => ({ width: size, height: size })));
  const uneven = Array.from({ length: 600 }, (_, at) => ({
    width: 8 + ((at * 37) % 90),
    height: 8 + ((at * 53) % 70),
  }));
  for (const [boxes, padding] of [
    [mixed, 0],
    [mixed, 2],
    [uneven, 2],
  ]) {
    const tree = spritesmithLayout("binary-tree");
    for (const { width, height } of boxes) tree.addItem({ width: width + padding, height: height + padding });
    const theirs = tree.export();
    const [ours] = layOut(boxes, { ...DEFAULTS, layout: "packed", padding });
    assert.ok(
      ours.width * ours.height <= (theirs.width - padding) * (theirs.height - padding),
      `${ours.width}×${ours.height}, ${theirs.width}×${theirs.height}`,
    );
  }
});

test.run();

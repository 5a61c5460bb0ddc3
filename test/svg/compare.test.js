import { pack } from "polymer-sprites";
import { assert, has, test } from "../support/harness.js";
import { svg } from "../support/images.js";

/** The warnings about a grey square that an SVGO plugin makes lighter by some levels. */
async function warningsAfter(levels) {
  const repaint = (node) => {
    if (node.name === "path") node.attributes.fill = `rgb(${Array(3).fill(100 + levels)})`;
  };
  const svgo = { plugins: [{ name: "repaint", fn: () => ({ element: { enter: repaint } }) }] };
  const square = Buffer.from(svg('<path d="M2 2h12v12H2z" fill="#646464"/>'));
  return (await pack({ square }, { format: "svg", svg: { svgo } })).warnings;
}

test("a change no larger than an edge's smoothing is noticed when it covers an area", async () => {
  has((await warningsAfter(12)).join(), "square looks different");
});

test("a change too faint to see is let through", async () => {
  assert.deepEqual(await warningsAfter(2), []);
});

test.run();

// Usage: node scripts/draw-comparison.js
// Draws docs/comparison.png. It needs what the raster benchmark does: see docs/benchmarks.md.
import { join } from "node:path";
import sharp from "sharp";
import { emptyFolder, peer, polymerProject } from "../bench/measure.js";
import { looksOf, pairsOf } from "../bench/quality.js";
import { BENCH, copySet, RASTER_SETS } from "../bench/sets.js";

const [SIDE, GAP, LABEL, EACH] = [96, 8, 104, 4];

const sources = copySet(RASTER_SETS.coins, emptyFolder("coins"));
const ours = await pairsOf(sources, polymerProject("comparison", sources, "sheet.png").cold().frames);
const theirs = await pairsOf(sources, peer("spritesmith", sources, "pngquant").frames);

/** Each tool is shown at its worst. */
const worstOf = (pairs) =>
  pairs
    .map(({ file, source, frame }) => ({ file, looks: looksOf(source, frame) }))
    .map(({ file, looks }) => ({ file, shift: Math.max(looks.fillShift, looks.blockShift / 3) }))
    .toSorted((a, b) => b.shift - a.shift)
    .slice(0, EACH)
    .map(({ file }) => file);
const files = [...worstOf(theirs), ...worstOf(ours)];

const rows = [
  ["Source", ours, "source"],
  ["Polymer", ours, "frame"],
  ["pngquant", theirs, "frame"],
];
const [width, height] = [LABEL + files.length * (SIDE + GAP), GAP + rows.length * (SIDE + GAP)];
const layers = [];
for (const [row, [label, pairs, side]] of rows.entries()) {
  const top = GAP + row * (SIDE + GAP);
  const text = `<text x="10" y="54" font-family="sans-serif" font-size="17">${label}</text>`;
  layers.push({ input: Buffer.from(`<svg width="${LABEL}" height="${SIDE}">${text}</svg>`), left: 0, top });
  for (const [column, file] of files.entries()) {
    const { data, ...size } = pairs.find((pair) => pair.file === file)[side];
    const enlarged = sharp(data, { raw: { ...size, channels: 4 } }).resize(SIDE, SIDE, { kernel: "nearest" });
    layers.push({ input: await enlarged.png().toBuffer(), left: LABEL + column * (SIDE + GAP), top });
  }
}
await sharp({ create: { width, height, channels: 3, background: "white" } })
  .composite(layers)
  .removeAlpha()
  .png({ compressionLevel: 9 })
  .toFile(join(BENCH, "../docs/comparison.png"));

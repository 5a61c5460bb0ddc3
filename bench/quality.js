// The measures of docs/quality.md, taken on written files. It shares no code with the product.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import sharp from "sharp";
import { bandStepOf } from "./bands.js";
import { ciede2000, toLab } from "./ciede2000.js";

export async function decode(file) {
  const raw = sharp(file, { limitInputPixels: false }).toColourspace("srgb").ensureAlpha().raw();
  const { data, info } = await raw.toBuffer({ resolveWithObject: true });
  return { data, width: info.width, height: info.height };
}

export function cutOut(sheet, { x, y, width, height }) {
  const starts = Array.from({ length: height }, (_, row) => ((y + row) * sheet.width + x) * 4);
  return { width, height, data: Buffer.concat(starts.map((start) => sheet.data.subarray(start, start + width * 4))) };
}

/** Each source in a folder, beside its frame. */
export async function pairsOf(sources, frames) {
  const sheets = new Map();
  const pairs = [];
  for (const frame of frames) {
    if (!sheets.has(frame.sheet)) sheets.set(frame.sheet, await decode(readFileSync(frame.sheet)));
    const source = await decode(readFileSync(join(sources, frame.file)));
    pairs.push({ file: frame.file, source, frame: cutOut(sheets.get(frame.sheet), frame) });
  }
  return pairs;
}

export async function measureQuality(sources, frames) {
  return summarise(await pairsOf(sources, frames));
}

/** The worst and median PSNR, the largest errors, and how many sources are streaked or have their alpha changed. */
export function summarise(pairs) {
  const all = pairs.map(({ source, frame }) => looksOf(source, frame));
  const decibels = all.map(({ psnr }) => psnr).toSorted((a, b) => a - b);
  return {
    worst: decibels[0],
    median: decibels[decibels.length >> 1],
    fillShift: Math.max(...all.map(({ fillShift }) => fillShift)),
    blockShift: Math.max(...all.map(({ blockShift }) => blockShift)),
    bandStep: Math.max(...all.map(({ bandStep }) => bandStep)),
    edgeError: Math.max(...all.map(({ edgeError }) => edgeError)),
    streaked: all.filter(({ parted }) => parted >= 6).length,
    alphaChanged: all.filter(({ alphaChanged }) => alphaChanged > 0).length,
  };
}

/** `brokenFills` counts the fills that are no longer one colour. */
export function looksOf(source, frame) {
  const [before, after] = [source.data, frame.data];
  let edgeError = 0;
  const byColour = new Map();
  let [error, visible, parted, alphaChanged] = [0, 0, 0, 0];
  for (let at = 0; at < before.length; at += 4) {
    const alpha = before[at + 3];
    for (let sample = at; sample < at + 3; sample++) {
      const overBlack = (before[sample] * alpha - after[sample] * after[at + 3]) / 255;
      error += overBlack ** 2 + (overBlack - alpha + after[at + 3]) ** 2;
    }
    if (alpha > 0) visible++;
    edgeError = Math.max(edgeError, Math.abs(alpha - after[at + 3]));
    if (alpha % 255 === 0 && after[at + 3] !== alpha) alphaChanged++;
    if (alpha < 255) continue;
    const colour = before.readInt32LE(at);
    if (!byColour.has(colour)) byColour.set(colour, []);
    byColour.get(colour).push(at);
    const partsFrom = (other) =>
      before.readInt32LE(other) === colour && [0, 1, 2].some((to) => Math.abs(after[at + to] - after[other + to]) >= 8);
    if (at % (source.width * 4) > 0 && partsFrom(at - 4)) parted++;
    if (at >= source.width * 4 && partsFrom(at - source.width * 4)) parted++;
  }
  const fills = [...byColour.values()].filter(({ length }) => length >= 16 && length * 10 >= visible);
  const largestShift = (areas) => areas.reduce((most, area) => Math.max(most, shiftOf(before, after, area)), 0);
  return {
    psnr: 10 * Math.log10((255 ** 2 * 6 * source.width * source.height) / error),
    fillShift: largestShift(fills),
    blockShift: error === 0 ? 0 : largestShift(blocksOf(source)),
    bandStep: error === 0 ? 0 : bandStepOf(source, frame),
    edgeError,
    brokenFills: fills.filter((area) => new Set(area.map((at) => after.readInt32LE(at))).size > 1).length,
    parted,
    alphaChanged,
  };
}

function blocksOf({ width, height }) {
  const first = [0, 1, 2, 3].flatMap((y) => [0, 1, 2, 3].map((x) => (y * width + x) * 4));
  const blocks = [];
  for (let y = 0; y <= height - 4; y += 2)
    for (let x = 0; x <= width - 4; x += 2) blocks.push(first.map((at) => at + (y * width + x) * 4));
  return blocks;
}

function shiftOf(before, after, area) {
  const [one, other] = [meanOf(before, area), meanOf(after, area)];
  if (one.every((value, at) => value === other[at])) return 0;
  const overWhite = ([red, green, blue, clear]) => toLab(red + clear, green + clear, blue + clear);
  return Math.max(ciede2000(toLab(...one), toLab(...other)), ciede2000(overWhite(one), overWhite(other)));
}

/** The mean colour over black, and how much of the backdrop shows through. */
function meanOf(data, area) {
  const sums = [0, 0, 0, 0];
  for (const at of area) {
    for (let channel = 0; channel < 3; channel++) sums[channel] += data[at + channel] * data[at + 3];
    sums[3] += (255 - data[at + 3]) * 255;
  }
  return sums.map((sum) => sum / 255 / area.length);
}

import assert from "node:assert/strict";
import { cutOut, decode, looksOf } from "../../bench/quality.js";
import { pixiPages, restored } from "./frames.js";

/** By name, each source beside its frame in a sheet that `pack` made, and its looks by a judge of the tests' own. */
export async function judgePacked(images, { sheets, frames }, format = sheets[0].format) {
  const judged = {};
  for (const sheet of sheets.filter((one) => one.format === format)) {
    const pixels = await decode(sheet.data);
    for (const [name, place] of Object.entries(frames).filter(([, { page }]) => page === sheet.page))
      judged[name] = judge(await decode(images[name]), cutOut(pixels, place));
  }
  return judged;
}

/** The same for a PixiJS atlas in out/, whose sources are in art/. */
export async function judgeAtlas(here, entry) {
  const judged = {};
  for (const { frames, sheet } of await pixiPages(here, entry)) {
    for (const [name, record] of Object.entries(frames))
      judged[name] = judge(await decode(here.bytes(`art/${name}.png`)), restored(sheet, record));
  }
  return judged;
}

const judge = (source, frame) => ({ source, frame, ...looksOf(source, frame) });

/** The lowest `maxShift` that allows these looks. */
export const shiftOf = ({ fillShift, blockShift, bandStep, edgeError }) =>
  Math.max(fillShift, blockShift / 3, bandStep / 2, edgeError / 16);

export const inWords = (name, { source: _source, frame: _frame, ...looks }) => `${name}: ${JSON.stringify(looks)}`;

export function assertLimits(judged, { maxShift = 3, minQuality = 20 } = {}) {
  for (const [name, looks] of Object.entries(judged)) {
    assert.ok(looks.parted < 6 && looks.alphaChanged === 0, inWords(name, looks));
    assert.ok(shiftOf(looks) <= maxShift && looks.psnr >= minQuality, inWords(name, looks));
  }
}

import sharp from "sharp";
import { decode, png, random } from "./images.js";

/** Pixels that all differ from their neighbours, inside clear margins, so that any slip or turn shows. */
export function framed(width, height, seed, [left, top, right, bottom] = [0, 0, 0, 0]) {
  const next = random(seed);
  const colours = Array.from({ length: width * height }, () => [0, 0, 0].map(() => Math.floor(next() * 4) * 85));
  const isInside = (x, y) => x >= left && y >= top && x < width - right && y < height - bottom;
  return png(width, height, (x, y) => (isInside(x, y) ? [...colours[y * width + x], 255] : [0, 0, 0, 0]));
}

/** A GIF or WebP of these PNGs. */
export const animated = (frames, delay, format = "gif") =>
  sharp(frames, { join: { animated: true } })
    .toFormat(format, { delay, lossless: true })
    .toBuffer();

/** A frame of a PixiJS or Phaser record as its source had it: turned back, and within its margins. */
export function restored(sheet, { frame, rotated, spriteSourceSize: kept, sourceSize }) {
  const data = Buffer.alloc(sourceSize.w * sourceSize.h * 4);
  for (let y = 0; y < frame.h; y++) {
    for (let x = 0; x < frame.w; x++) {
      const from = ((frame.y + (rotated ? x : y)) * sheet.width + frame.x + (rotated ? frame.h - 1 - y : x)) * 4;
      data.set(sheet.data.subarray(from, from + 4), ((kept.y + y) * sourceSize.w + kept.x + x) * 4);
    }
  }
  return { width: sourceSize.w, height: sourceSize.h, data };
}

/** Every page that a PixiJS file in out/ leads to, each with its decoded sheet. */
export function pixiPages(here, entry) {
  const first = here.json(`out/${entry}`);
  const pages = [first, ...(first.meta.related_multi_packs ?? []).map((file) => here.json(`out/${file}`))];
  return Promise.all(
    pages.map(async (page) => ({ ...page, sheet: await decode(here.bytes(`out/${page.meta.image}`)) })),
  );
}

import { readFileSync } from "node:fs";
import { join } from "node:path";
import sharp from "sharp";

const decode = (path) =>
  sharp(readFileSync(path)).toColourspace("srgb").ensureAlpha().raw().toBuffer({ resolveWithObject: true });

/** The worst and median PSNR of the sources against the written sheets. Shares no code with the product. */
export async function measureQuality(sources, frames) {
  const sheets = new Map();
  const figures = [];
  for (const frame of frames) {
    if (!sheets.has(frame.sheet)) sheets.set(frame.sheet, await decode(frame.sheet));
    figures.push(psnr(await decode(join(sources, frame.file)), sheets.get(frame.sheet), frame));
  }
  figures.sort((a, b) => a - b);
  return { worst: figures[0], median: figures[figures.length >> 1] };
}

function psnr(source, sheet, { x, y, width, height }) {
  let error = 0;
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++) {
      const a = (row * source.info.width + column) * 4;
      const b = ((y + row) * sheet.info.width + x + column) * 4;
      const alphaGap = source.data[a + 3] - sheet.data[b + 3];
      for (let channel = 0; channel < 3; channel++) {
        const overBlack =
          (source.data[a + channel] * source.data[a + 3] - sheet.data[b + channel] * sheet.data[b + 3]) / 255;
        error += overBlack ** 2 + (overBlack - alphaGap) ** 2;
      }
    }
  }
  return 10 * Math.log10(255 ** 2 / (error / (width * height * 6)));
}

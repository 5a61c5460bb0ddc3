import { asBuffer } from "../../support/text.js";

// The bytes that start a GIF's blocks.
const EXTENSION = 0x21;
const IMAGE = 0x2c;

/**
 * Where a GIF's first frame does not cover its canvas, sharp may shrink the canvas or paint it black, and a browser
 * leaves it clear. This gives the file with a frame of one clear pixel, in the far corner, before its own. It is
 * undefined where there is no need.
 */
export function withClearFirstFrame(data: Uint8Array): Buffer | undefined {
  const gif = asBuffer(data);
  if (gif.length < 14) return undefined;
  const width = gif.readUInt16LE(6);
  const height = gif.readUInt16LE(8);
  const start = 13 + (gif[10] & 0x80 ? 6 << (gif[10] & 7) : 0);
  let at = start;
  while (gif[at] === EXTENSION) {
    for (at += 2; gif[at] > 0; at += gif[at] + 1);
    at++;
  }
  if (gif[at] !== IMAGE || at + 9 > gif.length) return undefined;
  const left = gif.readUInt16LE(at + 1);
  const top = gif.readUInt16LE(at + 3);
  const across = gif.readUInt16LE(at + 5);
  const down = gif.readUInt16LE(at + 7);
  if (left + across > width || top + down > height || across * down === width * height) return undefined;

  const control = [EXTENSION, 0xf9, 4, 1, 0, 0, 0, 0];
  const place = [IMAGE, ...[width - 1, height - 1, 1, 1].flatMap((value) => [value, value >> 8])];
  const tableAndPixel = [0x80, 0, 0, 0, 0, 0, 0, 2, 2, 0x44, 1, 0];
  return Buffer.concat([
    gif.subarray(0, start),
    Buffer.from([...control, ...place, ...tableAndPixel]),
    gif.subarray(start),
  ]);
}

// Browsers start a GIF on a clear canvas, and clear what a frame disposes of. sharp may shrink the canvas, or paint it
// in the background colour. Frames that draw nothing, put among the file's own, make it do as browsers do.
import { asBuffer } from "../../support/text.js";

export interface PaddedGif {
  data: Buffer;
  /** The places of the file's own frames. */
  ownFrames: number[];
}

interface GifFrame {
  /** Where its blocks end. */
  end: number;
  /** Left, top, width and height. */
  box: number[];
  disposal: number;
  hasTransparency: boolean;
}

// The bytes that start a GIF's blocks.
const EXTENSION = 0x21;
const IMAGE = 0x2c;
const CONTROL = 0xf9;
// What becomes of a frame before the next is drawn.
const STAYS = 0;
const IS_CLEARED = 2;
const IS_UNDONE = 3;

/** For the first frame alone: the file with one clear frame before its own. Undefined where there is no need. */
export function withClearFirstFrame(data: Uint8Array): Buffer | undefined {
  const gif = asBuffer(data);
  const [first] = framesIn(gif, 1);
  if (!first || !leavesCanvasBare(gif, first)) return undefined;
  return Buffer.concat([gif.subarray(0, blocksStart(gif)), clearCorner(gif), gif.subarray(blocksStart(gif))]);
}

/** For the whole animation. Undefined where there is no need. */
export function asBrowsersPlayIt(data: Uint8Array): PaddedGif | undefined {
  const gif = asBuffer(data);
  const frames = framesIn(gif, Infinity);
  const isPainted = ({ disposal, hasTransparency }: GifFrame): boolean => disposal === IS_CLEARED && !hasTransparency;
  if (frames.length === 0) return undefined;
  if (!leavesCanvasBare(gif, frames[0]) && frames[0].disposal !== IS_UNDONE && !frames.some(isPainted))
    return undefined;

  const parts = [gif.subarray(0, blocksStart(gif)), clearCorner(gif)];
  const ownFrames = frames.map((frame, at) => {
    const place = parts.push(gif.subarray(frames[at - 1]?.end ?? blocksStart(gif), frame.end)) - 2;
    // The new frame draws nothing, and is then cleared as one with transparency is.
    if (isPainted(frame)) parts.push(clearFrame(frame.box, IS_CLEARED));
    return place;
  });
  return { data: Buffer.concat([...parts, gif.subarray(frames[frames.length - 1].end)]), ownFrames };
}

function leavesCanvasBare(gif: Buffer, { box: [left, top, across, down] }: GifFrame): boolean {
  const [width, height] = [gif.readUInt16LE(6), gif.readUInt16LE(8)];
  return left + across <= width && top + down <= height && across * down < width * height;
}

function clearCorner(gif: Buffer): Buffer {
  return clearFrame([gif.readUInt16LE(6) - 1, gif.readUInt16LE(8) - 1, 1, 1], STAYS);
}

/** Its data ends after one clear pixel, whatever its size. */
function clearFrame(box: number[], disposal: number): Buffer {
  const control = [EXTENSION, CONTROL, 4, (disposal << 2) | 1, 0, 0, 0, 0];
  const place = [IMAGE, ...box.flatMap((value) => [value, value >> 8])];
  const tableAndPixel = [0x80, 0, 0, 0, 0, 0, 0, 2, 2, 0x44, 1, 0];
  return Buffer.from([...control, ...place, ...tableAndPixel]);
}

const tableBytes = (flags: number): number => (flags & 0x80 ? 6 << (flags & 7) : 0);
const blocksStart = (gif: Buffer): number => 13 + tableBytes(gif[10]);

function framesIn(gif: Buffer, most: number): GifFrame[] {
  const afterData = (start: number): number => {
    let at = start;
    while (gif[at] > 0) at += gif[at] + 1;
    return at + 1;
  };
  const frames: GifFrame[] = [];
  let flags = 0;
  for (let at = blocksStart(gif); frames.length < most && at + 10 <= gif.length;) {
    if (gif[at] === EXTENSION) {
      if (gif[at + 1] === CONTROL) flags = gif[at + 3];
      at = afterData(at + 2);
      continue;
    }
    if (gif[at] !== IMAGE) break;
    const box = [1, 3, 5, 7].map((offset) => gif.readUInt16LE(at + offset));
    at = afterData(at + 11 + tableBytes(gif[at + 9]));
    frames.push({ end: at, box, disposal: (flags >> 2) & 7, hasTransparency: Boolean(flags & 1) });
    flags = 0;
  }
  return frames;
}

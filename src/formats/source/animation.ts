import type { DecodedFrame } from "../../model.js";
import { checkLimit, LIMITS } from "../../support/limits.js";
import { loadSharp } from "../../support/sharp.js";

/** Browsers show a frame whose delay is no more than this for `USUAL_MS`. */
const SHORTEST_MS = 10;
/** The delay that browsers give a frame whose own is too short. */
const USUAL_MS = 100;

/** Every frame of an animated GIF or WebP. `padded` is the file with a frame put before its own, if it needs one. */
export async function readAnimation(
  file: Uint8Array,
  path: string,
  reserve: (pixels: number) => void,
  padded?: Uint8Array,
): Promise<DecodedFrame[] | undefined> {
  const sharp = await loadSharp();
  const data = padded ?? file;
  const first = padded ? 1 : 0;
  const options = { failOn: "error", limitInputPixels: false } as const;
  const { width, height, pages = 1, delay = [] } = await sharp(data, options).metadata();
  const length = pages - first;
  if (length === 1) return undefined;
  checkLimit(path, length, "frames", LIMITS.animationFrames, "Shorten it, or leave it out.");
  reserve(width * height * length);

  const strip = await sharp(data, { ...options, page: first, pages: length })
    .toColourspace("srgb")
    .ensureAlpha()
    .raw()
    .toBuffer();
  const bytes = width * height * 4;
  return Array.from({ length }, (_, at) => ({
    width,
    height,
    pixels: strip.subarray(at * bytes, (at + 1) * bytes),
    duration: delay[first + at] > SHORTEST_MS ? delay[first + at] : USUAL_MS,
  }));
}

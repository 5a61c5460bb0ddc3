import type { DecodedFrame } from "../../model.js";
import { checkLimit, LIMITS } from "../../support/limits.js";
import { loadSharp } from "../../support/sharp.js";
import type { PaddedGif } from "./gif-canvas.js";

/** Browsers show a frame whose delay is no more than this for `USUAL_MS`. */
const SHORTEST_MS = 10;
/** The delay that browsers give a frame whose own is too short. */
const USUAL_MS = 100;

/** Every frame of an animated GIF or WebP. `padded` is the file with frames put among its own, if it needs any. */
export async function readAnimation(
  file: Uint8Array,
  path: string,
  reserve: (pixels: number) => void,
  padded?: PaddedGif,
): Promise<DecodedFrame[] | undefined> {
  const sharp = await loadSharp();
  const data = padded?.data ?? file;
  const options = { failOn: "error", limitInputPixels: false } as const;
  const { width, height, pages = 1, delay = [] } = await sharp(data, options).metadata();
  const own = padded?.ownFrames ?? Array.from({ length: pages }, (_, at) => at);
  if (own.length === 1) return undefined;
  checkLimit(path, own.length, "frames", LIMITS.animationFrames, "Shorten it, or leave it out.");
  reserve(width * height * pages);

  const strip = await sharp(data, { ...options, pages })
    .toColourspace("srgb")
    .ensureAlpha()
    .raw()
    .toBuffer();
  const bytes = width * height * 4;
  return own
    .filter((at) => at < pages)
    .map((at) => ({
      width,
      height,
      pixels: strip.subarray(at * bytes, (at + 1) * bytes),
      duration: delay[at] > SHORTEST_MS ? delay[at] : USUAL_MS,
    }));
}

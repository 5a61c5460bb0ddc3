import { DEFAULT_EFFORT } from "../../model.js";
import { areaOf } from "../bitmap.js";
import { bitmapOf, type Canvas } from "../canvas.js";
import { deflateCanvas } from "../png/deflate.js";
import { writeWithSharp } from "./with-sharp.js";

/** Trying every method takes about eight seconds for a million pixels. Past this it needs more effort. */
const MOST_SEARCHED_PIXELS = 4e6;

/**
 * A lossless WebP of a canvas in few colours. In true colour, libwebp may guess that prediction will help, and then
 * makes it up to twice as large. A file that is no smaller than deflate's rows shows that it did.
 */
export async function recolouredWebp(canvas: Canvas, isIndexed: boolean, effort: number): Promise<Uint8Array> {
  const sheet = bitmapOf(canvas);
  // At a lower effort libwebp always predicts, and is hardly sooner.
  const guessed = writeWithSharp(sheet, "webp", "lossless", Math.max(DEFAULT_EFFORT, effort));
  const mayTryAgain = effort > DEFAULT_EFFORT || (effort > 0 && areaOf(canvas) <= MOST_SEARCHED_PIXELS);
  if (isIndexed || !mayTryAgain) return guessed;
  const [first, deflated] = await Promise.all([guessed, deflateCanvas(canvas, undefined, 1)]);
  if (first.length < deflated.length) return first;
  const second = await writeWithSharp(sheet, "webp", "exhaustive", effort);
  return second.length < first.length ? second : first;
}

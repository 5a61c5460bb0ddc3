import { messageOf, PolymerError } from "../../errors.js";
import { checkLimit, LIMITS } from "../../support/limits.js";
import { outOfMemory } from "../../support/machine-faults.js";
import { sourceFormatOf } from "./sniff.js";
import type { OpenImage, OpenSettings } from "./source-format.js";

/** Reads no more than it needs for the size, so that limits apply before memory is taken. */
export async function openImage(data: Uint8Array, path: string, settings: OpenSettings = {}): Promise<OpenImage> {
  try {
    const image = await sourceFormatOf(data, path).open(data, path, settings);
    // A vector costs only the pixels that it is drawn at.
    if (!image.vector)
      checkLimit(path, image.width * image.height, "pixels", LIMITS.sourcePixels, "Scale it down, or leave it out.");
    return image;
  } catch (error) {
    throw damaged(path, error);
  }
}

/** Words a decoder's failure. */
export function damaged(path: string, cause: unknown): PolymerError {
  if (cause instanceof PolymerError) return cause;
  const refused = outOfMemory(cause);
  if (refused) return refused;
  const detail = messageOf(cause)
    .split("\n")[0]
    .replace(/^Input buffer /, "it ")
    .replace(/[.:\s]+$/, "");
  return new PolymerError("source", `${path} is damaged or cut off (${detail}). Export or copy it again.`, { cause });
}

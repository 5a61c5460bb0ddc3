import { messageOf, PolymerError } from "../../errors.js";
import { checkLimit, LIMITS } from "../../support/limits.js";
import { outOfMemory } from "../../support/machine-faults.js";
import { imageKind } from "../../support/sniff.js";
import type { OpenImage } from "../bitmap.js";
import { isPng } from "../png/chunks.js";
import { openWithSharp } from "./general.js";
import { openPng } from "./open-png.js";

/** Reads no more than it needs for the size, so that limits apply before memory is taken. */
export async function openImage(data: Uint8Array, path: string, hasMarkers: boolean = false): Promise<OpenImage> {
  try {
    const opening = openByKind(data, path, hasMarkers);
    const image = opening instanceof Promise ? await opening : opening;
    // A vector costs only the pixels that it is drawn at.
    if (!image.vector)
      checkLimit(path, image.width * image.height, "pixels", LIMITS.sourcePixels, "Scale it down, or leave it out.");
    return image;
  } catch (error) {
    throw damaged(path, error);
  }
}

function openByKind(data: Uint8Array, path: string, hasMarkers: boolean): OpenImage | Promise<OpenImage> {
  if (isPng(data)) return openPng(data, path);
  if (imageKind(data, path) === "svg")
    return import("./open-svg.js").then(({ openSvg }) => openSvg(data, path, hasMarkers));
  return openWithSharp(data, path);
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

import { messageOf, PolymerError } from "../../errors.js";
import { checkLimit, LIMITS } from "../../support/limits.js";
import { imageKind } from "../../support/sniff.js";
import type { OpenImage } from "../bitmap.js";
import { openWithSharp } from "./general.js";
import { openPng } from "./png.js";

/** Reads no more than it needs for the size, so that limits apply before memory is taken. */
export async function openImage(data: Uint8Array, path: string): Promise<OpenImage> {
  const damaged = (cause: unknown): never => {
    if (cause instanceof PolymerError) throw cause;
    const detail = messageOf(cause)
      .split("\n")[0]
      .replace(/^Input buffer /, "it ")
      .replace(/[.:\s]+$/, "");
    throw new PolymerError("source", `${path} is damaged or cut off (${detail}). Export or copy it again.`, { cause });
  };
  const image = await openByKind(data, path).catch(damaged);
  checkLimit(path, image.width * image.height, "pixels", LIMITS.sourcePixels, "Scale it down, or leave it out.");
  return { ...image, decode: (size) => image.decode(size).catch(damaged) };
}

async function openByKind(data: Uint8Array, path: string): Promise<OpenImage> {
  const kind = imageKind(data, path);
  if (kind === "png") return openPng(data, path);
  if (kind === "svg") return (await import("./svg.js")).openSvg(data, path);
  return openWithSharp(data, path);
}

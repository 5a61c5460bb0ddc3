import type { Drawing, Input, SheetOptions } from "../model.js";
import type { DrawContext } from "../raster/draw.js";
import { contentHash } from "../support/hash.js";
import { checkLimit, LIMITS } from "../support/limits.js";
import type { VectorContext } from "../vector/prepare-all.js";

export interface DrawJob {
  name: string;
  inputs: Input[];
  sheet: SheetOptions;
  /** What symbol ids start with. Undefined gives each SVG source a file of its own. */
  prefix: string | undefined;
}

/** An image in memory as an input. Messages call it by `path`. */
export function fileInMemory(path: string, data: Uint8Array, density: number = 1): Input["files"][number] {
  checkLimit(path, data.length, "bytes", LIMITS.sourceBytes, "Scale it down, or leave it out.");
  return { path, density, hash: contentHash(data), read: () => data };
}

/** Sources in, sheets out, with no disk in between. Only the half of the engine that is needed gets loaded. */
export async function draw(
  { name, inputs, sheet, prefix }: DrawJob,
  context: DrawContext & VectorContext = {},
): Promise<Drawing> {
  if (sheet.format !== "svg") {
    const { draftRaster } = await import("../raster/draw.js");
    return (await draftRaster(name, inputs, sheet, context)).encode();
  }
  const { drawSvgFiles, drawSymbols } = await import("../vector/draw.js");
  return prefix === undefined ? drawSvgFiles(inputs, sheet, context) : drawSymbols(inputs, prefix, sheet, context);
}

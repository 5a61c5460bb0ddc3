import type { Sprite } from "../../compile/compile.js";
import { variantOf, withVariant } from "../../compile/sheet-names.js";
import { ownerOfUnsigned, toJsonLines } from "../../compile/signed-json.js";
import type { OutputFile, Owner, PlacedSource } from "../../model.js";

/** The index of a map sprite, at each density. */
export function indexFiles({ pages, sources, data }: Sprite): OutputFile[] {
  const [{ sheets }] = pages;
  return sheets.map((sheet) => {
    const index = Object.fromEntries(sources.map((source) => [source.name, iconRecord(source, sheet.density)]));
    const path = withVariant(data as string, variantOf(0, sheet, sheets[0]));
    // Every key of an index counts as an icon, so it has no room for a checksum.
    const ownerOf = (found: string): Owner =>
      found.includes('"pixelRatio"') ? ownerOfUnsigned(found, index, print) : "someone else";
    return { path, data: print(index), ownerOf };
  });
}

function print(index: object): string {
  return toJsonLines(index, "x");
}

function iconRecord({ frame, override, stretching }: PlacedSource, pixelRatio: number): object {
  const inPixels = (lengths: number[]): number[] => lengths.map((length) => Number((length * pixelRatio).toFixed(3)));
  const [x, y, width, height] = inPixels([frame.x, frame.y, frame.width, frame.height]);
  return {
    x,
    y,
    width,
    height,
    pixelRatio,
    sdf: override?.sdf,
    content: stretching?.content && inPixels(stretching.content),
    stretchX: stretching?.stretchX?.map(inPixels),
    stretchY: stretching?.stretchY?.map(inPixels),
    textFitWidth: override?.textFitWidth,
    textFitHeight: override?.textFitHeight,
  };
}

import { isDataOf, variantOf, withVariant } from "../compile/sheet-names.js";
import type { Owner, PlacedSource } from "../model.js";
import { defineOutput } from "./output.js";

/** The index of a MapLibre or Mapbox GL sprite, at each density. */
export const MAP_OUTPUT = defineOutput({
  writesUnsigned: (path, _settings, rules) =>
    rules.some(({ target, options }) => options.map && isDataOf(target, path)),
  emit: (sprites) =>
    sprites
      .filter(({ options }) => options.map)
      .flatMap(({ pages: [{ sheets }], sources, data }) =>
        sheets.map((sheet) => ({
          path: withVariant(data as string, variantOf(0, sheet, sheets[0])),
          data: `${JSON.stringify(Object.fromEntries(sources.map((source) => [source.name, iconRecord(source, sheet.density)])))}\n`,
          ownerOf,
        })),
      ),
});

/** Every key of an index counts as an icon, so it has no room for a signature. */
function ownerOf(found: string): Owner {
  return found.includes('"pixelRatio"') ? "unknown" : "someone else";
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

import type { Engine } from "../../engine.js";
import { mapOrEveryError, PolymerError } from "../../errors.js";
import type { Range, Size, Stretching } from "../../model.js";
import type { Pictures } from "../decode/pictures.js";
import type { Picture } from "../picture.js";
import { RASTER_ENGINE, type RasterLayout } from "../raster-engine.js";
import { BUFFER, distanceField } from "./distance-field.js";

/** The raster engine, with distance fields and stretches, and one page. */
export const MAP_ENGINE: Engine<Pictures, RasterLayout> = {
  ...RASTER_ENGINE,

  transform(decoded, { sources, options }) {
    const pictures = mapOrEveryError(decoded.pictures, (picture, at): Picture => {
      const { path } = sources[at].files[0];
      const { scale = 1, override } = picture;
      const given = mapLengths(override ?? {}, (length) => Number((length * scale).toFixed(3)));
      const marked = {
        ...picture.stretching,
        ...Object.fromEntries(Object.entries(given).filter(([, value]) => value)),
      };
      checkStretching(marked, picture, path);
      const buffer = override?.sdf ? BUFFER : 0;
      const stretching = mapLengths(marked, (length) => length + buffer);
      const [width, height] = [picture.width + 2 * buffer, picture.height + 2 * buffer];
      if (Math.max(width, height) * 2 > options.maxSize)
        throw new PolymerError(
          "source",
          `${path} is ${width * 2}×${height * 2} at 2×, and does not fit a sheet of maxSize ${options.maxSize}. Scale it down with \`size\`.`,
        );
      if (buffer === 0) return { ...picture, stretching };
      const bitmaps = picture.bitmaps.map((bitmap, density) => distanceField(bitmap, decoded.densities[density]));
      return { ...picture, width, height, bitmaps, stretching, isExact: true };
    });
    return { ...decoded, pictures };
  },

  async layOut(decoded, plan, context) {
    const layout = await RASTER_ENGINE.layOut(decoded, plan, context);
    if (layout.pages.length > 1) {
      throw new PolymerError(
        "limit",
        `The map sprite "${plan.name}" does not fit one sheet of maxSize ${plan.options.maxSize}, and a map reads only one. Split it into several sprites, or raise maxSize.`,
      );
    }
    return {
      ...layout,
      placements: layout.placements.map(({ frame }, at) => ({ frame, stretching: decoded.pictures[at].stretching })),
    };
  },
};

function mapLengths({ content, stretchX, stretchY }: Stretching, change: (length: number) => number): Stretching {
  const changed = <T extends number[]>(lengths: T): T => lengths.map(change) as T;
  return { content: content && changed(content), stretchX: stretchX?.map(changed), stretchY: stretchY?.map(changed) };
}

function checkStretching({ content, stretchX, stretchY }: Stretching, { width, height }: Size, path: string): void {
  const check = (name: string, ranges: Range[] | undefined, side: number): void => {
    const edges = ranges?.flat() ?? [];
    if (edges.every((edge, at) => edge <= side && (at % 2 === 1 ? edge > edges[at - 1] : edge >= (edges[at - 1] ?? 0))))
      return;
    throw new PolymerError(
      "config",
      `The \`${name}\` of ${path} has ${JSON.stringify(ranges)}. Ranges must ascend, not overlap, and lie from 0 to ${side}. Mend its override or its mapbox-* markers.`,
    );
  };
  check("stretchX", stretchX, width);
  check("stretchY", stretchY, height);
  check("content", content && [[content[0], content[2]]], width);
  check("content", content && [[content[1], content[3]]], height);
}

import { mapOrEveryError, PolymerError } from "../../errors.js";
import type { Pipeline } from "../../pipeline.js";
import type { Picture } from "../../pixels/picture.js";
import { type Grouped, layOutGroups, type RasterLayout } from "../../raster/arrange.js";
import { decodePictures, type Pictures } from "../../raster/decode/pictures.js";
import { RASTER_PIPELINE } from "../../raster/raster-pipeline.js";
import { BUFFER, distanceField } from "./distance-field.js";
import { lostDetailWarnings } from "./lost-detail.js";
import { stretchingOf } from "./stretching.js";

/** The stages of a plain sheet, with distance fields and stretches, and on one page. */
export const MAP_PIPELINE: Pipeline<Pictures, RasterLayout, Pictures, Grouped> = {
  ...RASTER_PIPELINE,

  async decode(plan, context) {
    const decoded = await decodePictures(plan, context, { hasMarkers: true, densityRemedy: "use SVG" });
    return { ...decoded, warnings: [...decoded.warnings, ...lostDetailWarnings(plan, decoded.pictures)] };
  },

  transform(decoded, { sources, options }) {
    const { densities } = decoded;
    const highest = Math.max(...densities);
    const pictures = mapOrEveryError(decoded.pictures, (picture, at): Picture => {
      const { path } = sources[at].files[0];
      const buffer = picture.override?.sdf ? BUFFER : 0;
      const stretching = stretchingOf(picture, buffer, path);
      const width = picture.width + 2 * buffer;
      const height = picture.height + 2 * buffer;
      if (Math.max(width, height) * highest > options.maxSize) {
        throw new PolymerError(
          "source",
          `${path} is ${width * highest}×${height * highest} at ${highest}×, and does not fit a sheet of maxSize ${options.maxSize}. Scale it down with \`size\`.`,
        );
      }
      if (buffer === 0) return { ...picture, stretching };
      const bitmaps = picture.bitmaps.map((bitmap, index) => distanceField(bitmap, densities[index]));
      return { ...picture, width, height, bitmaps, stretching, isExact: true };
    });
    return { ...decoded, pictures };
  },

  layOut(grouped, plan) {
    const layout = layOutGroups(grouped, plan);
    if (layout.pages.length > 1) {
      throw new PolymerError(
        "limit",
        `The map sprite "${plan.name}" does not fit one sheet of maxSize ${plan.options.maxSize}, and a map reads only one. Split it into several sprites, or raise maxSize.`,
      );
    }
    const placements = layout.placements.map(({ frame }, at) => {
      return { frame, stretching: grouped.pictures[at].stretching };
    });
    return { ...layout, placements };
  },
};

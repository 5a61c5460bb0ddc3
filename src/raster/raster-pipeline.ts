import type { Pipeline } from "../pipeline.js";
import { type Grouped, groupPictures, layOutGroups, type RasterLayout } from "./arrange.js";
import { decodePictures, type Pictures } from "./decode/pictures.js";
import { encodePages } from "./encode/pages.js";

/** The stages of a plain raster sheet. Other kinds of sprite swap some of them for their own. */
export const RASTER_PIPELINE = {
  decode: decodePictures,
  reduceColours: groupPictures,
  layOut: layOutGroups,
  encode: encodePages,
} satisfies Pipeline<Pictures, RasterLayout, Pictures, Grouped>;

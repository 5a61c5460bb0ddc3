import { bitmapOf } from "../../pixels/canvas.js";
import type { RasterSheetFormat } from "./sheet-format.js";
import { writeWithSharp } from "./with-sharp.js";

/** Colour keeps its full resolution, since icons have hard edges. */
const FULL_COLOUR = { chromaSubsampling: "4:4:4" };

export const AVIF: RasterSheetFormat = {
  label: "AVIF",
  extensions: [".avif"],
  mediaType: "image/avif",
  maxSide: 16_383,
  withText(sheet, _keyword, words) {
    const text = Buffer.from(words);
    const boxHeader = Buffer.from("....free");
    boxHeader.writeUInt32BE(boxHeader.length + text.length);
    return Buffer.concat([sheet, boxHeader, text]);
  },
  encodeExact: (canvas, { effort, background }) =>
    writeWithSharp(bitmapOf(canvas, background), (image) =>
      image.avif({ ...FULL_COLOUR, effort: effort || 0, lossless: true }),
    ),
  lossy: {
    defaultQuality: 70,
    encode: (sheet, quality, effort) =>
      writeWithSharp(sheet, (image) => image.avif({ ...FULL_COLOUR, effort, quality })),
  },
};

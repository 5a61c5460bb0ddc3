import { inserted, type RasterSheetFormat } from "./sheet-format.js";
import { writeWithSharp } from "./with-sharp.js";

export const JPEG: RasterSheetFormat = {
  label: "JPEG",
  extensions: [".jpg", ".jpeg"],
  mediaType: "image/jpeg",
  isOpaque: true,
  withText(sheet, _keyword, words) {
    const text = Buffer.from(words);
    const commentHeader = Buffer.from([0xff, 0xfe, 0, 0]);
    commentHeader.writeUInt16BE(text.length + 2, 2);
    return inserted(sheet, 2, commentHeader, text);
  },
  lossy: {
    defaultQuality: 85,
    // Colour keeps its full resolution, since icons have hard edges.
    encode: (sheet, quality, effort) =>
      writeWithSharp(sheet, (image) =>
        image.removeAlpha().jpeg({ quality, mozjpeg: effort > 0, chromaSubsampling: "4:4:4" }),
      ),
  },
};

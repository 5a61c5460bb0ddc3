import { chunkBytes } from "../png/chunks.js";
import { exactPng, reducedPng } from "../png/encode.js";
import { inserted, type RasterSheetFormat } from "./sheet-format.js";

/** The chunk that ends every PNG is this long. */
const END_BYTES = 12;

export const PNG: RasterSheetFormat = {
  label: "PNG",
  extensions: [".png"],
  mediaType: "image/png",
  withText(sheet, keyword, words) {
    const text = words.trimEnd();
    const isAscii = Buffer.byteLength(text) === text.length;
    // After its keyword, an iTXt chunk has four more fields, which are left empty.
    const data = Buffer.from(keyword + "\0".repeat(isAscii ? 1 : 5) + text);
    return inserted(sheet, sheet.length - END_BYTES, ...chunkBytes({ type: isAscii ? "tEXt" : "iTXt", data }));
  },
  encodeExact: exactPng,
  reduced: { encode: reducedPng },
};

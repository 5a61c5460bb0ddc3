import type { EncodedSheet } from "../model.js";
import { svgInUrl } from "../support/escape.js";
import { asBuffer } from "../support/text.js";
import { SHEET_FORMATS } from "./sheet/table.js";

export const SVG_URI_START = "data:image/svg+xml,";

export function dataUri({ format, data }: Pick<EncodedSheet, "format" | "data">): string {
  if (format === "svg") return SVG_URI_START + svgInUrl(asBuffer(data).toString().trim());
  return `data:${SHEET_FORMATS[format].mediaType};base64,${asBuffer(data).toString("base64")}`;
}

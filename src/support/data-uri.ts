import { type EncodedSheet, MEDIA_TYPES } from "../model.js";
import { svgInUrl } from "./escape.js";
import { asBuffer } from "./text.js";

export const SVG_URI_START = "data:image/svg+xml,";

export function dataUri({ format, data }: Pick<EncodedSheet, "format" | "data">): string {
  if (format === "svg") return SVG_URI_START + svgInUrl(asBuffer(data).toString().trim());
  return `data:${MEDIA_TYPES[format]};base64,${asBuffer(data).toString("base64")}`;
}

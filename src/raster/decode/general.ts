import { type OpenImage, toBitmap } from "../bitmap.js";
import { loadSharp } from "../../support/sharp.js";
import { type ColourSpace, convertToSrgb } from "../png/colour.js";

/** What the caller knows of a PNG and sharp does not tell. */
export interface Known {
  animated?: boolean;
  hasProfile?: boolean;
  colourSpace?: ColourSpace;
}

/** The general path: any format, upright and in sRGB. It takes bytes, since sharp caches stale pixels by path. */
export async function openWithSharp(data: Uint8Array, path: string, known: Known = {}): Promise<OpenImage> {
  const sharp = await loadSharp();
  // Browsers show files that only make a decoder warn. The limit on pixels is ours to check and to word.
  const options = { failOn: "error", autoOrient: true, limitInputPixels: false } as const;
  const { autoOrient: size, icc, pages = 1, format, depth } = await sharp(data, options).metadata();

  const warnings: string[] = [];
  if (known.animated || (pages > 1 && format !== "tiff"))
    warnings.push(`${path} is animated; its first frame is used.`);
  const brokenProfile = icc ? !isWholeProfile(icc) : Boolean(known.hasProfile);
  if (brokenProfile) warnings.push(`${path} has a broken colour profile; its colours are taken as sRGB.`);

  return {
    ...size,
    warnings,
    async decode() {
      let image = sharp(data, { ...options, ignoreIcc: brokenProfile });
      // Left to itself, sharp hands over a 16-bit image with a profile in Display P3.
      if (icc && !brokenProfile && depth === "ushort") image = image.withIccProfile("srgb");
      const raw = await image.toColourspace("srgb").ensureAlpha().raw().toBuffer({ resolveWithObject: true });
      if (known.colourSpace) convertToSrgb(raw.data, known.colourSpace);
      return toBitmap(raw.data, raw.info.width, raw.info.height);
    },
  };
}

/** Checks the ICC header's signature and length, and that every tag lies inside the profile. */
function isWholeProfile(icc: Buffer): boolean {
  if (icc.length < 132 || icc.toString("latin1", 36, 40) !== "acsp" || icc.readUInt32BE(0) > icc.length) return false;
  const tableEnd = 132 + icc.readUInt32BE(128) * 12;
  if (tableEnd === 132 || tableEnd > icc.length) return false;
  for (let tag = 132; tag < tableEnd; tag += 12) {
    if (icc.readUInt32BE(tag + 4) + icc.readUInt32BE(tag + 8) > icc.length) return false;
  }
  return true;
}

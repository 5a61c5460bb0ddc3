import { toBitmap } from "../../pixels/bitmap.js";
import { loadSharp } from "../../support/sharp.js";
import { asBuffer } from "../../support/text.js";
import { convertToSrgb, type Described, describedByCodes } from "../png/colour.js";
import type { OpenImage } from "./source-format.js";

/** What a format's reader knows of a file, and sharp does not tell. */
export interface Known extends Described {
  /** Default: it is if it has several pages. */
  animated?: boolean;
  hasProfile?: boolean;
  ignoresOrientation?: boolean;
  /** The file with a frame put before its own, if it needs one. */
  padded?: Uint8Array;
  /** Reads how the colours are described, for a file that turns out to have no ICC profile. */
  withoutProfile?(data: Buffer): Described;
}

/** Opens any raster format, upright and in sRGB. It takes bytes, since sharp caches stale pixels by path. */
export async function openWithSharp(file: Uint8Array, path: string, known: Known = {}): Promise<OpenImage> {
  const sharp = await loadSharp();
  const data = known.padded ?? file;
  const page = known.padded ? 1 : 0;
  // Browsers show files that only make a decoder warn. The limit on pixels is ours to check and to word.
  const options = { failOn: "error", autoOrient: !known.ignoresOrientation, limitInputPixels: false, page } as const;
  const { autoOrient: upright, width, height, icc, pages = 1, depth } = await sharp(data, options).metadata();
  const described = !icc && known.withoutProfile ? known.withoutProfile(asBuffer(data)) : known;
  const { colourSpace, isFirst, isUnknown } = described;

  const warnings: string[] = [];
  if (known.animated ?? pages > page + 1) warnings.push(`${path} is animated; its first frame is used.`);
  const brokenProfile = !isFirst && (icc ? !isWholeProfile(icc) : Boolean(known.hasProfile));
  if (brokenProfile) warnings.push(`${path} has a broken colour profile; its colours are taken as sRGB.`);
  if (isUnknown)
    warnings.push(`${path} is HDR, or in a rare colour space; its colours are taken as sRGB. Export it in sRGB.`);
  const ignoreIcc = brokenProfile || Boolean(isFirst);

  return {
    ...(options.autoOrient ? upright : { width, height }),
    warnings,
    async decode() {
      let image = sharp(data, { ...options, ignoreIcc });
      // Left to itself, sharp hands over a 16-bit image with a profile in Display P3.
      if (icc && !ignoreIcc && depth === "ushort") image = image.withIccProfile("srgb");
      const raw = await image.toColourspace("srgb").ensureAlpha().raw().toBuffer({ resolveWithObject: true });
      const rgba = firstFourChannels(raw.data, raw.info.channels);
      if (colourSpace) convertToSrgb(rgba, colourSpace);
      return toBitmap(rgba, raw.info.width, raw.info.height);
    },
  };
}

/** The `colr` box is among the properties, which end before the coded image starts. */
export function describedInAvif(data: Buffer): Described {
  const properties = data.indexOf("ipco");
  const colour = data.indexOf("colrnclx");
  const isProperty = properties >= 4 && colour > properties && colour < properties + data.readUInt32BE(properties - 4);
  return isProperty ? describedByCodes(data.readUInt16BE(colour + 8), data.readUInt16BE(colour + 10), "avif") : {};
}

/** A TIFF may have more, such as a saved selection. */
function firstFourChannels(samples: Buffer, channels: number): Buffer {
  if (channels === 4) return samples;
  const rgba = Buffer.alloc((samples.length / channels) * 4);
  for (let at = 0; at < rgba.length; at++) rgba[at] = samples[(at >> 2) * channels + (at & 3)];
  return rgba;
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

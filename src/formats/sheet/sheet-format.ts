import type { Bytes, Memo } from "../../model.js";
import type { Bitmap } from "../../pixels/bitmap.js";
import type { Canvas } from "../../pixels/canvas.js";

/** A type of file that sheets are written in. */
export interface SheetFormat {
  /** What messages call it. */
  label: string;
  /** The endings of a target that ask for it, in lower case. */
  extensions: string[];
  mediaType: string;
}

/** A sheet format that holds pixels. It needs `encodeExact`, or `lossy`, or both. */
export interface RasterSheetFormat extends SheetFormat {
  /** The most pixels that a side can have, where that is fewer than `maxSize` may ask for. */
  maxSide?: number;
  /** It has no transparency, so sources are shown over the `background` option. */
  isOpaque?: true;
  /** Adds a text that decoders pass over: Polymer's signature, or a licence. */
  withText(sheet: Bytes, keyword: "Software" | "Copyright", text: string): Bytes;
  encodeExact?(canvas: Canvas, settings: EncodeSettings): Promise<Uint8Array>;
  /** For a format that is smaller when the sources have fewer colours. */
  reduced?: {
    /** `palette` has the canvas's colours, if there are at most 256. */
    encode(canvas: Canvas, palette: Int32Array | undefined, settings: EncodeSettings): Promise<Uint8Array>;
    /** Its bytes for per-source palettes, as a share of what an estimate by deflate says. Default 1. */
    perSourceShare?: number;
  };
  /** For a format with a lossy mode of its own. */
  lossy?: LossyMode;
}

export interface LossyMode {
  /** With none, it is lossy only if the `quality` option is set. */
  defaultQuality?: number;
  encode(sheet: Bitmap, quality: number, effort: number): Promise<Uint8Array>;
}

export interface EncodeSettings {
  /** From 0 to 6, or `false` for as soon as can be. */
  effort: number | false;
  /** True when no other sheet is being built, so that a thread would gain nothing. */
  alone: boolean;
  /** The colour to put behind the sheet, if it has to be opaque. */
  background?: number[];
  /** The colours under zero alpha matter, and may not be changed to save bytes. */
  keepsClearColours?: boolean;
  memo?: Memo;
}

/** The file with more bytes put in at an offset. */
export function inserted(file: Bytes, offset: number, ...parts: Uint8Array[]): Bytes {
  return Buffer.concat([file.subarray(0, offset), ...parts, file.subarray(offset)]);
}

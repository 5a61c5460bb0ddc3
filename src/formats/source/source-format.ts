import type { DecodedFrame, FrameMarks, Size, Stretching } from "../../model.js";
import type { Bitmap } from "../../pixels/bitmap.js";

/** A type of file that sources can be. */
export interface SourceFormat {
  /** In lower case. Messages give it in capitals. */
  name: string;
  /** Patterns pass over files with other endings. Which format a file has is told by `matches`. */
  extensions: string[];
  mediaType: string;
  /** Whether a file has this format. `head` is its first bytes as Latin-1. */
  matches(head: string, data: Uint8Array): boolean;
  /** Opens the image, or the first frame of an animation. */
  open(data: Uint8Array, path: string, settings: OpenSettings): OpenImage | Promise<OpenImage>;
  /** Decodes every frame, or gives undefined if there is only one. `reserve` throws if so many pixels are too many. */
  readFrames?(data: Uint8Array, path: string, reserve: (pixels: number) => void): Promise<AnimationFrame[] | undefined>;
  /** An editor's own format. Where a picture of the same name was exported beside it, that is the source. */
  isWorkingFile?: true;
}

export interface AnimationFrame extends DecodedFrame {
  marks?: FrameMarks;
}

export interface OpenSettings {
  /** Take an SVG's `mapbox-*` elements as measurements, and do not draw them. */
  hasMarkers?: boolean;
}

/** An image whose size is known and whose pixels are not yet in memory. */
export interface OpenImage extends Size {
  vector?: Vector;
  warnings: string[];
  decode(size: Size): Bitmap | Promise<Bitmap>;
}

/** An image that draws at any size. Its own size is exact, in CSS pixels. */
export interface Vector extends Size {
  /** With `hasMarkers`: what its markers say, when it is drawn in this box. */
  stretchingAt?(box: VectorBox): Promise<Stretching>;
  draw(box: VectorBox, density: number): Promise<Bitmap>;
}

/** The CSS pixels that a vector fills, and how much it is scaled by. Each side is within a pixel of its own. */
export interface VectorBox extends Size {
  scale: number;
}

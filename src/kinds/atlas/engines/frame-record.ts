import { isSignedJson } from "../../../compile/signature.js";
import type { Owner, PlacedSource } from "../../../model.js";

/** What PixiJS and Phaser both read of a frame, in the pixels of a sheet. Its size is upright, even when it is turned. */
export function frameRecord({ frame, override }: PlacedSource, density: number): object {
  const { sourceSize = frame, offset = { x: 0, y: 0 } } = frame;
  const at = (length: number): number => Math.round(length * density);
  const size = { w: Math.max(1, at(frame.width)), h: Math.max(1, at(frame.height)) };
  return {
    frame: { x: at(frame.x), y: at(frame.y), ...size },
    rotated: Boolean(frame.turned),
    trimmed: frame.sourceSize !== undefined,
    spriteSourceSize: { x: at(offset.x), y: at(offset.y), ...size },
    sourceSize: { w: Math.max(1, at(sourceSize.width)), h: Math.max(1, at(sourceSize.height)) },
    anchor: override?.anchor && { x: override.anchor[0], y: override.anchor[1] },
  };
}

/** Players fetch these files, so they have no white space. */
export function dataFile(path: string, value: object): { path: string; data: string; ownerOf(found: string): Owner } {
  return {
    path,
    data: `${JSON.stringify(value)}\n`,
    ownerOf: (found) => (isSignedJson(found) ? "polymer" : "someone else"),
  };
}

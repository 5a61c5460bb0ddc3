import { signedJson, toJsonLines } from "../../../compile/signed-json.js";
import type { OutputFile, PlacedSource } from "../../../model.js";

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

/** `recordKey` is the first key of each frame or animation in it. */
export function dataFile(path: string, value: object, recordKey: string): OutputFile {
  return signedJson(path, value, { print: (signed) => toJsonLines(signed, recordKey) });
}

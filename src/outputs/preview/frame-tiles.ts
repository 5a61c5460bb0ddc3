import type { Sprite } from "../../compile/compile.js";
import type { Frame, PlacedSource, Sheet, Size } from "../../model.js";
import { maxOf } from "../../support/order.js";
import { count } from "../../support/words.js";
import { animationsOf } from "../animations.js";
import { backgroundSizeOf, positionOf } from "../css/background.js";
import type { Tile } from "./preview-page.js";

/** For an animation that came with no timing. */
const FRAME_MS = 1000 / 12;

/** The attribute that gives an element a sheet as its background. */
export type SheetAttribute = (sheet: Sheet) => string;

/** For a sprite with no classes: its animations, playing, and then each frame within its source's size. */
export function frameTiles({ sources, pages, options }: Sprite, attributeOf: SheetAttribute): Tile[] {
  const sharpest = pages.map(({ sheets }) => sheets.findLast(({ format }) => format === sheets[0].format) as Sheet);
  const tile = (name: string, frames: PlacedSource[]): Tile => {
    const [width, height] = (["width", "height"] as const).map((side) =>
      maxOf(frames, ({ frame }) => (frame.sourceSize ?? frame)[side]),
    );
    const isAnimation = frames.length > 1;
    const isField = frames[0].override?.sdf;
    const look = options.kind.isPixelArt?.(options) ? "pixels" : isField ? "sdf" : "";
    const times = isAnimation ? ` data-play="${frames.map(({ duration }) => Math.round(duration ?? FRAME_MS))}"` : "";
    const drawn = frames.map(({ frame }, at) =>
      frameMarkup(
        frame,
        { width, height },
        pages[frame.page],
        attributeOf(sharpest[frame.page]) + (at > 0 ? " hidden" : ""),
      ),
    );
    return {
      label: isAnimation ? `▶ ${name}` : name,
      about: isAnimation ? count(frames.length, "frame") : `${width}×${height}${isField ? " · SDF" : ""}`,
      copy: name,
      icon: `<span data-source="${look}"${times} style="width:${width}px;height:${height}px">${drawn.join("")}</span>`,
      size: { width, height },
    };
  };
  return [
    ...animationsOf(sources).map(([name, frames]) => tile(name, frames)),
    ...sources.map((source) => tile(source.name, [source])),
  ];
}

/** A frame as its source had it, in a box of any size with the proportions of `box`. */
export function frameMarkup(frame: Frame, box: Size, page: Size, attributes: string): string {
  const { width, height, turned, offset = { x: 0, y: 0 } } = frame;
  const lying = turned ? { ...frame, width: height, height: width } : frame;
  const share = (pixels: number, side: keyof Size): string => `${Number(((100 * pixels) / box[side]).toFixed(4))}%`;
  const style = [
    `left:${share(offset.x, "width")}`,
    `top:${share(offset.y + (turned ? height : 0), "height")}`,
    `width:${share(lying.width, "width")}`,
    `height:${share(lying.height, "height")}`,
    `background-position:${positionOf(lying, page, "%").join(" ")}`,
    `background-size:${backgroundSizeOf(lying, { ...page, sheets: [] }, "%")}`,
    ...(turned ? ["rotate:-90deg"] : []),
  ];
  return `<i ${attributes} style="${style.join(";")}"></i>`;
}

import type { Sprite } from "../../compile/compile.js";
import type { PlacedSource, Sheet } from "../../model.js";
import { maxOf } from "../../support/order.js";
import { animationsOf } from "../animations.js";
import type { Tile } from "./preview-page.js";

/** For an animation that came with no timing. */
const FRAME_MS = 1000 / 12;
/** A frame is shown no larger than this. */
const STAGE = 84;

/** The sheets that `frameTiles` draws from, each written once. `key` tells one sprite's from another's. */
export function sheetImages({ pages }: Sprite, key: number, uriOf: (sheet: Sheet) => string): string {
  const images = pages.map(({ width, height, sheets }, page) => {
    const sharpest = sheets.findLast(({ format }) => format === sheets[0].format) as Sheet;
    return `<image id="sheet-${key}-${page}" width="${width}" height="${height}" href="${uriOf(sharpest)}"/>`;
  });
  return `<svg width="0" height="0" style="position:absolute"><defs>${images.join("")}</defs></svg>`;
}

/** For a sprite with no classes: its animations, playing, and then each frame within its source's size. */
export function frameTiles(sprite: Sprite, key: number): Tile[] {
  const stage = (frames: PlacedSource[]): string => {
    const [width, height] = (["width", "height"] as const).map((side) =>
      maxOf(frames, ({ frame }) => (frame.sourceSize ?? frame)[side]),
    );
    const scale = Math.min(1, STAGE / width, STAGE / height);
    const times =
      frames.length > 1 ? ` data-play="${frames.map(({ duration }) => Math.round(duration ?? FRAME_MS))}"` : "";
    const size = `width="${Math.ceil(width * scale)}" height="${Math.ceil(height * scale)}" viewBox="0 0 ${width} ${height}"`;
    const drawn = frames.map((frame, at) => `<g${at > 0 ? ' display="none"' : ""}>${upright(frame, key)}</g>`);
    return `<svg ${size} data-source${sprite.options.atlas?.pixelArt ? '="pixels"' : ""}${times}>${drawn.join("")}</svg>`;
  };
  return [
    ...animationsOf(sprite.sources).map(([name, frames]) => ({
      label: `▶ ${name}`,
      copy: name,
      icon: stage(frames),
    })),
    ...sprite.sources.map((source) => ({ label: source.name, copy: source.name, icon: stage([source]) })),
  ];
}

/** A frame as its source had it, given markup that draws its page. */
export function frameMarkup({ frame }: PlacedSource, page: string): string {
  const { x, y, width, height, turned, offset = { x: 0, y: 0 } } = frame;
  const [across, down] = turned ? [height, width] : [width, height];
  const back = turned ? ` translate(0 ${height}) rotate(-90)` : "";
  return `<g transform="translate(${offset.x} ${offset.y})${back}"><svg width="${across}" height="${down}" viewBox="${x} ${y} ${across} ${down}">${page}</svg></g>`;
}

function upright(source: PlacedSource, key: number): string {
  return frameMarkup(source, `<use href="#sheet-${key}-${source.frame.page}"/>`);
}

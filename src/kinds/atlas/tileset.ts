// `layout: "grid"`: equal frames in order, as Tiled and Phaser read them.
import type { Sprite } from "../../compile/compile.js";
import { PolymerError } from "../../errors.js";
import { frameOf, roundUp } from "../../layout/boxes.js";
import type { TextureOptions } from "../../layout/textures.js";
import type { Frame, Tileset } from "../../model.js";
import type { PipelinePlan } from "../../pipeline.js";
import type { Picture } from "../../pixels/picture.js";
import type { StaticImage } from "./animated-files.js";
import { atlasSettings } from "./atlas-options.js";
import { type Packing, textureOptions } from "./pack-frames.js";

/** A tileset that was cut from one ready-made sheet keeps its columns. */
export function layOutTileset(
  pictures: Picture[],
  images: StaticImage[],
  texture: TextureOptions,
  plan: PipelinePlan,
): Packing {
  const [{ width, height }] = pictures;
  const odd = pictures.find((picture) => picture.width !== width || picture.height !== height);
  if (odd) {
    throw new PolymerError(
      "source",
      `The tiles of "${plan.name}" differ in size: "${pictures[0].name}" is ${width}×${height}, and "${odd.name}" is ${odd.width}×${odd.height}. ` +
        'Make them equal, cut a sheet of them with the `grid` override, or remove `layout: "grid"`.',
    );
  }
  const { margin, spacing } = gapsOf(texture);
  const isOneSheet = images.every(({ source }) => source === images[0].source);
  const columns =
    atlasSettings(plan.options).columns ?? ((isOneSheet && images[0].columns) || Math.ceil(Math.sqrt(pictures.length)));
  const sideOf = (count: number, tile: number): number => 2 * margin + count * (tile + spacing) - spacing;
  const page = { width: sideOf(columns, width), height: sideOf(Math.ceil(pictures.length / columns), height) };
  if (Math.max(page.width, page.height) > texture.maxSize) {
    throw new PolymerError(
      "limit",
      `The tileset "${plan.name}" would be ${page.width}×${page.height}, and has to be one page of maxSize ${plan.options.maxSize}. Change \`columns\`, or raise \`maxSize\`.`,
    );
  }
  if (width % texture.step !== 0 || height % texture.step !== 0) {
    throw new PolymerError(
      "config",
      `The tiles of "${plan.name}" are ${width}×${height}, and its \`densities\` and \`mipmaps\` need multiples of ${texture.step}. Lower those.`,
    );
  }

  const frames = new Map<Picture, Frame>();
  const placed = pictures.map((picture, at) => {
    const [x, y] = [
      margin + (at % columns) * (width + spacing),
      margin + Math.floor(at / columns) * (height + spacing),
    ];
    frames.set(picture, frameOf({ box: picture, x, y }, 0));
    // Tiles meet edge to edge, so a colour has to become the same colour in them all.
    return { x, y, box: { ...picture, stableIn: [plan.name] } };
  });
  return { pages: [{ ...page, extrude: margin, placed }], frames };
}

/** The figures to give Tiled and Phaser, in the pixels of the first sheet. */
export function tilesetOf(sprite: Sprite): Tileset | undefined {
  const { options, sources, pages } = sprite;
  if (atlasSettings(options).layout !== "grid") return undefined;
  const [{ width, sheets }] = pages;
  const { margin, spacing } = gapsOf(
    textureOptions(
      sprite,
      sheets.map(({ density }) => density),
    ),
  );
  const [{ frame }] = sources;
  const [tileWidth, tileHeight, inPixels, between] = [frame.width, frame.height, margin, spacing].map(
    (length) => length * sheets[0].density,
  );
  const columns = (width - 2 * margin + spacing) / (frame.width + spacing);
  return { tileWidth, tileHeight, margin: inPixels, spacing: between, columns };
}

function gapsOf({ margin, padding, step }: TextureOptions): { margin: number; spacing: number } {
  return { margin: roundUp(margin, step), spacing: 2 * roundUp(margin, step) + roundUp(padding, step) };
}

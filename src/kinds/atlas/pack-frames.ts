import type { SheetOptions } from "../../config/options.js";
import { PolymerError } from "../../errors.js";
import { frameOf, type LaidPage, roundUp } from "../../layout/boxes.js";
import { stepFor } from "../../layout/lay-out.js";
import { largestBox, layOutTextures, type TextureBox, type TextureOptions } from "../../layout/textures.js";
import type { Frame, Memo } from "../../model.js";
import type { PipelinePlan } from "../../pipeline.js";
import { pixelHash } from "../../pixels/bitmap.js";
import type { Picture } from "../../pixels/picture.js";
import { checkLayoutPixels, type RasterPage } from "../../raster/arrange.js";
import { contentHash } from "../../support/hash.js";
import { memoised } from "../../support/memo.js";
import { groupBy } from "../../support/order.js";
import { atlasSettings } from "./atlas-options.js";
import { GAME_ENGINES } from "./engines/table.js";
import { overhangOf, rotated } from "./trim.js";

export interface Packing {
  /** Each has its distinct pictures, rotated as they lie on it. */
  pages: Omit<RasterPage, "group">[];
  frames: Map<Picture, Frame>;
}

/** Pictures that are equal in every pixel, and so are stored once. */
interface Duplicates extends TextureBox {
  pictures: Picture[];
}

/** Packs the pictures into the least area, and rotates those that fit better so. */
export function packFrames(pictures: Picture[], densities: number[], plan: PipelinePlan, memo?: Memo): Packing {
  const laid = layOutDistinct(pictures, densities, plan, memo);
  checkLayoutPixels(plan.name, laid, densities);

  const frames = new Map<Picture, Frame>();
  const { margin, step } = textureOptions(plan, densities);
  const extrude = roundUp(margin, step);
  const pages = laid.map(({ width, height, placed }, page) => {
    const distinct = placed.map((place) => {
      const { pictures: equals } = place.box;
      for (const picture of equals) frames.set(picture, frameOf({ ...place, box: picture }, page));
      const stableIn = [...new Set(equals.flatMap(({ animation }) => animation ?? []))];
      const stored = place.rotated ? rotated(equals[0]) : equals[0];
      return { x: place.x, y: place.y, box: { ...stored, stableIn, isExact: equals.some(({ isExact }) => isExact) } };
    });
    return { width, height, extrude, placed: distinct };
  });
  return { pages, frames };
}

export function textureOptions(
  { name, options }: Pick<PipelinePlan, "name" | "options">,
  densities: number[],
): TextureOptions {
  const { extrude, powerOfTwo, mipmaps } = atlasSettings(options);
  const oddDensity = densities.find((density) => !Number.isInteger(Math.log2(density)));
  if (powerOfTwo && oddDensity) {
    throw new PolymerError(
      "config",
      `Atlas "${name}" has \`powerOfTwo\`, which its ${oddDensity}× sheet cannot keep. Use densities such as [1, 2].`,
    );
  }
  // One pixel of the smallest mipmap. No frame may share one with another, nor lie across them differently.
  const step = stepFor(densities) * 2 ** mipmaps;
  return {
    padding: options.padding,
    margin: mipmaps > 0 ? Math.max(extrude, step) : extrude,
    powerOfTwo,
    step,
    maxSize: Math.floor(options.maxSize / Math.max(...densities)),
  };
}

/** Refuses a picture that fits no page, or whose nine-slice borders overlap. */
export function checkFrame(picture: Picture, path: string, texture: TextureOptions, { maxSize }: SheetOptions): void {
  const { width, height, override } = picture;
  const largest = Math.max(0, largestBox(texture));
  if (Math.max(width, height) > largest) {
    throw new PolymerError(
      "source",
      `${path} is ${width}×${height}, and a page of maxSize ${maxSize} holds frames of up to ${largest} px, ` +
        "counting extrusion and the highest density. Scale it down, or raise maxSize.",
    );
  }
  const [left, top, right, bottom] = override?.borders ?? [0, 0, 0, 0];
  if (left + right > width || top + bottom > height) {
    throw new PolymerError(
      "config",
      `The \`borders\` of ${path}, [${override?.borders?.join(", ")}], overlap in its ${width}×${height}. Make them thinner.`,
    );
  }
}

function layOutDistinct(
  pictures: Picture[],
  densities: number[],
  plan: PipelinePlan,
  memo?: Memo,
): LaidPage<Duplicates>[] {
  const settings = atlasSettings(plan.options);
  const engine = GAME_ENGINES[settings.engine];
  const mayRotate = ({ override }: Picture): boolean => (override?.rotate ?? settings.rotate) && !override?.borders;
  const tooLarge = (animation: string): never => {
    throw new PolymerError(
      "config",
      `The animation "${animation}" does not fit one page of maxSize ${plan.options.maxSize}, and ${engine.label} finds ` +
        "an animation's frames on one page only. Raise `maxSize`, make the frames smaller, or set `animations: false`.",
    );
  };

  /** Pictures of one group share a page. */
  const lay = (groupOf: (picture: Picture) => string | undefined): LaidPage<Duplicates>[] => {
    const keyOf = (picture: Picture): string =>
      settings.deduplicate
        ? JSON.stringify([picture.width, picture.bitmaps.map(pixelHash), groupOf(picture)])
        : picture.name;
    const sets = [...groupBy(pictures, keyOf).values()];
    const texture = textureOptions(plan, densities);
    const overhangs = sets.map(([picture]) => overhangOf(picture, texture));
    const boxes = sets.map((equals, index) => {
      const { left, top, right, bottom } = overhangs[index];
      const size = { width: equals[0].width - left - right, height: equals[0].height - top - bottom };
      return { index, ...size, mayRotate: equals.every(mayRotate), group: groupOf(equals[0]) };
    });
    // The search goes by sizes alone, so an edit that keeps them keeps its result.
    const laid = memoised(memo, contentHash(JSON.stringify([texture, boxes])), () =>
      layOutTextures(boxes, texture, tooLarge),
    );
    return laid.map((page) => ({
      ...page,
      placed: page.placed.map(({ box, x, y, rotated: isTurned }) => {
        const { left, top, bottom } = overhangs[box.index];
        const corner = isTurned ? { x: x - bottom, y: y - left } : { x: x - left, y: y - top };
        return { ...corner, rotated: isTurned, box: { ...box, pictures: sets[box.index] } };
      }),
    }));
  };

  const pages = lay(() => undefined);
  const isAnimated = pictures.some(({ animation }) => animation !== undefined);
  // Over several pages, a picture that two animations share may have to be on two.
  if (pages.length > 1 && isAnimated && engine.needsAnimationsOnOnePage) return lay(({ animation }) => animation);
  return pages;
}

import { reduceColours } from "../../colours/reduce.js";
import type { ColourGroup } from "../../colours/reduction.js";
import { mapOrEveryError } from "../../errors.js";
import type { Frame, Placement } from "../../model.js";
import type { Pipeline } from "../../pipeline.js";
import type { Picture } from "../../pixels/picture.js";
import type { RasterLayout } from "../../raster/arrange.js";
import { decodePictures, densitiesOf, type Pictures } from "../../raster/decode/pictures.js";
import { encodePages } from "../../raster/encode/pages.js";
import { checkNamesDiffer, splitFiles, type StaticImage } from "./animated-files.js";
import { findAnimations } from "./animations.js";
import { atlasSettings } from "./atlas-options.js";
import { withClearColours } from "./clear-colours.js";
import { isToBeTrimmed, KnownPictures } from "./known-pictures.js";
import { checkFrame, packFrames, type Packing, textureOptions } from "./pack-frames.js";
import { layOutTileset } from "./tileset.js";
import { trimmed } from "./trim.js";

interface Decoded extends Pictures {
  /** What each picture was made from. */
  images: StaticImage[];
  /** The images whose pictures an earlier build kept. Those are trimmed already. */
  recalled: Set<StaticImage>;
}

type Packed = Decoded & Packing;

export const ATLAS_PIPELINE: Pipeline<Decoded, RasterLayout, Packed, Packed & { group: ColourGroup }> = {
  async decode(plan, context) {
    const { pixelArt, bleed } = atlasSettings(plan.options);
    const densities = densitiesOf(plan.sources, plan.options.densities);
    const known = new KnownPictures(plan, densities, context.memo);
    const sources = plan.sources.map((source, at): StaticImage => ({ ...source, source: at }));
    const pictureOf = new Map(sources.map((source) => [source, known.recall(source)]));
    const recalled = new Set(sources.filter((source) => pictureOf.get(source)));

    const unknown = sources.filter((source) => !recalled.has(source));
    const { images: fresh, warnings: ofSheets } = await splitFiles({ ...plan, sources: unknown }, densities);
    const images = [...recalled, ...fresh].toSorted((a, b) => a.source - b.source);
    checkNamesDiffer(plan.name, images);

    const freshPlan = { ...plan, sources: fresh, options: { ...plan.options, densities } };
    const { pictures, warnings } = await decodePictures(freshPlan, context, {
      isPixelArt: pixelArt,
      mayBeOversized: true,
    });
    warnings.push(...ofSheets);
    for (const [at, image] of fresh.entries()) {
      const bitmaps = pictures[at].bitmaps.map((bitmap, index) =>
        bleed === "keep" ? withClearColours(bitmap, image, densities[index]) : bitmap,
      );
      pictureOf.set(image, { ...pictures[at], bitmaps: await Promise.all(bitmaps) });
    }
    return { images, recalled, densities, warnings, pictures: images.map((image) => pictureOf.get(image) as Picture) };
  },

  /** Colours are fitted to rows as they will lie on the page, and only packing tells what to rotate. So it packs too. */
  transform(decoded, plan, { memo }) {
    const { images, recalled, densities } = decoded;
    const memberships = atlasSettings(plan.options).animations ? findAnimations(plan.name, images) : undefined;
    const texture = textureOptions(plan, densities);
    const known = new KnownPictures(plan, densities, memo);
    const pictures = mapOrEveryError(images, (image, at) => {
      let picture = decoded.pictures[at];
      if (!recalled.has(image)) {
        if (isToBeTrimmed(image, plan)) picture = trimmed(picture, densities, texture.step);
        if (!image.timing) known.keep(image, picture);
      }
      checkFrame(picture, image.files[0].path, texture, plan.options);
      return { ...picture, ...memberships?.get(image) };
    });
    const isTileset = atlasSettings(plan.options).layout === "grid";
    const packing = isTileset
      ? layOutTileset(pictures, images, texture, plan)
      : packFrames(pictures, densities, plan, memo);
    return { ...decoded, pictures, ...packing };
  },

  async reduceColours(packed, { options }, { memo }) {
    const distinct = packed.pages.flatMap(({ placed }) => placed.map(({ box }) => box));
    // An atlas does not take `palettes`, so there is one group.
    const [group] = await reduceColours(distinct, options, memo);
    return { ...packed, group };
  },

  layOut({ pictures, images, pages, frames, densities, group }, { options }) {
    const { animations } = atlasSettings(options);
    const placements = pictures.map((picture, at): Placement => {
      const { name, animation, step } = picture;
      const { source, timing, tags, override } = images[at];
      const marks = tags && { override, tags: animations ? tags : undefined };
      return {
        frame: frames.get(picture) as Frame,
        name,
        source,
        animation,
        step,
        duration: timing?.duration,
        ...marks,
      };
    });
    return { pages: pages.map((page) => ({ ...page, group })), densities, placements };
  },

  encode: encodePages,
};

import { reduceColours } from "../../colours/reduce.js";
import type { ColourGroup } from "../../colours/reduction.js";
import { mapOrEveryError } from "../../errors.js";
import type { Frame, Placement } from "../../model.js";
import type { Pipeline } from "../../pipeline.js";
import type { RasterLayout } from "../../raster/arrange.js";
import { decodePictures, type Pictures } from "../../raster/decode/pictures.js";
import { encodePages } from "../../raster/encode/pages.js";
import { asStaticImages, splitAnimatedFiles, type StaticImage } from "./animated-files.js";
import { findAnimations } from "./animations.js";
import { atlasSettings } from "./atlas-options.js";
import { checkFrame, packFrames, type Packing, textureOptions } from "./pack-frames.js";
import { trimmed } from "./trim.js";

interface Decoded extends Pictures {
  /** What each picture was made from. */
  images: StaticImage[];
}

type Packed = Decoded & Packing;

export const ATLAS_PIPELINE: Pipeline<Decoded, RasterLayout, Packed, Packed & { group: ColourGroup }> = {
  async decode(plan, context) {
    const { animations, pixelArt } = atlasSettings(plan.options);
    const images = animations ? await splitAnimatedFiles(plan.name, plan.sources) : asStaticImages(plan.sources);
    const settings = { isPixelArt: pixelArt, mayBeOversized: true };
    return { ...(await decodePictures({ ...plan, sources: images }, context, settings)), images };
  },

  /** Colours are fitted to rows as they will lie on the page, and only packing tells what to rotate. So it packs too. */
  transform(decoded, plan) {
    const { images, densities } = decoded;
    const settings = atlasSettings(plan.options);
    const memberships = settings.animations ? findAnimations(plan.name, images) : undefined;
    const texture = textureOptions(plan, densities);
    const pictures = mapOrEveryError(decoded.pictures, (whole, at) => {
      const { borders, trim = settings.trim } = whole.override ?? {};
      const picture = trim && !borders ? trimmed(whole, densities, texture.step) : whole;
      checkFrame(picture, images[at].files[0].path, texture, plan.options);
      return { ...picture, ...memberships?.get(images[at]) };
    });
    return { ...decoded, pictures, ...packFrames(pictures, densities, plan) };
  },

  async reduceColours(packed, { options }, { memo }) {
    const distinct = packed.pages.flatMap(({ placed }) => placed.map(({ box }) => box));
    // An atlas does not take `palettes`, so there is one group.
    const [group] = await reduceColours(distinct, options, memo);
    return { ...packed, group };
  },

  layOut({ pictures, images, pages, frames, densities, group }) {
    const placements = pictures.map((picture, at): Placement => {
      const { name, animation, step } = picture;
      const { source, timing } = images[at];
      return { frame: frames.get(picture) as Frame, name, source, animation, step, duration: timing?.duration };
    });
    return { pages: pages.map((page) => ({ ...page, group })), densities, placements };
  },

  encode: encodePages,
};

import type { SheetOptions } from "../../config/options.js";
import type { Engine, EnginePlan } from "../../engine.js";
import { mapOrEveryError, PolymerError } from "../../errors.js";
import { frameOf, type LaidPage, roundUp } from "../../layout/boxes.js";
import { stepFor } from "../../layout/lay-out.js";
import { largestBox, layOutTextures, type TextureBox, type TextureOptions } from "../../layout/textures.js";
import type { Frame, Placement } from "../../model.js";
import { groupBy } from "../../support/order.js";
import { checkLayoutPixels, groupsOf } from "../arrange.js";
import { pixelHash } from "../bitmap.js";
import { decodePictures, type Pictures } from "../decode/pictures.js";
import type { Picture } from "../picture.js";
import { RASTER_ENGINE, type RasterLayout } from "../raster-engine.js";
import { splitAnimatedFiles, type Still } from "./animated-files.js";
import { findAnimations } from "./animations.js";
import { trimmed, turned } from "./trim.js";

interface Frames extends Pictures {
  /** What each picture was made from. */
  stills: Still[];
}

/** Pictures that are the same in every pixel, and so are stored once. */
interface Twins extends TextureBox {
  pictures: Picture[];
}

type Atlas = NonNullable<SheetOptions["atlas"]>;

/** The raster engine, with frames that are trimmed, turned and extruded, and laid out for the least area. */
export const ATLAS_ENGINE: Engine<Frames, RasterLayout> = {
  async decode(plan, context) {
    const stills: Still[] = plan.options.atlas?.animations
      ? await splitAnimatedFiles(plan.name, plan.sources)
      : plan.sources;
    return { ...(await decodePictures({ ...plan, sources: stills }, context)), stills };
  },

  transform(decoded, { name, options }) {
    const { stills, densities } = decoded;
    const atlas = options.atlas as Atlas;
    const steps = atlas.animations ? findAnimations(name, stills) : undefined;
    const sizing = textureOptions(name, options, densities);
    const pictures = mapOrEveryError(decoded.pictures, (whole, at) => {
      const { borders, trim = atlas.trim } = whole.override ?? {};
      const picture = trim && !borders ? trimmed(whole, densities, sizing.step) : whole;
      checkFrame(picture, stills[at].files[0].path, sizing, options.maxSize);
      return { ...picture, ...steps?.get(stills[at]) };
    });
    return { ...decoded, pictures };
  },

  async layOut({ pictures, densities, stills }, plan, { memo }) {
    const laid = layOutFrames(pictures, densities, plan);
    checkLayoutPixels(plan.name, laid, densities);
    const frames = new Map<Picture, Frame>();
    const extrude = roundUp((plan.options.atlas as Atlas).extrude, stepFor(densities));
    const pages = laid.map(({ width, height, placed }, page) => ({
      width,
      height,
      extrude,
      placed: placed.map((place) => {
        const { box, x, y } = place;
        for (const picture of box.pictures) frames.set(picture, frameOf({ ...place, box: picture }, page));
        const animations = [...new Set(box.pictures.flatMap(({ animation }) => animation ?? []))];
        return { x, y, box: { ...(place.turned ? turned(box.pictures[0]) : box.pictures[0]), steadyIn: animations } };
      }),
    }));

    // Colours come last here, since they are fitted to the rows as these will lie on the page.
    const [group] = await groupsOf(
      pages.flatMap(({ placed }) => placed.map(({ box }) => box)),
      plan.options,
      memo,
    );
    const sourceAt = new Map(plan.sources.map((source, at) => [source, at]));
    const placements = pictures.map((picture, at): Placement => {
      const { name, animation, step } = picture;
      const { part } = stills[at];
      return {
        frame: frames.get(picture) as Frame,
        name,
        source: part?.source ?? sourceAt.get(stills[at]),
        animation,
        step,
        duration: part?.duration,
      };
    });
    return { pages: pages.map((page) => ({ ...page, group })), densities, placements };
  },

  encode: RASTER_ENGINE.encode,
};

function textureOptions(name: string, { padding, maxSize, atlas }: SheetOptions, densities: number[]): TextureOptions {
  const { extrude, powerOfTwo } = atlas as Atlas;
  const odd = powerOfTwo ? densities.find((density) => !Number.isInteger(Math.log2(density))) : undefined;
  if (odd)
    throw new PolymerError(
      "config",
      `Atlas "${name}" has \`powerOfTwo\`, which its ${odd}× sheet cannot keep. Use densities such as [1, 2].`,
    );
  return {
    padding,
    margin: extrude,
    powerOfTwo,
    step: stepFor(densities),
    maxSize: Math.floor(maxSize / Math.max(...densities)),
  };
}

function checkFrame({ width, height, override }: Picture, path: string, sizing: TextureOptions, maxSize: number): void {
  if (Math.max(width, height) > largestBox(sizing)) {
    throw new PolymerError(
      "source",
      `${path} is ${width}×${height}, and a page of maxSize ${maxSize} holds frames of up to ${Math.max(0, largestBox(sizing))} px, counting extrusion and the highest density. Scale it down, or raise maxSize.`,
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

function layOutFrames(pictures: Picture[], densities: number[], { name, options }: EnginePlan): LaidPage<Twins>[] {
  const { engine, rotate } = options.atlas as Atlas;
  const lay = (isByAnimation: boolean): LaidPage<Twins>[] => {
    const groupOf = ({ animation }: Picture): string | undefined => (isByAnimation ? animation : undefined);
    const alike = groupBy(pictures, (picture) =>
      JSON.stringify([picture.width, picture.bitmaps.map(pixelHash), groupOf(picture)]),
    );
    const boxes = [...alike.values()].map((twins): Twins => {
      const mayTurn = twins.every(({ override }) => (override?.rotate ?? rotate) && !override?.borders);
      return { pictures: twins, width: twins[0].width, height: twins[0].height, mayTurn, group: groupOf(twins[0]) };
    });
    return layOutTextures(boxes, textureOptions(name, options, densities), (animation) => {
      throw new PolymerError(
        "config",
        `The animation "${animation}" does not fit one page of maxSize ${options.maxSize}, and PixiJS finds an animation's frames on one page only. ` +
          "Raise `maxSize`, make the frames smaller, or set `animations: false`.",
      );
    });
  };
  const pages = lay(false);
  // Over several pages, a frame that two animations share may have to be on two.
  return pages.length > 1 && engine === "pixi" && pictures.some(({ animation }) => animation !== undefined)
    ? lay(true)
    : pages;
}

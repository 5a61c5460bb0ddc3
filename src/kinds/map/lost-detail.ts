// A distance field keeps only an icon's outline. Whatever is drawn in another colour inside that is lost.
import type { PipelinePlan } from "../../pipeline.js";
import { type Picture, sharpest } from "../../pixels/picture.js";
import { listSome } from "../../support/words.js";

/** Out of 255. Two opaque colours whose lightness is this far apart draw a detail, and are not just shading. */
const CONTRAST = 128;
/** The share of the opaque pixels that each of the two has to cover. Less would warn of stray pixels. */
const MIN_SHARE = 0.03;

export function lostDetailWarnings({ name, sources }: PipelinePlan, pictures: Picture[]): string[] {
  const paths = pictures.flatMap((picture, at) =>
    picture.override?.sdf && hasContrast(picture) ? sources[at].files[0].path : [],
  );
  if (paths.length === 0) return [];
  return [
    `In "${name}", \`sdf\` keeps only the outline of ${listSome(paths)}, and so loses what is drawn in a second colour. ` +
      "Cut that detail out of the shape, or leave the icon out of `sdf`.",
  ];
}

function hasContrast(picture: Picture): boolean {
  const { data } = sharpest(picture);
  const levels: number[] = [];
  for (let at = 0; at < data.length; at += 4)
    if (data[at + 3] === 255) levels.push(0.3 * data[at] + 0.59 * data[at + 1] + 0.11 * data[at + 2]);
  const sorted = Float32Array.from(levels).toSorted();
  const margin = Math.floor(sorted.length * MIN_SHARE);
  return sorted[sorted.length - 1 - margin] - sorted[margin] >= CONTRAST;
}

import { wholePixels } from "../../model.js";
import { fileName } from "../../support/paths.js";
import { count, listSome } from "../../support/words.js";
import { bestFileFor, fileToScale, type OpenSource } from "./densities.js";

/** Warnings about raster files that have too few pixels for the highest density. `remedy` is the one besides new files. */
export function enlargementWarnings(sprite: string, sources: OpenSource[], density: number, remedy: string): string[] {
  const warnings: string[] = [];

  const notDense = sources
    .filter(({ scale }) => !scale)
    .map(({ files }) => bestFileFor(files, density))
    .filter((file) => !file.image.vector && file.density < density);
  // The frames of an animation have one path.
  const paths = [...new Set(notDense.map(({ path }) => path))];
  if (paths.length > 0) {
    const example = fileName(paths[0]).replace(/(@[\d.]+x)?(?=\.\w+$)/, `@${density}x`);
    warnings.push(
      `Sprite "${sprite}" enlarges ${count(paths.length, "source")} with no @${density}x file, which will look soft: ` +
        `${listSome(paths)}. Add files such as ${example}, or ${remedy}.`,
    );
  }

  const tooSmall = sources.flatMap((source) => {
    if (!source.scale) return [];
    const wanted = wholePixels(source, density);
    const { image, path } = fileToScale(source.files, wanted);
    return !image.vector && image.width < wanted.width && image.height < wanted.height ? path : [];
  });
  const stretched = [...new Set(tooSmall)];
  if (stretched.length > 0) {
    warnings.push(
      `Sprite "${sprite}" enlarges ${count(stretched.length, "source")} to fit \`size\`, which will look soft: ` +
        `${listSome(stretched)}. Use larger files, or SVG.`,
    );
  }
  return warnings;
}

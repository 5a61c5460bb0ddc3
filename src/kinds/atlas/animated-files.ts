import { PolymerError } from "../../errors.js";
import { frameAsFile } from "../../formats/source/frame-file.js";
import { damaged } from "../../formats/source/open.js";
import { sniff } from "../../formats/source/sniff.js";
import type { Borders, FrameMarks, Source, SourceFile, TimedFile } from "../../model.js";
import { checkLimit, LIMITS } from "../../support/limits.js";
import { cellsOf } from "./grid-cells.js";

/** A source that has one image, or one frame of an animated source. */
export interface StaticImage extends Source {
  /** The place of the source that it came from, among the plan's. */
  source: number;
  /** For a frame of an animated source: its animation, its place there, and its milliseconds. */
  timing?: { animation: string; step: number; duration?: number };
  /** Its file's further animations, by their whole names. */
  tags?: FrameMarks["tags"];
  /** For a cell of a ready-made sheet, that sheet's columns. */
  columns?: number;
}

/**
 * Puts the frames of each animated file in its place, as `fire_01`, `fire_02` and so on, and the cells of each that has
 * a `grid`, as `hero_0`, `hero_1`. Without `animations`, an animated file stays one frame.
 */
export async function splitFiles(
  sprite: string,
  sources: StaticImage[],
  densities: number[],
  animations: boolean,
): Promise<StaticImage[]> {
  let pixels = 0;
  const reserve = (more: number): void => {
    pixels += more;
    checkLimit(`Atlas "${sprite}"`, pixels, "pixels in animated files", LIMITS.spritePixels, "Split it.");
  };

  const images: StaticImage[] = [];
  for (const source of sources) {
    if (source.override?.grid) {
      const { byDensity, columns } = await cellsOf(source, source.override.grid, densities);
      for (const step of byDensity[0].keys())
        images.push({ ...frameOf(source, byDensity, step, String(step)), columns });
      continue;
    }
    const byDensity: TimedFile[][] = [];
    for (const file of source.files) byDensity.push(animations ? await framesOf(file, reserve) : [{ file }]);
    checkLengthsAgree(source, byDensity);

    const [frames] = byDensity;
    const digits = Math.max(2, String(frames.length).length);
    if (frames.length === 1) images.push(withMarks(source, frames[0]));
    else
      for (const step of frames.keys())
        images.push(frameOf(source, byDensity, step, String(step + 1).padStart(digits, "0")));
  }
  return images;
}

function frameOf(source: StaticImage, byDensity: TimedFile[][], step: number, number: string): StaticImage {
  const frame = byDensity[0][step];
  return {
    ...withMarks(source, frame),
    name: `${source.name}_${number}`,
    files: byDensity.map((own) => own[step].file),
    timing: { animation: source.name, step, duration: frame.duration },
  };
}

/** The user's override has the last word. */
function withMarks(source: StaticImage, { marks, file }: TimedFile): StaticImage {
  if (!marks) return source;
  const tags = Object.entries(marks.tags ?? {}).map(([tag, steps]) => [`${source.name}/${tag}`, steps]);
  const {
    anchor = marks.anchor,
    borders = marks.borders?.map((side) => Math.round(side / file.density)) as Borders | undefined,
  } = source.override ?? {};
  return { ...source, tags: Object.fromEntries(tags), override: { ...source.override, anchor, borders } };
}

/** A file that is not animated is its own only frame. */
async function framesOf(file: SourceFile, reserve: (pixels: number) => void): Promise<TimedFile[]> {
  if (file.frames) return file.frames;
  const data = file.read();
  try {
    const frames = await sniff(data)?.readFrames?.(data, file.path, reserve);
    if (!frames) return [{ file }];
    return await Promise.all(
      frames.map(async (frame) => ({
        file: await frameAsFile(file, frame),
        duration: frame.duration,
        marks: frame.marks,
      })),
    );
  } catch (error) {
    throw damaged(file.path, error);
  }
}

function checkLengthsAgree({ files }: Source, byDensity: TimedFile[][]): void {
  const lengths = byDensity.map(({ length }) => length);
  const other = lengths.findIndex((length) => length !== lengths[0]);
  if (other < 0) return;
  throw new PolymerError(
    "source",
    `${files[0].path} has ${lengths[0]} frames, and ${files[other].path} has ${lengths[other]}. Export one of them again.`,
  );
}

export function checkNamesDiffer(sprite: string, images: StaticImage[]): void {
  const paths = new Map<string, string>();
  for (const { name, files } of images) {
    if (paths.has(name)) {
      throw new PolymerError(
        "source",
        `${paths.get(name)} and ${files[0].path} would both have a frame named "${name}" in atlas "${sprite}". Rename one.`,
      );
    }
    paths.set(name, files[0].path);
  }
}

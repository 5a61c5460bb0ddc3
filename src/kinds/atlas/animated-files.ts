import { PolymerError } from "../../errors.js";
import { frameAsFile } from "../../formats/source/frame-file.js";
import { damaged } from "../../formats/source/open.js";
import { sniff } from "../../formats/source/sniff.js";
import type { AnimationFrame } from "../../formats/source/source-format.js";
import {
  type Borders,
  fitWithin,
  type FrameMarks,
  type Size,
  type Source,
  type SourceFile,
  type TimedFile,
} from "../../model.js";
import type { PipelinePlan } from "../../pipeline.js";
import { checkLimit, LIMITS } from "../../support/limits.js";
import { atlasSettings } from "./atlas-options.js";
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
  { name: sprite, sources, options }: Omit<PipelinePlan, "sources"> & { sources: StaticImage[] },
  densities: number[],
): Promise<{ images: StaticImage[]; warnings: string[] }> {
  const { animations } = atlasSettings(options);
  let pixels = 0;
  const reserve = (more: number): void => {
    pixels += more;
    checkLimit(`Atlas "${sprite}"`, pixels, "pixels in animated files", LIMITS.spritePixels, "Split it.");
  };

  const images: StaticImage[] = [];
  const warnings: string[] = [];
  for (const source of sources) {
    const box = source.override?.size ?? options.size;
    if (source.override?.grid) {
      const cells = await cellsOf(source, source.override.grid, { ...atlasSettings(options), densities, box });
      const { byDensity, columns } = cells;
      warnings.push(...cells.warnings);
      const [file] = source.files;
      if (isWorkingFile(file) && (await framesOf(file, box, reserve)).length > 1)
        warnings.push(`${file.path} is animated, and its \`grid\` cuts only its first frame.`);
      for (const step of byDensity[0].keys())
        images.push({ ...frameOf(source, byDensity, step, String(step)), columns });
      continue;
    }
    const byDensity: TimedFile[][] = [];
    for (const file of source.files) {
      // An editor's own file has its anchor and borders to give, even as one frame.
      const isRead = animations || isWorkingFile(file);
      byDensity.push(isRead ? (await framesOf(file, box, reserve)).slice(0, animations ? undefined : 1) : [{ file }]);
    }
    checkLengthsAgree(source, byDensity);

    const [frames] = byDensity;
    const digits = Math.max(2, String(frames.length).length);
    if (frames.length === 1) images.push(withMarks(source, frames[0]));
    else
      for (const step of frames.keys())
        images.push(frameOf(source, byDensity, step, String(step + 1).padStart(digits, "0")));
  }
  return { images, warnings };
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
function withMarks(source: StaticImage, { marks }: TimedFile): StaticImage {
  if (!marks) return source;
  const tags = Object.entries(marks.tags ?? {}).map(([tag, steps]) => [`${source.name}/${tag}`, steps]);
  const { anchor = marks.anchor, borders = marks.borders } = source.override ?? {};
  return { ...source, tags: Object.fromEntries(tags), override: { ...source.override, anchor, borders } };
}

function isWorkingFile(file: SourceFile): boolean {
  return Boolean(sniff(file.read())?.isWorkingFile);
}

/** A frame's marks, with its borders in the CSS pixels that it will be shown at. */
function marksOf(frame: AnimationFrame, density: number, box: Size | undefined): FrameMarks | undefined {
  const { marks } = frame;
  if (!marks?.borders) return marks;
  const scale = box ? fitWithin(frame, box).width / frame.width : 1 / density;
  return { ...marks, borders: marks.borders.map((side) => Math.round(side * scale)) as Borders };
}

/** A file that is not animated is its own only frame. */
async function framesOf(
  file: SourceFile,
  box: Size | undefined,
  reserve: (pixels: number) => void,
): Promise<TimedFile[]> {
  if (file.frames) return file.frames;
  const data = file.read();
  try {
    const frames = await sniff(data)?.readFrames?.(data, file.path, reserve);
    if (!frames) return [{ file }];
    return await Promise.all(
      frames.map(async (frame) => ({
        file: await frameAsFile(file, frame),
        duration: frame.duration,
        marks: marksOf(frame, file.density, box),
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

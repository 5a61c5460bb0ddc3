import { PolymerError } from "../../errors.js";
import { frameAsFile } from "../../formats/source/frame-file.js";
import { damaged } from "../../formats/source/open.js";
import { sniff } from "../../formats/source/sniff.js";
import type { Source, SourceFile, TimedFile } from "../../model.js";
import { checkLimit, LIMITS } from "../../support/limits.js";

/** A source that has one image, or one frame of an animated source. */
export interface StaticImage extends Source {
  /** The place of the source that it came from, among the plan's. */
  source: number;
  /** For a frame of an animated source: its animation, its place there, and its milliseconds. */
  timing?: { animation: string; step: number; duration?: number };
}

/** Puts the frames of each animated file in its place, as `fire_01`, `fire_02` and so on. */
export async function splitAnimatedFiles(sprite: string, sources: StaticImage[]): Promise<StaticImage[]> {
  let pixels = 0;
  const reserve = (more: number): void => {
    pixels += more;
    checkLimit(`Atlas "${sprite}"`, pixels, "pixels in animated files", LIMITS.spritePixels, "Split it.");
  };

  const images: StaticImage[] = [];
  for (const source of sources) {
    const byDensity: TimedFile[][] = [];
    for (const file of source.files) byDensity.push(await framesOf(file, reserve));
    checkLengthsAgree(source, byDensity);

    const [frames] = byDensity;
    if (frames.length === 1) {
      images.push(source);
      continue;
    }
    const digits = Math.max(2, String(frames.length).length);
    frames.forEach(({ duration }, step) => {
      images.push({
        ...source,
        name: `${source.name}_${String(step + 1).padStart(digits, "0")}`,
        files: byDensity.map((own) => own[step].file),
        timing: { animation: source.name, step, duration },
      });
    });
  }
  return images;
}

/** A file that is not animated is its own only frame. */
async function framesOf(file: SourceFile, reserve: (pixels: number) => void): Promise<TimedFile[]> {
  if (file.frames) return file.frames;
  const data = file.read();
  try {
    const frames = await sniff(data)?.readFrames?.(data, file.path, reserve);
    if (!frames) return [{ file }];
    return await Promise.all(
      frames.map(async (frame) => ({ file: await frameAsFile(file, frame), duration: frame.duration })),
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

import { PolymerError } from "../../errors.js";
import type { Source, SourceFile } from "../../model.js";
import { checkLimit, LIMITS } from "../../support/limits.js";
import { loadSharp } from "../../support/sharp.js";
import { sniff } from "../../support/sniff.js";
import { toBitmap } from "../bitmap.js";
import { scanlinesOf } from "../canvas.js";
import { withClearFirstFrame } from "../decode/gif-canvas.js";
import { damaged } from "../decode/open.js";
import { writePng } from "../png/write.js";

/** A source, or one frame of an animated one. */
export interface Still extends Source {
  /** For a frame: its source's place among the sprite's, and its own time and place in the animation. */
  part?: { source: number; animation: string; step: number; duration: number };
}

/** Browsers show a frame with no delay to speak of for this long. */
const [SHORTEST_MS, USUAL_MS] = [10, 100];

/** Puts the frames of each animated GIF or WebP in its place, as `fire_01`, `fire_02` and so on. */
export async function splitAnimatedFiles(sprite: string, sources: Source[]): Promise<Still[]> {
  const stills: Still[] = [];
  let pixels = 0;
  const count = (more: number): void =>
    checkLimit(`Atlas "${sprite}"`, (pixels += more), "pixels in animated files", LIMITS.spritePixels, "Split it.");
  for (const [at, source] of sources.entries()) {
    const films: Film[] = [];
    for (const file of source.files) films.push(await filmOf(file, count));
    const [{ frames, delays }] = films;
    const other = films.findIndex((film) => film.frames.length !== frames.length);
    if (other >= 0) {
      const [first, second] = [source.files[0].path, source.files[other].path];
      throw new PolymerError(
        "source",
        `${first} has ${frames.length} frames, and ${second} has ${films[other].frames.length}. Export one of them again.`,
      );
    }
    if (frames.length === 1) stills.push(source);
    else {
      for (const step of frames.keys()) {
        const name = `${source.name}_${String(step + 1).padStart(Math.max(2, String(frames.length).length), "0")}`;
        const part = {
          source: at,
          animation: source.name,
          step,
          duration: delays[step] > SHORTEST_MS ? delays[step] : USUAL_MS,
        };
        stills.push({ name, files: films.map((film) => film.frames[step]), override: source.override, part });
      }
    }
  }
  checkNamesDiffer(sprite, stills);
  return stills;
}

interface Film {
  frames: SourceFile[];
  delays: number[];
}

async function filmOf(file: SourceFile, count: (pixels: number) => void): Promise<Film> {
  const { path, density } = file;
  const own = file.read();
  if (sniff(own) !== "gif" && sniff(own) !== "webp") return { frames: [file], delays: [] };
  const padded = sniff(own) === "gif" ? withClearFirstFrame(own) : undefined;
  const [data, first] = padded ? [padded, 1] : [own, 0];
  const sharp = await loadSharp();
  const options = { failOn: "error", limitInputPixels: false } as const;
  try {
    const { width, height, pages: all = 1, delay = [] } = await sharp(data, options).metadata();
    const pages = all - first;
    if (pages === 1) return { frames: [file], delays: [] };
    checkLimit(path, pages, "frames", LIMITS.animationFrames, "Shorten it, or leave it out.");
    count(width * height * pages);
    const pixels = await sharp(data, { ...options, page: first, pages })
      .toColourspace("srgb")
      .ensureAlpha()
      .raw()
      .toBuffer();
    const bytes = width * height * 4;
    const frames = Array.from({ length: pages }, async (_, page): Promise<SourceFile> => {
      const bitmap = toBitmap(pixels.subarray(page * bytes, (page + 1) * bytes), width, height);
      const png = await writePng(scanlinesOf({ width, height, tiles: [{ name: path, bitmap, x: 0, y: 0 }] }), 0);
      return { path, density, size: () => png.length, hash: () => `${file.hash()} ${page}`, read: () => png };
    });
    return { frames: await Promise.all(frames), delays: delay.slice(first) };
  } catch (error) {
    throw damaged(path, error);
  }
}

function checkNamesDiffer(sprite: string, stills: Still[]): void {
  const paths = new Map<string, string>();
  for (const { name, files } of stills) {
    if (paths.has(name))
      throw new PolymerError(
        "source",
        `${paths.get(name)} and ${files[0].path} would both have a frame named "${name}" in atlas "${sprite}". Rename one.`,
      );
    paths.set(name, files[0].path);
  }
}

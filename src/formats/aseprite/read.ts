import type { Borders, FrameMarks } from "../../model.js";
import { toBitmap } from "../../pixels/bitmap.js";
import { checkLimit, LIMITS } from "../../support/limits.js";
import { sumOf } from "../../support/order.js";
import type { AnimationFrame, OpenImage } from "../source/source-format.js";
import type { Document, SliceKey, Tag } from "./document.js";
import { flatten } from "./flatten.js";
import { parseAseprite } from "./parse.js";

export function openAseprite(data: Uint8Array, path: string): OpenImage {
  const document = parseAseprite(data, path);
  const { width, height, frames } = document;
  return {
    width,
    height,
    warnings: [],
    decode: () => toBitmap(flatten(document, frames[0], budgetFor(path)), width, height),
  };
}

export function readAsepriteFrames(
  data: Uint8Array,
  path: string,
  reserve: (pixels: number) => void,
): AnimationFrame[] {
  const document = parseAseprite(data, path);
  const { width, height, frames } = document;
  checkLimit(path, frames.length, "frames", LIMITS.animationFrames, "Shorten it, or leave it out.");
  reserve(width * height * frames.length);
  const steps = sumOf(document.tags, ({ from, to }) => Math.max(0, Math.min(to + 1, frames.length) - from));
  checkLimit(path, steps, "steps in its tags", LIMITS.sources, "Remove some tags.");
  const spend = budgetFor(path);
  const tags = tagsByFrame(document);
  return frames.map((frame, at) => {
    const marks = { tags: tags[at], ...sliceMarks(document, at) };
    return { width, height, pixels: flatten(document, frame, spend), duration: frame.duration, marks };
  });
}

/** A small file can link one large cel into thousands of layers and frames. */
function budgetFor(path: string): (pixels: number) => void {
  let drawn = 0;
  return (pixels) =>
    checkLimit(path, (drawn += pixels), "pixels in all its layers", LIMITS.spritePixels, "Merge some layers.");
}

/** For each frame, the steps at which each tag shows it. Of two tags with one name, the second gets a number. */
function tagsByFrame({ frames, tags }: Document): Record<string, number[]>[] {
  const steps = frames.map(() => new Map<string, number[]>());
  const counts = new Map<string, number>();
  for (const tag of tags) {
    const count = (counts.get(tag.name) ?? 0) + 1;
    counts.set(tag.name, count);
    const name = count > 1 ? `${tag.name} ${count}` : tag.name;
    orderOf(tag, frames.length).forEach((frame, step) =>
      steps[frame].set(name, [...(steps[frame].get(name) ?? []), step]),
    );
  }
  return steps.map((own) => Object.fromEntries(own));
}

/** One round of a tag. Ping-pong leaves out the two ends on its way back, so that a loop shows each once. */
function orderOf({ from, to, isReversed, isPingPong }: Tag, frames: number): number[] {
  const forward = Array.from({ length: Math.min(to + 1, frames) - from }, (_, at) => from + at);
  const there = isReversed ? forward.toReversed() : forward;
  return isPingPong ? [...there, ...there.slice(1, -1).toReversed()] : there;
}

/** The anchor and the borders that the first slices with a pivot, and with a centre, give a frame. */
function sliceMarks({ slices, width, height }: Document, frame: number): FrameMarks {
  const keys = slices
    .flatMap((own): SliceKey | [] => own.findLast((key) => key.frame <= frame) ?? [])
    .filter((key) => key.width > 0);
  const marks: FrameMarks = {};
  for (const { x, y, pivot, centre } of keys) {
    if (pivot) marks.anchor ??= [(x + pivot.x) / width, (y + pivot.y) / height];
    if (!centre) continue;
    const [left, top] = [x + centre.x, y + centre.y];
    const borders = [left, top, width - left - centre.width, height - top - centre.height];
    marks.borders ??= borders.map((side) => Math.max(0, side)) as Borders;
  }
  return marks;
}

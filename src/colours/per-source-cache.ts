// Per-source palettes for a whole sprite: kept by content, and otherwise fitted on the threads.
import { deflateRawSync, inflateRawSync } from "node:zlib";
import type { Memo } from "../model.js";
import { areaOf, type Bitmap, lazyBitmap, pixelHash } from "../pixels/bitmap.js";
import { valueHash } from "../support/hash.js";
import { once } from "../support/once.js";
import { batchesOf, sumOf } from "../support/order.js";
import { shareWork, type Task } from "../support/threads.js";
import type { ErrorLimits } from "./limits.js";
import type { ErrorMetrics } from "./metrics.js";
import { type PerSourceSettings, reduceAnimation, reduceFamily } from "./per-source.js";
import { type ReducedImage, type Reduction, unchanged } from "./reduction.js";
import { climb } from "./stricter.js";

/** Sources that are fitted together. */
export type Job = { sources: Bitmap[] } & (
  | { as: "family" | "animation" }
  | { as: "stricter"; floors: ErrorMetrics[][]; limits: ErrorLimits }
);

/** A job's images as the cache holds them. JSON has no Infinity, so an exact image has no metrics, and no pixels. */
interface Packed {
  pixels: string;
  metrics: (ErrorMetrics | null)[];
}

/** Jobs go to a thread in batches of about this many pixels. */
const BATCH_PIXELS = 1 << 15;
/** About what one thread gets through while another starts and warms up. */
const WORTH_THREADS = 1 << 18;

export const PER_SOURCE_TASK: Task<{ jobs: Job[]; settings: PerSourceSettings }, Packed[]> = {
  name: "per-source palettes",
  run: ({ jobs, settings }) => jobs.map((job) => pack(fit(job, settings))),
};

function fit(job: Job, settings: PerSourceSettings): ReducedImage[] {
  if (job.as === "stricter") return climb(job.sources, job.floors, settings, job.limits);
  return job.as === "animation" ? reduceAnimation(job.sources, settings) : reduceFamily(job.sources, settings);
}

export async function perSourcePalettes(jobs: Job[], settings: PerSourceSettings, memo?: Memo): Promise<Reduction> {
  const entries = jobs.map((job) => {
    const sources = job.sources.map((source) => [source.width, pixelHash(source)]);
    const key = valueHash(["per-source palettes", settings, { ...job, sources }]);
    return { job, key, pixels: sumOf(job.sources, areaOf), packed: memo?.get(key) as Packed | undefined };
  });

  // Largest first, so that no thread is left alone with a big picture at the end.
  const missing = entries.filter(({ packed }) => !packed).toSorted((a, b) => b.pixels - a.pixels);
  const batches = batchesOf(missing, ({ pixels }) => pixels, BATCH_PIXELS);
  const isHeavy = sumOf(missing, ({ pixels }) => pixels) > WORTH_THREADS;
  const made = await shareWork(PER_SOURCE_TASK, batches, isHeavy, (batch) => {
    return { jobs: batch.map(({ job }) => job), settings };
  });
  made.flat().forEach((packed, at) => (missing[at].packed = packed));

  const images = new Map<Bitmap, ReducedImage>();
  for (const { job, key, packed } of entries) {
    memo?.set(key, packed);
    unpack(packed as Packed, job.sources, key).forEach((image, at) => images.set(job.sources[at], image));
  }
  return { images };
}

function pack(images: ReducedImage[]): Packed {
  const isExact = ({ metrics }: ReducedImage): boolean => metrics.quality === Infinity;
  const pixels = Buffer.concat(images.flatMap((image) => (isExact(image) ? [] : image.bitmap.data)));
  return {
    pixels: deflateRawSync(pixels, { level: 1 }).toString("base64"),
    metrics: images.map((image) => (isExact(image) ? null : image.metrics)),
  };
}

/** The pixels are inflated only if they are asked for. Until then, the job's `key` stands for them. */
function unpack({ pixels, metrics }: Packed, sources: Bitmap[], key: string): ReducedImage[] {
  const lengths = sources.map((source, at) => (metrics[at] ? areaOf(source) * 4 : 0));
  // With room to spare, zlib needs no second buffer. A fresh one starts on a word, as a bitmap's data must.
  const chunkSize = Math.max(Buffer.poolSize, sumOf(lengths, (length) => length) + 1);
  const inflated = once(() => inflateRawSync(Buffer.from(pixels, "base64"), { chunkSize }));
  let end = 0;
  return sources.map((source, at) => {
    const own = metrics[at];
    if (!own) return unchanged(source);
    const start = end;
    end += lengths[at];
    const load = (): Uint8Array => inflated().subarray(start, start + lengths[at]);
    return { bitmap: lazyBitmap(source, `${key} ${at}`, load), metrics: own };
  });
}

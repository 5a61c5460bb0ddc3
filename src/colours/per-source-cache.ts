import { deflateRawSync, inflateRawSync } from "node:zlib";
import type { Memo } from "../model.js";
import { valueHash } from "../support/hash.js";
import { batchesOf, sumOf } from "../support/order.js";
import { shareWork, type Task } from "../support/threads.js";
import { areaOf, type Bitmap, pixelHash } from "../pixels/bitmap.js";
import { EXACT, type ErrorMetrics } from "./metrics.js";
import type { Reduction, ReducedImage } from "./reduction.js";
import { type PerSourceSettings, reduceFamily } from "./per-source.js";

/** A family's images as the cache holds them. JSON has no Infinity, so an exact image has no metrics. */
interface Packed {
  pixels: string;
  metrics: (ErrorMetrics | null)[];
}

/** Families go to a thread in batches of about this many pixels. */
const BATCH_PIXELS = 1 << 15;
/** About what one thread gets through while another starts and warms up. */
const WORTH_THREADS = 1 << 18;

export const PER_SOURCE_TASK: Task<{ families: Bitmap[][]; settings: PerSourceSettings }, Packed[]> = {
  name: "per-source palettes",
  run: ({ families, settings }) => families.map((family) => pack(reduceFamily(family, settings))),
};

/** Per-source palettes for every family: from the memo where its pixels and settings are the same, else made on the threads. */
export async function perSourcePalettes(
  families: Bitmap[][],
  settings: PerSourceSettings,
  memo?: Memo,
): Promise<Reduction> {
  const entries = families.map((family) => {
    const key = valueHash(["per-source palettes", settings, family[0].width, family.map(pixelHash)]);
    return { family, key, pixels: sumOf(family, areaOf), packed: memo?.get(key) as Packed | undefined };
  });

  const missing = entries.filter(({ packed }) => !packed);
  const batches = batchesOf(missing, ({ pixels }) => pixels, BATCH_PIXELS);
  const isHeavy = sumOf(missing, ({ pixels }) => pixels) > WORTH_THREADS;
  const made = await shareWork(PER_SOURCE_TASK, batches, isHeavy, (batch) => {
    return { families: batch.map(({ family }) => family), settings };
  });
  made.flat().forEach((packed, at) => (missing[at].packed = packed));

  const images = new Map<Bitmap, ReducedImage>();
  for (const { family, key, packed } of entries) {
    memo?.set(key, packed);
    unpack(packed as Packed, family).forEach((image, at) => images.set(family[at], image));
  }
  return { images };
}

function pack(images: ReducedImage[]): Packed {
  const pixels = Buffer.concat(images.map(({ bitmap }) => bitmap.data));
  return {
    pixels: deflateRawSync(pixels, { level: 1 }).toString("base64"),
    metrics: images.map(({ metrics }) => (metrics.quality === Infinity ? null : metrics)),
  };
}

function unpack({ pixels, metrics }: Packed, family: Bitmap[]): ReducedImage[] {
  const { width, height, data: first } = family[0];
  // With room to spare, zlib needs no second buffer. A fresh one starts on a word, as a bitmap's data must.
  const chunkSize = Math.max(Buffer.poolSize, first.length * family.length + 1);
  const all = inflateRawSync(Buffer.from(pixels, "base64"), { chunkSize });
  return metrics.map((own, at) => ({
    bitmap: { width, height, data: all.subarray(at * first.length, (at + 1) * first.length) },
    metrics: own ?? EXACT,
  }));
}

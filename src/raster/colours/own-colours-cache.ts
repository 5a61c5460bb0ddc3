import { deflateRawSync, inflateRawSync } from "node:zlib";
import type { Memo } from "../../model.js";
import { valueHash } from "../../support/hash.js";
import { batchesOf, sumOf } from "../../support/order.js";
import { shareWork, type Task } from "../../support/threads.js";
import { areaOf, type Bitmap, pixelHash } from "../bitmap.js";
import { EXACT, type Looks } from "../looks.js";
import type { Colouring, Recoloured } from "./colouring.js";
import { type OwnSettings, recolourFamily } from "./own-colours.js";

/** A family's frames as the cache holds them. JSON has no Infinity, so an exact frame has no looks. */
interface Packed {
  pixels: string;
  looks: (Looks | null)[];
}

/** Families go to a thread in batches of about this many pixels. */
const BATCH_PIXELS = 1 << 15;
/** About what one thread gets through while another starts and warms up. */
const WORTH_THREADS = 1 << 18;

export const OWN_COLOURS_TASK: Task<{ families: Bitmap[][]; settings: OwnSettings }, Packed[]> = {
  name: "own colours",
  run: ({ families, settings }) => families.map((family) => pack(recolourFamily(family, settings))),
};

/** Own colours for every family: from the memo where its pixels and settings are the same, else made on the threads. */
export async function ownColours(families: Bitmap[][], settings: OwnSettings, memo?: Memo): Promise<Colouring> {
  const entries = families.map((family) => {
    const key = valueHash(["own colours", settings, family[0].width, family.map(pixelHash)]);
    return { family, key, pixels: sumOf(family, areaOf), packed: memo?.get(key) as Packed | undefined };
  });

  const missing = entries.filter(({ packed }) => !packed);
  const batches = batchesOf(missing, ({ pixels }) => pixels, BATCH_PIXELS);
  const isHeavy = sumOf(missing, ({ pixels }) => pixels) > WORTH_THREADS;
  const made = await shareWork(OWN_COLOURS_TASK, batches, isHeavy, (batch) => {
    return { families: batch.map(({ family }) => family), settings };
  });
  made.flat().forEach((packed, at) => (missing[at].packed = packed));

  const frames = new Map<Bitmap, Recoloured>();
  for (const { family, key, packed } of entries) {
    memo?.set(key, packed);
    unpack(packed as Packed, family).forEach((frame, at) => frames.set(family[at], frame));
  }
  return { frames };
}

function pack(frames: Recoloured[]): Packed {
  const pixels = Buffer.concat(frames.map(({ bitmap }) => bitmap.data));
  return {
    pixels: deflateRawSync(pixels, { level: 1 }).toString("base64"),
    looks: frames.map(({ looks }) => (looks.quality === Infinity ? null : looks)),
  };
}

function unpack({ pixels, looks }: Packed, family: Bitmap[]): Recoloured[] {
  const { width, height, data: first } = family[0];
  // With room to spare, zlib needs no second buffer. A fresh one starts on a word, as a bitmap's data must.
  const chunkSize = Math.max(Buffer.poolSize, first.length * family.length + 1);
  const all = inflateRawSync(Buffer.from(pixels, "base64"), { chunkSize });
  return looks.map((own, at) => ({
    bitmap: { width, height, data: all.subarray(at * first.length, (at + 1) * first.length) },
    looks: own ?? EXACT,
  }));
}

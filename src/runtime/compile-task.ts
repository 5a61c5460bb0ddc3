import type { Options } from "../config/options.js";
import { SHEET } from "../kinds/plain.js";
import type { EncodedSheet, Frame, Page } from "../model.js";
import { fileInMemory } from "../sources/memory.js";
import { planSprite } from "../sources/plan.js";
import type { Task } from "../support/threads.js";
import { compile } from "../compile/compile.js";

interface Job {
  name: string;
  images: [name: string, data: Uint8Array][];
  /** The record of a kind holds functions, which cannot be sent to a thread. */
  options: Omit<Options, "kind">;
  maxPixels: number;
}

/** A whole sprite on a worker thread, for callers whose own thread must stay free. Names are taken as they are. */
export const COMPILE_TASK: Task<Job, { pages: Page<EncodedSheet>[]; frames: Frame[] }> = {
  name: "compile",
  async run({ name, images, options, maxPixels }) {
    const files = images.map(([own, data]) => ({ ...fileInMemory(`"${own}"`, data), name: own }));
    const { pages, sources } = await compile(planSprite(name, files, { ...options, kind: SHEET }), { maxPixels });
    return { pages, frames: sources.map(({ frame }) => frame) };
  },
};

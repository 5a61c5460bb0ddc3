import type { Drawing, SheetOptions } from "../model.js";
import type { Task } from "../support/threads.js";
import { draw, fileInMemory } from "./draw.js";

interface Job {
  name: string;
  images: [name: string, data: Uint8Array][];
  sheet: SheetOptions;
  maxPixels: number;
}

/** A whole sprite on a worker thread, for callers whose own thread must stay free. Names are taken as they are. */
export const DRAW_TASK: Task<Job, Drawing> = {
  name: "draw",
  run({ name, images, sheet, maxPixels }) {
    const inputs = images.map(([own, data]) => ({ name: own, files: [fileInMemory(`"${own}"`, data)] }));
    return draw({ name, inputs, sheet, prefix: undefined }, { maxPixels });
  },
};

import { offload, type Task, THREADS } from "../../support/threads.js";
import { loadOxipng } from "../../pixels/codecs.js";

export const OXIPNG_TASK: Task<{ png: Uint8Array; level: number }, Uint8Array> = {
  name: "oxipng",
  // Never interlaced, and the colour under transparency is left alone: the pixels come out as they went in.
  run: async ({ png, level }) => (await loadOxipng()).optimise(png, level, false, false),
};

/** About the bytes of rows that oxipng gets through while a thread starts. */
const WORTH_A_THREAD = 100_000;

/** Recompresses a PNG without loss. `work` is its size in rows; `alone` says that nothing else could run meanwhile. */
export async function oxipng(png: Uint8Array, level: number, work: number, alone: boolean): Promise<Uint8Array> {
  // Past a few megabytes even a lone sheet moves: the wasm heap that it leaves behind then ends with the thread.
  const threaded = (!alone && THREADS > 1 && work > WORTH_A_THREAD) || work > 40 * WORTH_A_THREAD;
  return threaded ? offload(OXIPNG_TASK, { png, level }) : OXIPNG_TASK.run({ png, level });
}

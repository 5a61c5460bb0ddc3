import { setImmediate } from "node:timers/promises";
import type { EngineContext } from "../engine.js";
import { allOrEveryError, mapOrEveryError, PolymerError } from "../errors.js";
import type { Source } from "../model.js";
import { contentHash, isPlainData, valueHash } from "../support/hash.js";
import { sumOf } from "../support/order.js";
import { offload, THREADS } from "../support/threads.js";
import { count, listSome } from "../support/words.js";
import type { Fallback } from "./optimise/optimise.js";
import { type Outcome, type Preparation, PREPARE_TASK, type Prepared } from "./prepare.js";

type Shared = Pick<Preparation, "options" | "box" | "fallbackSize" | "fit">;

/** SVGO's time goes by bytes, and a file costs about this many on top of its own. */
const FILE_COST = 600;
/** Each thread has to load SVGO and warm it up, which only this much work repays. */
const COST_PER_THREAD = 500_000;
/** Below this, the run is over before V8 has finished compiling SVGO, and that work needs a core of its own. */
const LONG_RUN_COST = 5_000_000;
const BATCH_COST = 30_000;

/** Prepares each source once: results are kept by content, and a large set is spread over threads. */
export async function prepareAll(
  sources: (Source & Pick<Preparation, "symbol">)[],
  shared: Shared,
  { memo, onStep }: EngineContext,
): Promise<Prepared[]> {
  const sharedKey = valueHash(shared);
  const jobs = sources.map(({ name, symbol, override, files: [{ path, density }] }) => {
    return { name, path, symbol, density, box: override?.size ?? shared.box };
  });
  const keys = jobs.map((job, at) => contentHash(`${sharedKey}${sources[at].files[0].hash()}${JSON.stringify(job)}`));
  const outcomes = keys.map((key) => memo?.get(key) as Outcome | undefined);
  const todo = sources.flatMap(({ files: [file] }, at) => (outcomes[at] ? [] : { at, data: file.read() }));

  const cost = ({ data }: { data: Uint8Array }): number => data.length + FILE_COST;
  // Functions in a user's SVGO config cannot be sent to another thread.
  const workers = isPlainData(shared) ? threadsFor(sumOf(todo, cost)) - 1 : 0;
  let done = sources.length - todo.length;
  // Largest first, so that no thread is left alone with a big file at the end.
  const queue = todo.toSorted((a, b) => a.data.length - b.data.length);

  const work = async (run: typeof PREPARE_TASK.run): Promise<void> => {
    while (queue.length > 0) {
      const batch: typeof todo = [];
      while (queue.length > 0 && sumOf(batch, cost) < BATCH_COST) batch.push(queue.pop() as (typeof todo)[number]);
      const results = await run(
        batch.map(({ at, data }) => Object.assign({ data: new Uint8Array(data) }, shared, jobs[at])),
      );
      batch.forEach(({ at }, index) => (outcomes[at] = results[index]));
      onStep?.("optimising", (done += batch.length));
      // Lets the workers' replies in.
      await setImmediate();
    }
  };
  // Two batches in flight for each worker, so that it never waits for this thread to finish one of its own.
  const lanes = Array.from({ length: Math.max(0, workers) * 2 }, () =>
    work((batch) => offload(PREPARE_TASK, batch, workers)),
  );
  // And two here, so that this thread goes on while librsvg draws.
  await allOrEveryError([...lanes, work(PREPARE_TASK.run), work(PREPARE_TASK.run)]);

  return mapOrEveryError(outcomes as Outcome[], (outcome, at) => {
    if ("message" in outcome) throw new PolymerError(outcome.code, outcome.message);
    memo?.set(keys[at], outcome);
    return outcome;
  });
}

function threadsFor(cost: number): number {
  return Math.min(cost < LONG_RUN_COST ? THREADS - 1 : THREADS, Math.floor(cost / COST_PER_THREAD));
}

/** Says how many sources the first pass did not suit. */
export function fallbackNotes(sprite: string, sources: Source[], prepared: Prepared[]): string[] {
  const words: Record<Fallback, string> = {
    gentler: "looked different once optimised, and got a gentler pass",
    untouched: "looked different however optimised, and got no pass",
    failed: "made SVGO fail, and got no pass",
  };
  return Object.entries(words).flatMap(([fallback, what]) => {
    const paths = sources.flatMap(({ files }, at) => (prepared[at].fallback === fallback ? files[0].path : []));
    return paths.length === 0
      ? []
      : `In "${sprite}", ${paths.length} of ${count(sources.length, "source")} ${what}: ${listSome(paths, 3)}.`;
  });
}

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

interface Todo {
  at: number;
  data: Uint8Array;
}

type Shared = Pick<Preparation, "options" | "box" | "fallbackSize" | "fit">;

/** Time goes by bytes, and a file costs about this many on top of its own. */
const FILE_COST = 600;
/** Each thread has to load SVGO and warm it up, which only this much optimising repays. */
const COST_PER_THREAD = 600_000;
const MOST_HANDED_OVER = 150_000;
/** With this much to read, this thread is better off leaving the odd file that needs SVGO to another. */
const MUCH_READING = 1_000_000;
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

  const cost = ({ data }: Todo): number => data.length + FILE_COST;
  // Functions in a user's SVGO config cannot be sent to another thread.
  const mostWorkers = isPlainData(shared) && shared.options.svgo ? THREADS - 1 : 0;
  // Largest first, so that no thread is left alone with a big file at the end.
  const queue = todo.toSorted((a, b) => a.data.length - b.data.length);
  const total = sumOf(todo, cost);
  let done = sources.length - todo.length;

  /** Returns those that were handed over. */
  const run = async (batch: Todo[], workers: number, handsOver: boolean = false): Promise<Todo[]> => {
    const input = batch.map(({ at, data }) =>
      Object.assign({ data: workers > 0 ? new Uint8Array(data) : data, handsOver }, shared, jobs[at]),
    );
    const results = await (workers > 0 ? offload(PREPARE_TASK, input, workers) : PREPARE_TASK.run(input));
    batch.forEach(({ at }, index) => (outcomes[at] = results[index]));
    onStep?.("optimising", (done += results.filter(Boolean).length));
    // Lets the workers' replies in.
    await setImmediate();
    return batch.filter((_, index) => !results[index]);
  };
  const nextBatch = (): Todo[] => {
    const batch: Todo[] = [];
    while (queue.length > 0 && sumOf(batch, cost) < BATCH_COST) batch.push(queue.pop() as Todo);
    return batch;
  };
  const lane = async (workers: number): Promise<void> => {
    while (queue.length > 0) await run(nextBatch(), workers);
  };

  // In a minified set, few files need SVGO. This thread reads on until it has met too many that do.
  const handed: Promise<unknown>[] = [];
  const mayHandOver = mostWorkers > 0 && shared.options.svgo === true && total > MUCH_READING;
  for (let heavy = mayHandOver ? 0 : Infinity; heavy < MOST_HANDED_OVER && queue.length > 0;) {
    const left = await run(nextBatch(), 0, true);
    heavy += sumOf(left, cost);
    if (left.length > 0) handed.push(run(left, mostWorkers));
  }
  // Two batches in flight for each thread, so that it goes on while librsvg draws.
  const workers = Math.min(mostWorkers, Math.floor(sumOf(queue, cost) / COST_PER_THREAD));
  const lanes = Array.from({ length: 2 * (workers + 1) }, (_, at) => lane(at < 2 * workers ? workers : 0));
  await allOrEveryError<unknown>([...handed, ...lanes]);

  return mapOrEveryError(outcomes as Outcome[], (outcome, at) => {
    if ("message" in outcome) throw new PolymerError(outcome.code, outcome.message);
    memo?.set(keys[at], outcome);
    return outcome;
  });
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

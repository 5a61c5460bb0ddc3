import type { PipelineContext } from "../pipeline.js";
import { mapOrEveryError, PolymerError } from "../errors.js";
import type { Source } from "../model.js";
import { contentHash, valueHash } from "../support/hash.js";
import { withoutInlining } from "../support/inlining.js";
import { batchesOf, sumOf } from "../support/order.js";
import { isPlainData } from "../support/plain-data.js";
import { shareWork } from "../support/threads.js";
import { count, listSome } from "../support/words.js";
import type { Fallback } from "./optimise/optimise.js";
import { type Outcome, type Preparation, PREPARE_TASK, type Prepared } from "./prepare.js";

type Shared = Pick<Preparation, "options" | "box" | "fallbackSize" | "fit">;

/** Time goes by bytes, and a file costs about this many on top of its own. */
const FILE_COST = 600;
/** A thread has to start and warm up, which only this much optimising repays. */
const MIN_SHARED_COST = 400_000;
/** Enough that librsvg has a drawing to work on while the next is read, and little enough to share out evenly. */
const BATCH_COST = 30_000;

/** Prepares each source once: results are kept by content, and a large set is spread over threads. */
export async function prepareAll(
  sources: (Source & Pick<Preparation, "symbol">)[],
  shared: Shared,
  { memo, onStep }: PipelineContext,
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
  const isHeavy = Boolean(shared.options.svgo) && isPlainData(shared) && sumOf(todo, cost) > MIN_SHARED_COST;
  // Largest first, so that no thread is left alone with a big file at the end.
  const largestFirst = todo.toSorted((a, b) => b.data.length - a.data.length);
  const batches = batchesOf(largestFirst, cost, BATCH_COST);
  let started = sources.length - todo.length;
  const inputOf = (batch: typeof todo): Preparation[] => {
    onStep?.("optimising", (started += batch.length));
    // A copy, since a small buffer is part of a large one, and a thread would be sent the whole.
    return batch.map(({ at, data }) => Object.assign({ data: new Uint8Array(data) }, shared, jobs[at]));
  };
  const work = (): Promise<Outcome[][]> => shareWork(PREPARE_TASK, batches, isHeavy, inputOf);
  const results = await (isHeavy ? withoutInlining(work) : work());
  results.flat().forEach((outcome, index) => (outcomes[largestFirst[index].at] = outcome));

  return mapOrEveryError(outcomes as Outcome[], (outcome, at) => {
    if ("message" in outcome) throw new PolymerError(outcome.code, outcome.message);
    memo?.set(keys[at], outcome);
    return outcome;
  });
}

/** Says how many sources were not optimised in full. */
export function fallbackNotes(sprite: string, sources: Source[], prepared: Prepared[]): string[] {
  const words: Record<Fallback, string> = {
    gentler: "looked different once tidied, and had only outlines rounded",
    failed: "made SVGO fail, and went in unchanged",
  };
  return Object.entries(words).flatMap(([fallback, what]) => {
    const paths = sources.flatMap(({ files }, at) => (prepared[at].fallback === fallback ? files[0].path : []));
    return paths.length === 0
      ? []
      : `In "${sprite}", ${paths.length} of ${count(sources.length, "source")} ${what}: ${listSome(paths, 3)}.`;
  });
}

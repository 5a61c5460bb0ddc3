import { availableParallelism } from "node:os";
import { parentPort, Worker, workerData } from "node:worker_threads";
import { type ErrorCode, messageOf, PolymerError } from "../errors.js";
import { createLimiter } from "./limiter.js";
import { packageFile } from "./package-file.js";

/** Work that can run on another thread. It must be listed in worker.ts, and its values must clone. */
export interface Task<Input, Output> {
  name: string;
  run(input: Input): Output | Promise<Output>;
}

interface Request {
  name: string;
  input: unknown;
}

type Reply = { output: unknown } | { message: string; code: ErrorCode | undefined };

interface Job extends Request {
  maxThreads: number;
  /** Whether it may wait at a thread that is busy, which can then go on while the main thread is busy too. */
  mayQueue: boolean;
  resolve(output: unknown): void;
  reject(error: unknown): void;
}

const WORKER_MARK = "polymer-sprites";
/** A wasm heap never shrinks, so a thread with nothing to do gives its memory back by ending. */
const IDLE_MS = 10_000;

export const THREADS: number = Math.min(availableParallelism(), 8);

/** A thread has at most this many jobs in hand. */
const QUEUE = 3;

const waiting: Job[] = [];
const threads = new Set<Thread>();

class Thread {
  /** In the order that they will be answered. */
  readonly jobs: Job[] = [];
  readonly #worker = new Worker(packageFile("dist/worker.cjs"), { workerData: WORKER_MARK, execArgv: [] });
  #timer: NodeJS.Timeout | undefined;

  constructor() {
    threads.add(this);
    this.#worker.on("message", (reply: Reply) => {
      const job = this.jobs.shift();
      if ("output" in reply) job?.resolve(reply.output);
      else job?.reject(reply.code ? new PolymerError(reply.code, reply.message) : new Error(reply.message));
      this.#rest();
      dispatch();
    });
    this.#worker.on("error", (error) => this.#lose(error));
    this.#worker.on("exit", () => this.#lose(new Error("A worker thread ended in the middle of its work.")));
  }

  take(job: Job): void {
    clearTimeout(this.#timer);
    this.#worker.ref();
    try {
      this.#worker.postMessage({ name: job.name, input: job.input } satisfies Request, []);
      this.jobs.push({ ...job, input: undefined });
    } catch (error) {
      job.reject(error);
      this.#rest();
    }
  }

  /** With nothing to do, it does not keep the process alive. */
  #rest(): void {
    if (this.jobs.length > 0) return;
    this.#worker.unref();
    this.#timer = setTimeout(() => threads.delete(this) && void this.#worker.terminate(), IDLE_MS).unref();
  }

  #lose(error: unknown): void {
    threads.delete(this);
    for (const job of this.jobs.splice(0)) job.reject(error);
    dispatch();
  }
}

function dispatch(): void {
  while (waiting.length > 0) {
    const { maxThreads, mayQueue } = waiting[0];
    const [freest] = [...threads].toSorted((a, b) => a.jobs.length - b.jobs.length);
    const mayStart = threads.size < maxThreads && freest?.jobs.length !== 0;
    if (!mayStart && freest.jobs.length >= (mayQueue ? QUEUE : 1)) return;
    (mayStart ? new Thread() : freest).take(waiting.shift() as Job);
  }
}

function send<Output>(job: Omit<Job, "resolve" | "reject">): Promise<Output> {
  return new Promise<Output>((resolve, reject) => {
    waiting.push({ ...job, resolve, reject });
    dispatch();
  });
}

/** Runs the task on a pool of threads. Called from one of them, it runs in place. */
export async function offload<Input, Output>(
  task: Task<Input, Output>,
  input: Input,
  maxThreads: number = THREADS,
): Promise<Output> {
  return workerData === WORKER_MARK ? task.run(input) : send({ name: task.name, input, maxThreads, mayQueue: false });
}

/**
 * Runs the task for each item on this thread and, if the work `isHeavy`, on one more for each other core. An item's
 * input is made only when its turn comes, so that few are in memory at once.
 */
export async function shareWork<Item, Input, Output>(
  task: Task<Input, Output>,
  items: Item[],
  isHeavy: boolean,
  inputOf: (item: Item) => Input,
): Promise<Output[]> {
  const maxThreads = isHeavy && workerData !== WORKER_MARK ? THREADS - 1 : 0;
  const outputs: Output[] = [];
  let next = 0;
  const lane = async (run: (input: Input) => Promise<Output>, leftToOthers: number): Promise<void> => {
    while (next + leftToOthers < items.length) {
      const at = next++;
      outputs[at] = await run(inputOf(items[at]));
    }
  };
  const there = (input: Input): Promise<Output> => send({ name: task.name, input, maxThreads, mayQueue: true });
  // The pause lets the threads' answers in.
  const here = async (input: Input): Promise<Output> => {
    await new Promise(setImmediate);
    return task.run(input);
  };
  // Near the end fewer jobs are queued, or this thread would finish early and wait for them.
  const others = Array.from({ length: maxThreads * QUEUE }, (_, at) => lane(there, at + 1));
  await Promise.all([...others, lane(here, 0)]);
  return outputs;
}

/** The worker's side of `offload`. */
export function serveTasks(tasks: Task<never, unknown>[]): void {
  const answer = async ({ name, input }: Request): Promise<void> => {
    let reply: Reply;
    try {
      const task = tasks.find((candidate) => candidate.name === name);
      if (!task) throw new Error(`The worker has no task named ${name}.`);
      reply = { output: await task.run(input as never) };
    } catch (error) {
      reply = { message: messageOf(error), code: error instanceof PolymerError ? error.code : undefined };
    }
    parentPort?.postMessage(reply, []);
  };
  const inTurn = createLimiter(1);
  parentPort?.on("message", (request: Request) => void inTurn(() => answer(request)));
}

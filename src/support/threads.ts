import { availableParallelism } from "node:os";
import { parentPort, Worker, workerData } from "node:worker_threads";
import { type ErrorCode, messageOf, PolymerError } from "../errors.js";
import { createGate } from "./gate.js";
import { packageFile } from "./package-file.js";

/** Work that can run on another thread. It must be listed in build/worker.ts, and its values must clone. */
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
  mostThreads: number;
  resolve(output: unknown): void;
  reject(error: unknown): void;
}

const WORKER_MARK = "polymer-sprites";
/** A wasm heap never shrinks, so a thread with nothing to do gives its memory back by ending. */
const IDLE_MS = 10_000;

export const THREADS: number = Math.min(availableParallelism(), 8);

const waiting: Job[] = [];
const idle = new Set<Thread>();
let running = 0;

class Thread {
  readonly #worker = new Worker(packageFile("dist/worker.cjs"), { workerData: WORKER_MARK, execArgv: [] });
  #job: Job | undefined;
  #timer: NodeJS.Timeout | undefined;

  constructor() {
    running++;
    this.#worker.on("message", (reply: Reply) => {
      if ("output" in reply) this.#job?.resolve(reply.output);
      else this.#job?.reject(reply.code ? new PolymerError(reply.code, reply.message) : new Error(reply.message));
      this.next();
    });
    this.#worker.on("error", (error) => this.#job?.reject(error));
    this.#worker.on("exit", () => {
      this.#job?.reject(new Error("A worker thread ended in the middle of its work."));
      idle.delete(this);
      running--;
      dispatch();
    });
  }

  /** Takes the next job, or rests without keeping the process alive. */
  next(): void {
    clearTimeout(this.#timer);
    this.#job = waiting.shift();
    if (!this.#job) {
      idle.add(this);
      this.#worker.unref();
      this.#timer = setTimeout(() => this.#end(), IDLE_MS).unref();
      return;
    }
    idle.delete(this);
    this.#worker.ref();
    try {
      this.#worker.postMessage({ name: this.#job.name, input: this.#job.input } satisfies Request, []);
    } catch (error) {
      this.#job.reject(error);
      this.next();
    }
  }

  #end(): void {
    idle.delete(this);
    void this.#worker.terminate();
  }
}

function dispatch(): void {
  if (waiting.length === 0) return;
  const [rested] = idle;
  if (rested) rested.next();
  else if (running < waiting[0].mostThreads) new Thread().next();
}

/** Runs the task on a pool of threads. Called from one of them, it runs in place. */
export async function offload<Input, Output>(
  task: Task<Input, Output>,
  input: Input,
  mostThreads: number = THREADS,
): Promise<Output> {
  if (workerData === WORKER_MARK) return task.run(input);
  return new Promise<Output>((resolve, reject) => {
    waiting.push({ name: task.name, input, mostThreads, resolve, reject });
    dispatch();
  });
}

/**
 * Runs the task for each item: on the threads if the work `isHeavy`, else in place. An item's input is made only when
 * its turn comes, so that few are in memory at once.
 */
export async function shareWork<Item, Input, Output>(
  task: Task<Input, Output>,
  items: Item[],
  isHeavy: boolean,
  inputOf: (item: Item) => Input,
): Promise<Output[]> {
  const isThreaded = isHeavy && THREADS > 1;
  const gate = createGate(isThreaded ? THREADS + 1 : 1);
  return Promise.all(
    items.map((item) => gate(async () => (isThreaded ? offload(task, inputOf(item)) : task.run(inputOf(item))))),
  );
}

/** The worker's side of `offload`. */
export function serveTasks(tasks: Task<never, unknown>[]): void {
  parentPort?.on("message", async ({ name, input }: Request) => {
    let reply: Reply;
    try {
      const task = tasks.find((candidate) => candidate.name === name);
      if (!task) throw new Error(`The worker has no task named ${name}.`);
      reply = { output: await task.run(input as never) };
    } catch (error) {
      reply = { message: messageOf(error), code: error instanceof PolymerError ? error.code : undefined };
    }
    parentPort?.postMessage(reply, []);
  });
}

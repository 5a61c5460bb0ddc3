import type { Progress } from "../project/build.js";

export interface Stream {
  isTTY?: boolean;
  columns?: number;
  write(text: string): unknown;
}

/** Shorter work shows no progress. A terminal's line is then redrawn, and a log gets a new one, this often. */
const PACE = {
  terminal: { patienceMs: 400, everyMs: 100 },
  log: { patienceMs: 10_000, everyMs: 10_000 },
};
const SPINNER = "⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏";
const CLEAR_LINE = "\r\x1b[K";

/** Says what a long build is doing: on one line of a terminal, or now and then in a log. */
export class ProgressLine {
  readonly #stream: Stream;
  readonly #dim: (text: string) => string;
  readonly #pace: (typeof PACE)["log"];
  readonly #began = Date.now();
  readonly #timer: NodeJS.Timeout;
  #text = "";
  #drawn = 0;

  constructor(stream: Stream, dim: (text: string) => string) {
    this.#stream = stream;
    this.#dim = dim;
    this.#pace = stream.isTTY ? PACE.terminal : PACE.log;
    this.#timer = setInterval(() => this.#draw(), PACE.terminal.everyMs / 2).unref();
  }

  update({ sprite, step, done, total }: Progress): void {
    this.#text = `${sprite}: ${step}${done === undefined ? "" : ` ${done}/${total}`}`;
    // The timer cannot fire while this thread is busy.
    this.#draw();
  }

  end(): void {
    if (this.#drawn && this.#stream.isTTY) this.#stream.write(CLEAR_LINE);
    clearInterval(this.#timer);
  }

  #draw(): void {
    const now = Date.now();
    const { patienceMs, everyMs } = this.#pace;
    if (now - this.#began < patienceMs || now - this.#drawn < everyMs) return;
    this.#drawn = now;
    const line = `${this.#text} (${Math.round((now - this.#began) / 1000)} s)`;
    const { isTTY, columns } = this.#stream;
    const spinner = SPINNER[Math.floor(now / everyMs) % SPINNER.length];
    const fitted = `${spinner} ${line}`.slice(0, (columns || 80) - 1);
    this.#stream.write(isTTY ? CLEAR_LINE + this.#dim(fitted) : `${this.#dim("building")}  ${line}\n`);
  }
}

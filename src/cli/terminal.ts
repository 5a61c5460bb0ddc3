import { createRequire } from "node:module";
import type { Progress } from "../build/build.js";
import { PolymerError } from "../errors.js";

const picocolors = createRequire(import.meta.url)("picocolors") as typeof import("picocolors");
type Colours = ReturnType<typeof picocolors.createColors>;

export interface TerminalOptions {
  json: boolean;
  quiet: boolean;
  colour: boolean;
}

/** Work shorter than this shows no progress. */
const PATIENCE_MS = 400;
const REDRAW_MS = 100;
const SPINNER = "⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏";

function coloursFor(stream: NodeJS.WriteStream, wanted: boolean): Colours {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  return picocolors.createColors(
    wanted && !NO_COLOR && (FORCE_COLOR ? FORCE_COLOR !== "0" : stream.isTTY === true && TERM !== "dumb"),
  );
}

/** Results go to stdout; errors, warnings and progress go to stderr. */
export class Terminal {
  readonly colours: Colours;
  readonly #alerts: Colours;
  readonly #options: TerminalOptions;
  #status: { text: string; since: number; drawn: number; timer: NodeJS.Timeout } | undefined;

  constructor(options: TerminalOptions) {
    this.#options = options;
    this.colours = coloursFor(process.stdout, options.colour);
    this.#alerts = coloursFor(process.stderr, options.colour);
  }

  /** A line for people. `--quiet` and `--json` leave it out. */
  say(line: string): void {
    if (!this.#options.quiet) this.answer(line);
  }

  /** What the command was run for, which `--quiet` keeps. */
  answer(text: string): void {
    if (!this.#options.json) this.#write(process.stdout, text);
  }

  /** The result for programs, on one line, with `--json`. */
  data(value: unknown): void {
    if (this.#options.json) this.#write(process.stdout, JSON.stringify(value));
  }

  note(message: string): void {
    if (!this.#options.quiet) this.#write(process.stderr, `${this.#alerts.dim("note:")} ${message}`);
  }

  warn(message: string): void {
    this.#write(process.stderr, `${this.#alerts.yellow("warning:")} ${message}`);
  }

  fail(error: unknown): void {
    const isKnown = error instanceof PolymerError;
    const message = isKnown
      ? error.message
      : `Polymer has a bug. Please report it, with this:\n${(error as Error)?.stack ?? error}`;
    this.#write(
      process.stderr,
      message.replace(/^(?=\S)/gm, (_start, at: number) =>
        at === 0 || isKnown ? `${this.#alerts.red("error:")} ` : "",
      ),
    );
    this.data({ error: { code: isKnown ? error.code : "bug", message } });
  }

  readonly progress = ({ sprite, step, done, total }: Progress): void => {
    if (!process.stderr.isTTY || this.#options.quiet) return;
    this.#status ??= {
      text: "",
      since: Date.now(),
      drawn: 0,
      timer: setInterval(() => this.#draw(), REDRAW_MS).unref(),
    };
    this.#status.text = `${sprite}: ${step}${done === undefined ? "" : ` ${done}/${total}`}`;
    // The timer cannot fire while this thread is busy.
    this.#draw();
  };

  endProgress(): void {
    if (this.#status?.drawn) process.stderr.write("\r\x1b[K");
    clearInterval(this.#status?.timer);
    this.#status = undefined;
  }

  #draw(): void {
    const now = Date.now();
    const status = this.#status;
    if (!status || now - status.since < PATIENCE_MS || now - status.drawn < REDRAW_MS / 2) return;
    status.drawn = now;
    const line = `${SPINNER[Math.floor(now / REDRAW_MS) % SPINNER.length]} ${status.text} (${Math.round((now - status.since) / 1000)} s)`;
    process.stderr.write(`\r\x1b[K${this.#alerts.dim(line.slice(0, (process.stderr.columns || 80) - 1))}`);
  }

  #write(stream: NodeJS.WriteStream, text: string): void {
    this.endProgress();
    stream.write(`${text}\n`);
  }
}

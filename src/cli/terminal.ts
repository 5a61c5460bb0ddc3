import { createRequire } from "node:module";
import type { Progress } from "../project/build.js";
import { PolymerError } from "../errors.js";

type Colours = Record<"green" | "yellow" | "red" | "dim" | "bold", (text: string) => string>;

const PLAIN: Colours = { green: String, yellow: String, red: String, dim: String, bold: String };

export interface TerminalOptions {
  json: boolean;
  quiet: boolean;
  colour: boolean;
}

interface Stream {
  isTTY?: boolean;
  columns?: number;
  write(text: string): unknown;
}

export type Streams = Record<"stdout" | "stderr", Stream>;

/** Work shorter than this shows no progress. */
const PATIENCE_MS = 400;
/** The time between redraws of the status line. Shorter is smoother, and writes more to the terminal. */
const REDRAW_MS = 100;
const SPINNER = "⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏";

function coloursFor(stream: Stream, wanted: boolean): Colours {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const canShow = FORCE_COLOR ? FORCE_COLOR !== "0" : stream.isTTY === true && TERM !== "dumb";
  const isOn = wanted && !NO_COLOR && canShow;
  // Loading picocolors sets up Node's streams, which a build with nothing to do is quicker without.
  return isOn
    ? (createRequire(import.meta.url)("picocolors") as typeof import("picocolors")).createColors(true)
    : PLAIN;
}

/** Results go to stdout; errors, warnings and progress go to stderr. */
export class Terminal {
  readonly colours: Colours;
  readonly #alerts: Colours;
  readonly #streams: Streams;
  readonly #options: TerminalOptions;
  #status: { text: string; since: number; drawn: number; timer: NodeJS.Timeout } | undefined;

  constructor(options: TerminalOptions, streams: Streams = process) {
    this.#streams = streams;
    this.#options = options;
    this.colours = coloursFor(this.#streams.stdout, options.colour);
    this.#alerts = coloursFor(this.#streams.stderr, options.colour);
  }

  /** A line for people. `--quiet` and `--json` leave it out. */
  say(line: string): void {
    if (!this.#options.quiet) this.answer(line);
  }

  /** What the command was run for, which `--quiet` keeps. */
  answer(text: string): void {
    if (!this.#options.json) this.#write(this.#streams.stdout, text);
  }

  /** The result for programs, on one line, with `--json`. */
  data(value: unknown): void {
    if (this.#options.json) this.#write(this.#streams.stdout, JSON.stringify(value));
  }

  note(message: string): void {
    if (!this.#options.quiet) this.#write(this.#streams.stderr, `${this.#alerts.dim("note:")} ${message}`);
  }

  warn(message: string): void {
    this.#write(this.#streams.stderr, `${this.#alerts.yellow("warning:")} ${message}`);
  }

  /** The reason for an exit code, where the result has been printed already. */
  error(message: string): void {
    this.#write(this.#streams.stderr, `${this.#alerts.red("error:")} ${message}`);
  }

  fail(error: unknown): void {
    const isKnown = error instanceof PolymerError;
    const message = isKnown
      ? error.message
      : `Polymer has a bug. Please report it, with this:\n${(error as Error)?.stack ?? error}`;
    this.#write(
      this.#streams.stderr,
      message.replace(/^(?=\S)/gm, (_start, at: number) =>
        at === 0 || isKnown ? `${this.#alerts.red("error:")} ` : "",
      ),
    );
    this.data({ error: { code: isKnown ? error.code : "bug", message } });
  }

  readonly progress = ({ sprite, step, done, total }: Progress): void => {
    if (!this.#streams.stderr.isTTY || this.#options.quiet) return;
    this.#status ??= {
      text: "",
      since: Date.now(),
      drawn: 0,
      timer: setInterval(() => this.#draw(), REDRAW_MS).unref(),
    };
    const progress = done === undefined ? "" : ` ${done}/${total}`;
    this.#status.text = `${sprite}: ${step}${progress}`;
    // The timer cannot fire while this thread is busy.
    this.#draw();
  };

  endProgress(): void {
    if (this.#status?.drawn) this.#streams.stderr.write("\r\x1b[K");
    clearInterval(this.#status?.timer);
    this.#status = undefined;
  }

  #draw(): void {
    const now = Date.now();
    const status = this.#status;
    if (!status || now - status.since < PATIENCE_MS || now - status.drawn < REDRAW_MS / 2) return;
    status.drawn = now;
    const spinner = SPINNER[Math.floor(now / REDRAW_MS) % SPINNER.length];
    const seconds = Math.round((now - status.since) / 1000);
    const line = `${spinner} ${status.text} (${seconds} s)`;
    this.#streams.stderr.write(`\r\x1b[K${this.#alerts.dim(line.slice(0, (this.#streams.stderr.columns || 80) - 1))}`);
  }

  #write(stream: Stream, text: string): void {
    this.endProgress();
    stream.write(`${text}\n`);
  }
}

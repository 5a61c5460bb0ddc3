import { createRequire } from "node:module";
import type { Progress } from "../project/build.js";
import { PolymerError } from "../errors.js";
import { ProgressLine, type Stream } from "./progress.js";

type Colours = Record<"green" | "yellow" | "red" | "dim" | "bold", (text: string) => string>;

const PLAIN: Colours = { green: String, yellow: String, red: String, dim: String, bold: String };

export interface TerminalOptions {
  json: boolean;
  quiet: boolean;
  colour: boolean;
}

export type Streams = Record<"stdout" | "stderr", Stream>;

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
  #progress: ProgressLine | undefined;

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

  readonly progress = (progress: Progress): void => {
    if (this.#options.quiet) return;
    this.#progress ??= new ProgressLine(this.#streams.stderr, this.#alerts.dim);
    this.#progress.update(progress);
  };

  endProgress(): void {
    this.#progress?.end();
    this.#progress = undefined;
  }

  #write(stream: Stream, text: string): void {
    this.endProgress();
    stream.write(`${text}\n`);
  }
}

import type { Terminal } from "./terminal.js";

export interface Flag {
  help: string;
  /** The name of its value. In square brackets, the value may be left out. */
  value?: string;
  short?: string;
  aliases?: string[];
  /** Each time that it is given counts. Of any other flag the last one does. */
  repeats?: boolean;
}

export type Flags = Record<string, string | string[] | true | undefined>;

export interface Invocation {
  words: string[];
  flags: Flags;
  terminal: Terminal;
}

export interface Command {
  /** The words after the command's name, as help shows them. */
  usage: string;
  summary: string;
  details?: string;
  aliases?: string[];
  /** The fewest and the most words that it takes. */
  words: [number, number];
  flags: Record<string, Flag>;
  /** `run` gives the exit code. */
  load(): Promise<{ run(invocation: Invocation): Promise<number> }>;
}

export function textFlag(flags: Flags, name: string): string | undefined {
  const value = flags[name];
  return typeof value === "string" ? value : undefined;
}

export function listFlag(flags: Flags, name: string): string[] {
  return [flags[name]].flat().filter((value) => typeof value === "string");
}

/** Resolves on Ctrl-C or a request to end. A second one ends the process at once, as usual. */
export function interruption(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => resolve());
  });
}

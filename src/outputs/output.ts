import type { Sprite } from "../compile/compile.js";
import type { ConfigExtension } from "../config/extension.js";
import type { OptionTable, ValuesOf } from "../config/option.js";
import type { Options } from "../config/options.js";
import type { Bytes, Memo, OutputFile, Sheet } from "../model.js";
import type { Unused } from "../sources/plan-rules.js";
import type { Found, SourceContext } from "../sources/provider.js";
import type { UrlOf } from "./urls.js";

/** `skipped` was not among the sprites that were asked for. */
export type Status = "built" | "unchanged" | "skipped";

/** What an output has to say of a piece of work of its own. */
export interface Reported {
  status: Status;
  warnings: string[];
  notes: string[];
}

/** An output's way to everything else. Whatever it reads through this, the cache and the watcher know of. */
export interface OutputContext<Settings = object, Rule = unknown> {
  root: string;
  settings: Settings;
  /** The config's rules of this output's own kind. */
  rules: Rule[];
  fast: boolean;
  /** The sources that `usedIn` has left out. A sprite that has no others is here alone. */
  unused: Unused[];
  /** The URLs of sheets, as the file at this path should have them. */
  urlsFrom(path: string): UrlOf;
  disk: SourceContext;
  /** A file that this build has made so far, as it will be written. Undefined for any other path. */
  readOutput(path: string): Bytes | undefined;
  findSources(patterns: string[]): Promise<Found>;
  /**
   * For work too slow to do in every build: it is done again only when `inputs` or its files have changed. When only
   * some sprites are asked for it stays as it is, and is undefined if it has never been done.
   */
  cached<Value>(
    id: string,
    inputs: () => unknown,
    work: (memo: Memo) => Promise<{ value: Value; files: OutputFile[] }>,
  ): Promise<{ value: Value; status: Status } | undefined>;
  warn(message: string): void;
  /** Adds to the list in the build's result that the output's `reports` names. */
  report(entry: Reported): void;
}

type None = Record<never, never>;

/** Something that is made from the sprites. Texts are cheap, and `emit` makes them anew in every build. */
export interface Output<
  Settings extends OptionTable = None,
  Own extends OptionTable = None,
  Rule = never,
> extends ConfigExtension<Settings, Own, Rule> {
  reports?: string;
  /** Whether it may write a text at this path. `usedIn` has to pass over such a file, even with no cache to list it. */
  writes?(
    path: string,
    settings: ValuesOf<Settings>,
    rules: { target: string | null; options: Options & ValuesOf<Own> }[],
  ): boolean;
  emit(
    sprites: Sprite<Sheet, Options & ValuesOf<Own>>[],
    context: OutputContext<ValuesOf<Settings>, Rule>,
  ): OutputFile[] | Promise<OutputFile[]>;
}

// oxlint-disable-next-line no-explicit-any -- a table holds outputs with options of every type
export type AnyOutput = Output<any, any, any>;

/** Gives `emit` the types of the output's own options. */
export function defineOutput<Settings extends OptionTable = None, Own extends OptionTable = None, Rule = never>(
  output: Output<Settings, Own, Rule>,
): Output<Settings, Own, Rule> {
  return output;
}

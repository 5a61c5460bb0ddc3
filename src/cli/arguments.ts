import { parseArgs } from "node:util";
import { kindOf } from "../support/files.js";
import { nearest } from "../support/words.js";
import { type Flag, type Flags, listFlag } from "./command.js";

export interface Parsed {
  words: string[];
  flags: Flags;
  /** The first thing that is wrong. It is kept for later, so that it can be reported in the form that the flags ask for. */
  fault?: () => string;
}

export function parseArguments(argv: string[], known: Record<string, Flag>): Parsed {
  const spellings = new Map(
    Object.entries(known).flatMap(([name, { aliases = [] }]) => [name, ...aliases].map((one) => [one, name] as const)),
  );
  const options = Object.fromEntries(
    [...spellings].map(([spelling, name]) => {
      const { value, short } = known[name];
      return [
        spelling,
        {
          type: value?.startsWith("<") ? ("string" as const) : ("boolean" as const),
          ...(short && spelling === name && { short }),
        },
      ];
    }),
  );
  const { tokens } = parseArgs({ args: argv, options, strict: false, tokens: true });

  const parsed: Parsed = { words: [], flags: {} };
  const refuse = (describe: () => string): void => void (parsed.fault ??= describe);
  /** A flag whose value may be left out, and that the next word may belong to. */
  let open: string | undefined;
  for (const token of tokens) {
    const waiting = open;
    open = undefined;
    if (token.kind === "positional") {
      // In `--css icons`, a folder is one of the command's own words; so is the last word, when there is no other.
      const isValue =
        waiting && kindOf(token.value) !== "folder" && (parsed.words.length > 1 || token !== tokens.at(-1));
      if (isValue) parsed.flags[waiting] = token.value;
      else parsed.words.push(token.value);
    } else if (token.kind === "option") {
      const name = spellings.get(token.name);
      const value = name && known[name].value;
      if (!name) {
        refuse(() => {
          const guess = token.name.length > 1 && nearest(token.name, spellings.keys());
          return `${token.rawName} is not an option here.${guess ? ` Did you mean --${guess}?` : ""}`;
        });
      } else if (
        value?.startsWith("<") &&
        (token.value === undefined || (!token.inlineValue && token.value.startsWith("--")))
      ) {
        refuse(() => `${token.rawName} needs a value: --${name} ${value}.`);
      } else if (!value && token.value !== undefined) {
        refuse(() => `${token.rawName} takes no value.`);
      } else if (known[name].repeats) {
        parsed.flags[name] = [...listFlag(parsed.flags, name), token.value as string];
      } else {
        parsed.flags[name] = token.value ?? true;
        if (value && token.value === undefined) open = name;
      }
    }
  }
  return parsed;
}

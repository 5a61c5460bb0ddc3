import { PolymerError, systemCode } from "../errors.js";
import { claimProcess } from "../support/inlining.js";
import { ownVersion } from "../support/installation.js";
import { didYouMean } from "../support/words.js";
import { type Parsed, parseArguments } from "./arguments.js";
import { commandNamed, COMMANDS, GLOBAL_FLAGS } from "./commands.js";
import { helpFor } from "./help.js";
import { Terminal } from "./terminal.js";

/** Runs a command line. The exit code is 0 for success, 1 for a failure and 2 for wrong usage. */
export async function main(argv: string[]): Promise<number> {
  claimProcess();
  // A reader that stops early, as `head` does, is no reason to abandon a build.
  process.stdout.on("error", (error) => {
    if (systemCode(error) !== "EPIPE") throw error;
  });
  const name = commandNamed(parseArguments(argv, GLOBAL_FLAGS).words[0] ?? "");
  const parsed = parseArguments(argv, { ...GLOBAL_FLAGS, ...(name && COMMANDS[name].flags) });
  const { json, quiet, "no-color": plain } = parsed.flags;
  const terminal = new Terminal({ json: Boolean(json), quiet: Boolean(quiet), colour: !plain });
  // With nothing left that could settle it, Node would end in silence, as if the command had succeeded.
  const onStall = (): void => {
    terminal.endProgress();
    terminal.error("The build stopped short: a promise never settled. Check the plugins and functions in the config.");
    process.exitCode = 1;
  };
  process.once("beforeExit", onStall);
  try {
    return await dispatch(name, parsed, terminal);
  } catch (error) {
    terminal.fail(error);
    const isUsage = error instanceof PolymerError && error.code === "usage";
    if (isUsage) terminal.note(`\`polymer help${name ? ` ${name}` : ""}\` shows the usage.`);
    return isUsage ? 2 : 1;
  } finally {
    process.off("beforeExit", onStall);
    terminal.endProgress();
  }
}

async function dispatch(
  name: string | undefined,
  { words: [typed, ...words], flags, fault }: Parsed,
  terminal: Terminal,
): Promise<number> {
  if (typed !== undefined && !name && typed !== "help" && typed !== "version") {
    throw new PolymerError(
      "usage",
      `There is no command "${typed}".${didYouMean(typed, [...Object.keys(COMMANDS), "help", "version"])}`,
    );
  }
  if (fault) throw new PolymerError("usage", fault());
  if (flags.version || typed === "version") {
    terminal.answer(ownVersion());
    terminal.data({ version: ownVersion() });
    return 0;
  }
  if (flags.help || !name) {
    const help = helpFor(name ?? words[0]);
    terminal.answer(help);
    terminal.data({ help });
    return 0;
  }

  const {
    words: [fewest, most],
    usage,
    load,
  } = COMMANDS[name];
  if (words.length < fewest || words.length > most) {
    throw new PolymerError(
      "usage",
      usage
        ? `Write it as \`polymer ${name} ${usage}\`.`
        : `\`polymer ${name}\` takes only options, and "${words[0]}" is not one.`,
    );
  }
  return (await load()).run({ words, flags, terminal });
}

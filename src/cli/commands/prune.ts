import { fileError, PolymerError } from "../../errors.js";
import { bytesOf, millisecondsOf } from "../../runtime/amounts.js";
import { createSpriteMaps } from "../../runtime/index.js";
import { DEFAULT_DIRECTORY } from "../../runtime/runtime-options.js";
import { kindOf } from "../../support/files.js";
import { count, formatBytes } from "../../support/words.js";
import { type Invocation, textFlag } from "../command.js";

export async function run({ words, flags, terminal }: Invocation): Promise<number> {
  const age = textFlag(flags, "older-than");
  const size = textFlag(flags, "max-size");
  if (age === undefined && size === undefined)
    throw new PolymerError("usage", "Say what to remove, with --older-than 30d or --max-size 500MB.");
  const limits = {
    olderThan: millisecondsOf(age ?? Infinity, "--older-than"),
    maxSize: bytesOf(size ?? Infinity, "--max-size"),
  };
  const directory = words[0] ?? textFlag(flags, "directory") ?? DEFAULT_DIRECTORY;
  if (kindOf(directory) !== "folder") throw fileError("read", directory, { code: "ENOENT" });

  const pruned = await createSpriteMaps({ directory }).prune(limits);
  terminal.say(
    `Removed ${count(pruned.removed, "map")} (${formatBytes(pruned.freed)}); kept ${pruned.kept} (${formatBytes(pruned.bytes)}).`,
  );
  terminal.data(pruned);
  return 0;
}

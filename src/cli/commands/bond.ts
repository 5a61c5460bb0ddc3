import { bond } from "../../library/open-project.js";
import { PolymerError } from "../../errors.js";
import { listSome } from "../../support/words.js";
import { type Invocation, textFlag } from "../command.js";
import { report } from "../print-report.js";

export async function run(invocation: Invocation): Promise<number> {
  const { words, flags, terminal } = invocation;
  if (flags.watch && flags.check)
    throw new PolymerError("usage", "--check writes nothing, and --watch keeps writing. Use one of them.");
  if (flags.watch) return (await import("./watch.js")).run(invocation);

  const result = await bond({
    config: textFlag(flags, "config"),
    sprites: words,
    force: Boolean(flags.force),
    fast: Boolean(flags.fast),
    check: Boolean(flags.check),
    onProgress: terminal.progress,
  });
  report(result, terminal);
  if (result.stale.length === 0) return 0;
  terminal.error(`These outputs are stale: ${listSome(result.stale, 20)}. Run \`polymer bond\`.`);
  return 1;
}

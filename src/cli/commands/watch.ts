import { openProject } from "../../library/open-project.js";
import { interruption, type Invocation, textFlag } from "../command.js";
import { report } from "../print-report.js";

export async function run({ words, flags, terminal }: Invocation): Promise<number> {
  const interrupted = interruption();
  // The first build, and the first after a failure, show every sprite, so that it is plain that all is well.
  let isSteady = false;
  const watching = await openProject({ config: textFlag(flags, "config") }).watch({
    sprites: words,
    force: Boolean(flags.force),
    fast: Boolean(flags.fast),
    onProgress: terminal.progress,
    onBuild(result) {
      terminal.endProgress();
      const hasNews =
        result.written.length + result.removed.length > 0 || result.sprites.some(({ status }) => status === "built");
      if (hasNews || !isSteady) report(result, terminal, isSteady);
      isSteady = true;
    },
    onError(error) {
      terminal.fail(error);
      isSteady = false;
    },
  });
  terminal.say(terminal.colours.dim("Watching for changes. Press Ctrl-C to stop."));
  await interrupted;
  await watching.close();
  return 0;
}

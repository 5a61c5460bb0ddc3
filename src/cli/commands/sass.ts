import { resolve } from "node:path";
import { leftOverCalls, leftOverVariables } from "../../compat/compass/broken-css.js";
import { SpriteBuilder } from "../../compat/sass-bridge/sprite-builder.js";
import { GENERATED } from "../../compile/signature.js";
import { PolymerError, throwAll } from "../../errors.js";
import { backupsOf } from "../../project/backups.js";
import { foldersOf } from "../../project/dependencies.js";
import { Watcher } from "../../project/watcher.js";
import { writeAtomically } from "../../support/atomic-write.js";
import { readIfThere } from "../../support/files.js";
import { outputHash } from "../../support/line-ends.js";
import { projectPath } from "../../support/paths.js";
import { count } from "../../support/words.js";
import { interruption, type Invocation } from "../command.js";
import { type SassJob, sassJob } from "../sass/sass-job.js";
import { StylesheetCompiler } from "../sass/stylesheet-compiler.js";
import type { Terminal } from "../terminal.js";

/** A job that is ready to run, again and again. */
interface Session {
  job: SassJob;
  builder: SpriteBuilder;
  compiler: StylesheetCompiler;
  compileAll(): Promise<void>;
}

export async function run(invocation: Invocation): Promise<number> {
  const session = open(invocation);
  if (invocation.flags.watch) await watch(session, invocation);
  else await session.compileAll();
  return 0;
}

function open({ words, flags, terminal }: Invocation): Session {
  let written: string[] = [];
  const warnings = new Set<string>();
  const deprecations = new Set<string>();
  const onWarning = (message: string, isDeprecation: boolean = false): void => {
    const said = isDeprecation ? deprecations : warnings;
    if (!said.has(message) && (flags.verbose || !isDeprecation)) terminal.warn(message);
    said.add(message);
  };
  const onSpriteSaved = ({ path }: { path: string }): void => {
    written.push(shown(path));
    terminal.say(`${terminal.colours.green("built    ")} ${shown(path)}`);
  };
  const job = sassJob(words, flags, { onSpriteSaved, onWarning });
  for (const note of job.compass?.notes ?? []) terminal.note(note);
  for (const warning of job.compass?.warnings ?? []) terminal.warn(warning);
  const builder = new SpriteBuilder(job.settings);
  const compiler = new StylesheetCompiler(builder, { ...job, onWarning });

  const compileAll = async (): Promise<void> => {
    written = [];
    for (const said of [warnings, deprecations]) said.clear();
    const faults: PolymerError[] = [];
    for (const { input, output } of job.stylesheets()) {
      const path = shown(resolve(job.settings.root, output));
      try {
        const css = await compiler.compile(input, output);
        const isNew = save(job, output, css, terminal);
        terminal.say(`${isNew ? terminal.colours.green("wrote    ") : terminal.colours.dim("unchanged")} ${path}`);
        if (isNew) written.push(path);
        faults.push(...leftOverFaults(css, path));
      } catch (error) {
        if (!(error instanceof PolymerError)) throw error;
        faults.push(error);
      }
    }
    if (deprecations.size > 0 && !flags.verbose)
      terminal.note(`Sass gave ${count(deprecations.size, "deprecation warning")}. --verbose shows them.`);
    throwAll(faults);
    terminal.data({ written });
  };
  return { job, builder, compiler, compileAll: () => builder.tidyingAfter(compileAll) };
}

function shown(file: string): string {
  return projectPath(process.cwd(), file);
}

/** A file that was named is replaced, as Sass itself would do. In a project, a copy is kept of any that is not ours. */
function save({ settings: { root }, compass }: SassJob, path: string, css: string, terminal: Terminal): boolean {
  // At the end, since `@charset` and a theme's header have to come first.
  const file = { path, data: compass ? `${css}\n/* ${GENERATED} */\n` : `${css}\n` };
  const found = readIfThere(resolve(root, path));
  if (found && outputHash(path, found) === outputHash(path, file.data)) return false;
  const backups = backupsOf(root, compass && found && !found.includes(GENERATED) ? [{ file, found }] : []);
  writeAtomically(root, [...backups.files, file]);
  const copy = backups.files.at(-1);
  if (copy) terminal.note(`The earlier ${path} is kept as ${copy.path}.`);
  return true;
}

function leftOverFaults(css: string, path: string): PolymerError[] {
  const calls = leftOverCalls(css).map(({ names, remedy }) => {
    return `a call of ${names.map((name) => `${name}()`).join(", ")}, which browsers ignore. ${remedy}`;
  });
  const variables = leftOverVariables(css).map((rule) => {
    return `${rule}, which browsers ignore. Dart Sass fills a variable in there only as ${rule.replace(/\$.*/, "#{$&}")}.`;
  });
  return [...calls, ...variables].map((what) => new PolymerError("source", `${path} still holds ${what}`));
}

async function watch(first: Session, invocation: Invocation): Promise<void> {
  const { terminal } = invocation;
  let session = first;
  let isConfigNew = false;
  const interrupted = interruption();
  const watchAll = (): Promise<unknown> => {
    const { job, builder, compiler } = session;
    const files = [...compiler.loaded, ...(job.compass ? [job.compass.file] : [])];
    return watcher.watch([...builder.dependencies.watched, ...foldersOf(files), ...job.stylesheetFolders]);
  };
  const watcher: Watcher = new Watcher({
    matters(path, isFolder) {
      const { job, builder, compiler } = session;
      if (path === job.compass?.file) {
        isConfigNew = true;
        return true;
      }
      const isStylesheet = compiler.loaded.has(path) || /\.s[ac]ss$/i.test(path);
      return isFolder || isStylesheet || builder.dependencies.concerns(path, false);
    },
    async run() {
      if (isConfigNew) {
        session = open(invocation);
        isConfigNew = false;
      }
      await watchAll().then(session.compileAll).finally(watchAll);
    },
    onError: (error) => terminal.fail(error),
  });
  await watcher.runNow();
  terminal.say(terminal.colours.dim("Watching for changes. Press Ctrl-C to stop."));
  await interrupted;
  await watcher.close();
}

import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { Exception, Logger } from "sass";
import { writeAtomically } from "../../support/atomic-write.js";
import { Watcher } from "../../project/watcher.js";
import { bridgeTo } from "../../compat/sass-bridge/bridge.js";
import { settingsOf } from "../../compat/sass-bridge/sass-options.js";
import { SpriteBuilder } from "../../compat/sass-bridge/sprite-builder.js";
import { fileError, messageOf, PolymerError } from "../../errors.js";
import { kindOf, readIfThere } from "../../support/files.js";
import { outputHash } from "../../support/line-ends.js";
import { projectPath } from "../../support/paths.js";
import { interruption, type Invocation, textFlag } from "../command.js";

type Sass = typeof import("sass");

/** Sass passes a function that it does not know on to the CSS, with no word. */
const LEFT_OVER = /(?<![\w-])(sprite-(?:map|url|position)|image-(?:width|height|url)|inline-image)\(/;
const NEEDS_IMPORT = 'Add @import "compass/utilities/sprites" to the stylesheet.';

function loadSass(): Sass {
  const require = createRequire(join(process.cwd(), "_"));
  for (const name of ["sass-embedded", "sass"]) {
    try {
      require.resolve(name);
    } catch {
      continue;
    }
    return require(name) as Sass;
  }
  throw new PolymerError(
    "config",
    "This command uses your project's own Sass, and there is none here. Run `npm install --save-dev sass`.",
  );
}

export async function run({ words: [input, output], flags, terminal }: Invocation): Promise<number> {
  const root = process.cwd();
  if (/\.s[ac]ss$/i.test(output) || resolve(input) === resolve(output)) {
    throw new PolymerError("usage", `The CSS would be written over ${output}. Name a .css file as the second word.`);
  }
  if (kindOf(input) !== "file") throw fileError("read", input, { code: "ENOENT" });
  const sass = loadSass();
  const { green, dim } = terminal.colours;

  let sheets: string[] = [];
  const [images, folder, url, loadPath] = ["images", "output", "url", "load-path"].map((name) => textFlag(flags, name));
  const onSpriteSaved = ({ path }: { path: string }): unknown => sheets.push(projectPath(root, path));
  const builder = new SpriteBuilder(
    settingsOf({ images, output: folder, url, fast: Boolean(flags.fast), force: Boolean(flags.force), onSpriteSaved }),
  );
  const bridge = bridgeTo(builder);
  const logger: Logger = {
    warn: (message, { stack }) => terminal.warn(`${message}\n${stack?.trimEnd().replace(/^/gm, "  ") ?? ""}`.trim()),
  };
  const stylesheets = new Set([resolve(input)]);
  const follow = (urls: (URL | null | undefined)[]): void => {
    for (const one of urls) if (one?.protocol === "file:") stylesheets.add(fileURLToPath(one));
  };

  const compile = async (): Promise<void> => {
    sheets = [];
    // These stylesheets are written with @import, and a warning at each one helps nobody.
    const silenceDeprecations = sass.deprecations?.import?.status === "active" ? (["import"] as const) : [];
    const options = {
      ...bridge,
      logger,
      loadPaths: loadPath ? [loadPath] : [],
      silenceDeprecations: [...silenceDeprecations],
      alertColor: false,
    };
    const { css, loadedUrls } = await sass.compileAsync(input, options).catch((cause: Exception) => {
      follow([cause.span?.url]);
      throw new PolymerError(
        "source",
        messageOf(cause)
          .replace(/^Error: /, "")
          .replace(/\n(?=\S)/g, "\n  "),
        { cause },
      );
    });
    follow(loadedUrls);
    const leftOver = LEFT_OVER.exec(css)?.[1];
    if (leftOver)
      terminal.warn(
        `${output} still holds a call of ${leftOver}(). ${/sprite|width|height/.test(leftOver) ? NEEDS_IMPORT : "That Compass function is not here: write url(…)."}`,
      );
    const file = { path: output, data: `${css}\n` };
    // The file that was named is replaced, whoever wrote it, as Sass itself would do.
    const isNew = outputHash(output, readIfThere(output) ?? "") !== outputHash(output, file.data);
    if (isNew) writeAtomically(root, [file]);
    for (const sheet of sheets) terminal.say(`${green("built    ")} ${sheet}`);
    terminal.say(`${isNew ? green("wrote    ") : dim("unchanged")} ${output}`);
    terminal.data({ written: [...sheets, ...(isNew ? [output] : [])] });
  };
  if (!flags.watch) return compile().then(() => 0);

  const interrupted = interruption();
  const watchAll = (): Promise<void> =>
    watcher.watch([
      ...builder.dependencies.watched,
      ...[...stylesheets].map((file) => ({ folder: dirname(file), depth: 0 })),
    ]);
  const watcher: Watcher = new Watcher({
    matters: (path, isFolder) =>
      isFolder || stylesheets.has(path) || /\.s[ac]ss$/i.test(path) || builder.dependencies.concerns(path, false),
    run: () => watchAll().then(compile).finally(watchAll),
    onError: (error) => terminal.fail(error),
  });
  await watcher.runNow();
  terminal.say(dim("Watching for changes. Press Ctrl-C to stop."));
  await interrupted;
  await watcher.close();
  return 0;
}

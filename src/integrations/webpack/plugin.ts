import { fileURLToPath } from "node:url";
import { openProject, PolymerError } from "../../index.js";
import { follow, type Following } from "../follow.js";
import { type ConfigOptions, projectOf } from "../plugin-config.js";
import { MODULE } from "../sheet-marks.js";
import type { Compiler } from "./compiler.js";
import { Sheets } from "./sheets.js";

export type PluginOptions = ConfigOptions;

export interface WebpackPlugin {
  /** It takes the compiler of webpack 5 or of Rspack. */
  apply(compiler: object): void;
}

const NAME = "polymer-sprites";

/** Builds the sprites before each compile, follows them in watch mode, and makes their sheets assets. */
export default function polymer(options: PluginOptions = {}): WebpackPlugin {
  return { apply: (compiler) => attach(compiler as Compiler, options) };
}

// So that `require("polymer-sprites/webpack")` is the function, and a compiled `import` finds it too.
const required: typeof polymer = Object.assign(polymer, { default: polymer });
export { required as "module.exports" };

function attach(compiler: Compiler, options: PluginOptions): void {
  const { context, hooks } = compiler;
  let sheets: Sheets | undefined;
  let following: Following | undefined;
  let last: Pick<Following, "fault" | "warnings"> = { fault: undefined, warnings: [] };

  const prepare = async (watches: boolean): Promise<void> => {
    try {
      if (!following) {
        // With no config to be found, opening one says so.
        const project = (await projectOf(options, context)) ?? (await openProject({ cwd: context }));
        sheets = new Sheets(project);
        const compileAgain = (): unknown => following && compiler.watching?.invalidate();
        const quickFirst = compiler.options.mode === "development";
        if (watches) last = following = await follow(project, compileAgain, { quickFirst });
        else last = { fault: undefined, warnings: (await project.build()).warnings };
      }
      await sheets?.update();
    } catch (error) {
      if (!(error instanceof PolymerError)) throw error;
      last = { fault: error, warnings: [] };
    }
  };
  const close = async (): Promise<void> => {
    const closing = following?.close();
    following = undefined;
    await closing;
  };
  hooks.beforeRun.tapPromise(NAME, () => prepare(false));
  hooks.watchRun.tapPromise(NAME, () => prepare(true));
  hooks.watchClose.tap(NAME, () => void close());
  hooks.shutdown.tapPromise(NAME, close);

  hooks.thisCompilation.tap(NAME, ({ errors, warnings }) => {
    const own = (message: string): Error => new compiler.webpack.WebpackError(`[polymer] ${message}`);
    if (last.fault) errors.push(own(last.fault.message));
    for (const warning of last.warnings) warnings.push(own(warning));
  });

  // css-loader would look for `/images/icons.png` in the project's root, and a relative URL beside the wrong stylesheet.
  hooks.normalModuleFactory.tap(NAME, (factory) =>
    factory.hooks.beforeResolve.tap(NAME, (wanted) => {
      const file = sheets?.fileAt(wanted.request, wanted.context);
      if (file) wanted.request = file + (/[?#].*/s.exec(wanted.request)?.[0] ?? "");
    }),
  );

  const moduleAt = (file: string): string | undefined => sheets?.moduleAt(file);
  const ours = {
    test: MODULE,
    include: (file: string) => moduleAt(file) !== undefined,
    resourceQuery: { not: /\b(url|raw)\b/ },
  };
  const loader = fileURLToPath(new URL("webpack-loader.js", import.meta.url));
  compiler.options.module.rules.push(
    { ...ours, enforce: "pre", loader, options: { moduleAt } },
    // With `relative`, a server gets the public path as the browser does, and no file: URL.
    {
      ...ours,
      enforce: "post",
      loader,
      options: { output: () => compiler.options.output },
      parser: { url: "relative" },
    },
    { ...ours, test: /\.json$/, type: "javascript/auto" },
  );
}

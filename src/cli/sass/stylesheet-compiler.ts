import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { CompileResult, Exception, Logger, Options } from "sass";
import { undoneDivisions } from "../../compat/compass/broken-css.js";
import { CompassImports } from "../../compat/compass/compass-imports.js";
import { type CompassProject, hasModules } from "../../compat/compass/compass-project.js";
import { bridgeTo } from "../../compat/sass-functions.js";
import type { SpriteBuilder } from "../../compat/sass-bridge/sprite-builder.js";
import { messageOf, PolymerError } from "../../errors.js";
import { cssString } from "../../support/escape.js";
import { listSome } from "../../support/words.js";

type Sass = typeof import("sass");

export interface CompilerOptions {
  /** Absolute. */
  loadPaths: string[];
  isCompressed: boolean;
  /** With one, Compass's functions need no import. */
  compass?: CompassProject;
  /** Takes what Sass says. A deprecation is one too. */
  onWarning(message: string, isDeprecation: boolean): void;
}

const USE_SASS_1 =
  "Since Sass 2, `/` no longer divides, as stylesheets for Compass expect it to. Run `npm install --save-dev sass@1`.";
/** The name in `@include name`, or in the `+name` of the indented syntax. */
const INCLUDED = /^(?:@include\s+|\+)([\w-]+)(?![\w.-])/;
/** The stylesheet that loads Compass's functions and then the user's. */
const START = new URL("polymer:start");

/** The project's own Sass, with Polymer's sprites and assets in it. */
export class StylesheetCompiler {
  /** Absolute. Every stylesheet that has been read, for a watcher. */
  readonly loaded = new Set<string>();
  readonly #builder: SpriteBuilder;
  readonly #options: CompilerOptions;
  readonly #sass: Sass;

  constructor(builder: SpriteBuilder, options: CompilerOptions) {
    this.#builder = builder;
    this.#options = options;
    this.#sass = sassFrom(builder.settings.root);
  }

  /** Both paths are relative to the project. */
  async compile(input: string, output: string): Promise<string> {
    const file = resolve(this.#builder.settings.root, input);
    this.loaded.add(file);
    const { loadPaths, compass } = this.#options;
    const imports = new CompassImports(this.#builder.settings.root, {
      loadPaths,
      isCompassProject: Boolean(compass),
      loadsOnce: compass && !hasModules(compass),
    });
    const { css, loadedUrls } = await this.#run(file, output, imports).catch((cause: Exception) => {
      this.#follow([cause.span?.url]);
      throw new PolymerError("source", this.#explain(cause, imports), { cause });
    });
    this.#follow(loadedUrls);
    const undone = this.#divides ? [] : undoneDivisions(css);
    if (undone.length === 0) return css;
    throw new PolymerError(
      "source",
      `${input} gives CSS that browsers ignore: ${listSome(undone, 3)}.\n  ${USE_SASS_1}`,
    );
  }

  get #divides(): boolean {
    return /\t1\./.test(this.#sass.info.split("\n")[0]);
  }

  #run(file: string, output: string, imports: CompassImports): Promise<CompileResult> {
    const { loadPaths, isCompressed, compass, onWarning } = this.#options;
    const logger: Logger = {
      warn(message, { stack, deprecation, span }) {
        // Nobody can mend what is deprecated inside Compass's library.
        if (deprecation && (span?.url?.protocol === "polymer:" || stack?.startsWith("polymer:"))) return;
        onWarning(`${message}\n${withoutStart(stack ?? "").replace(/^/gm, "  ")}`.trim(), deprecation);
      },
    };
    const options: Options<"async"> = {
      ...bridgeTo(this.#builder, output, imports),
      logger,
      loadPaths,
      style: isCompressed ? "compressed" : "expanded",
      // These stylesheets are written with @import, and a warning at each one helps nobody.
      silenceDeprecations: this.#sass.deprecations?.import?.status === "active" ? ["import"] : [],
      verbose: true,
      alertColor: false,
    };
    if (!compass) return this.#sass.compileAsync(file, options);
    const start = `${imports.globals(compass.environment)}@import ${cssString(pathToFileURL(file).href)};`;
    return this.#sass.compileStringAsync(start, { ...options, url: START });
  }

  #explain(cause: Exception, imports: CompassImports): string {
    const message = withoutStart(messageOf(cause).replace(/^Error: /, ""));
    const isCompassProject = Boolean(this.#options.compass);
    const lacksMixins =
      !imports.isInstalled &&
      (/@(import|use)\s+["']?compass\//.test(message) || (isCompassProject && message.startsWith("Undefined mixin")));
    const mixin = message.startsWith("Undefined mixin") && INCLUDED.exec(cause.span?.text ?? "")?.[1];
    const hints = [
      ...[(mixin && imports.remedyForMixin(mixin)) || []].flat(),
      ...(lacksMixins ? ["Compass's mixins are in a package. Run `npm install --save-dev compass-mixins`."] : []),
      ...(!this.#divides && (isCompassProject || /polymer:library|[\w)%] ?\/ ?[\d$(]/.test(message))
        ? [USE_SASS_1]
        : []),
    ];
    return [message, ...hints].join("\n").replace(/\n(?=\S)/g, "\n  ");
  }

  #follow(urls: (URL | null | undefined)[]): void {
    for (const url of urls) if (url?.protocol === "file:") this.loaded.add(fileURLToPath(url));
  }
}

function withoutStart(trace: string): string {
  return trace.replace(/\n *polymer:start .*/, "").trimEnd();
}

function sassFrom(folder: string): Sass {
  for (const require of [folder, process.cwd()].map((one) => createRequire(join(one, "_")))) {
    for (const name of ["sass-embedded", "sass"]) {
      try {
        require.resolve(name);
      } catch {
        continue;
      }
      return require(name) as Sass;
    }
  }
  throw new PolymerError(
    "config",
    "This command uses your project's own Sass, and there is none here. Run `npm install --save-dev sass@1`.",
  );
}

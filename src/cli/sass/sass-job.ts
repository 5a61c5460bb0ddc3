import { resolve } from "node:path";
import {
  compassProjectAt,
  compassConfigIn,
  type CompassProject,
  readCompassProject,
  stylesheetsOf,
} from "../../compat/compass/compass-project.js";
import { type Settings, settingsOf, type SpriteSassOptions } from "../../compat/sass-bridge/sass-options.js";
import { fileError, PolymerError } from "../../errors.js";
import { foldersOf } from "../../project/dependencies.js";
import type { Watched } from "../../project/watcher.js";
import { kindOf } from "../../support/files.js";
import { inProject } from "../../support/paths.js";
import { didYouMean } from "../../support/words.js";
import { type Flags, listFlag, textFlag } from "../command.js";

/** The last two are Compass's, which Sass no longer has. They are accepted, and not offered. */
const STYLES = ["expanded", "compressed", "nested", "compact"];

/** What `polymer sass` was asked to do. */
export interface SassJob {
  settings: Settings;
  /** Absolute. */
  loadPaths: string[];
  isCompressed: boolean;
  compass?: CompassProject;
  /** Relative to the root of the settings. A Compass project's are looked for each time. */
  stylesheets(): { input: string; output: string }[];
  /** The folders to watch for stylesheets that change or appear. */
  stylesheetFolders: Watched[];
}

/** Two words name a stylesheet and its CSS. With fewer, a `config.rb` says what to compile. Flags win over it. */
export function sassJob(words: string[], flags: Flags, hooks: SpriteSassOptions): SassJob {
  const [input, output] = words;
  const compass = projectFor(words, textFlag(flags, "config"), textFlag(flags, "environment"));
  const root = compass?.root ?? process.cwd();
  if (output && (/\.s[ac]ss$/i.test(output) || resolve(input) === resolve(output)))
    throw new PolymerError("usage", `The CSS would be written over ${output}. Name a .css file as the second word.`);
  if (output && kindOf(input) !== "file") throw fileError("read", input, { code: "ENOENT" });
  const style = textFlag(flags, "style");
  if (style && !STYLES.includes(style))
    throw new PolymerError(
      "usage",
      `--style is "${style}". It must be expanded or compressed.${didYouMean(style, STYLES)}`,
    );

  const paths = (name: string): string[] => listFlag(flags, name).map((path) => resolve(inProject(".", path)));
  const given = {
    images: paths("images").length > 0 ? paths("images") : undefined,
    output: paths("output")[0],
    fonts: paths("fonts")[0],
    url: textFlag(flags, "url"),
    imagesUrl: textFlag(flags, "images-url"),
    fontsUrl: textFlag(flags, "fonts-url"),
  };
  const settings = settingsOf({
    ...compass?.options,
    ...Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)),
    ...hooks,
    cwd: root,
    fast: Boolean(flags.fast),
    force: Boolean(flags.force),
  });
  if (compass) settings.assets.stylesheet = { folders: [compass.cssFolder], url: compass.stylesheetsUrl };
  const named = output && { input: inProject(root, resolve(input)), output: inProject(root, resolve(output)) };
  return {
    settings,
    loadPaths: [...paths("load-path"), ...(compass?.loadPaths ?? []).map((path) => resolve(root, path))],
    isCompressed: style ? style === "compressed" : Boolean(compass?.isCompressed),
    compass,
    stylesheets: () => (named ? [named] : stylesheetsOf(compass as CompassProject)),
    stylesheetFolders: named
      ? foldersOf([resolve(input)])
      : [{ folder: resolve(root, compass?.sassFolder ?? ""), depth: Infinity }],
  };
}

function projectFor(words: string[], given?: string, environment?: string): CompassProject | undefined {
  // `--config` is a flag of every command, and a script may pass it the sprites' own config.
  if (words.length === 2 && !/\.(rb|config)$/.test(given ?? "")) return undefined;
  const [folder = "."] = words.length === 2 ? [] : words;
  if (given) return compassProjectAt(given, folder, environment);
  const found = kindOf(folder) === "folder" && compassConfigIn(folder);
  if (found) return readCompassProject(found, environment);
  const lacking = kindOf(folder) === "folder" ? `There is no config.rb in ${resolve(folder)}. ` : "";
  throw new PolymerError(
    "usage",
    `${lacking}Run \`polymer sass\` in a Compass project, or write it as \`polymer sass in.scss out.css\`.`,
  );
}

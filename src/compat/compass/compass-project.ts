import { readFileSync } from "node:fs";
import { dirname, posix, resolve } from "node:path";
import { fileError, PolymerError } from "../../errors.js";
import { walk } from "../../sources/files/walk.js";
import { kindOf } from "../../support/files.js";
import { below, fileName, forwardSlashes, inProject, joinPaths, projectPath } from "../../support/paths.js";
import { peekText } from "../../support/text.js";
import { listSome } from "../../support/words.js";
import type { SpriteSassOptions } from "../sass-bridge/sass-options.js";
import { type Assignments, readAssignments, type Statement } from "./config-rb.js";
import { isTrue, type RubyValue } from "./ruby-values.js";

/** Where Compass looks for its config, in its order. */
const PLACES = ["config/compass.rb", ".compass/config.rb", "config/compass.config", "config.rb", "src/config.rb"];
const FOLDERS = { sass: "sass", css: "stylesheets", images: "images", fonts: "fonts" };
/** The settings that decide what is read, where it goes, and what its URLs are. */
const IN_USE =
  /^((http_)?(sass|css|stylesheets|(generated_)?images|fonts)_(dir|path)|(http|project|sprite_load)_path|relative_assets|output_style|additional_import_paths|add_import_path|environment|asset_(cache_buster|host))$/;
/** Plain settings that changed what Compass wrote, and change nothing here. */
const LEFT_OUT = ["sourcemap"];

/** Paths are relative to `root`. */
export interface CompassProject {
  /** The config, absolute. */
  file: string;
  root: string;
  sassFolder: string;
  cssFolder: string;
  stylesheetsUrl: string;
  loadPaths: string[];
  isCompressed: boolean;
  environment: string;
  options: SpriteSassOptions;
  notes: string[];
  warnings: string[];
}

/** A config file, and the folder that its paths start from. Both are absolute. */
export interface CompassConfig {
  file: string;
  home: string;
}

export function compassConfigIn(folder: string): CompassConfig | undefined {
  const file = PLACES.map((place) => resolve(folder, place)).find((one) => kindOf(one) === "file");
  return file ? { file, home: resolve(folder) } : undefined;
}

/** The project of a config that was named. It is in `folder`, as for Compass, or else where the config itself is. */
export function compassProjectAt(path: string, folder: string, environment: string | undefined): CompassProject {
  const file = resolve(path);
  const beside = resolve(file, /[\\/](config|\.compass)$/.test(dirname(file)) ? "../.." : "..");
  const here = readCompassProject({ file, home: resolve(folder) }, environment);
  const isThere = kindOf(resolve(here.root, here.sassFolder)) === "folder";
  return isThere ? here : readCompassProject({ file, home: beside }, environment);
}

/** The project that a `config.rb` describes. `environment`, if given, wins over the file's own. */
export function readCompassProject({ file, home }: CompassConfig, environment: string | undefined): CompassProject {
  const shown = projectPath(process.cwd(), file);
  const known: [string, RubyValue][] = [
    ["environment", environment ?? "development"],
    ["__FILE__", forwardSlashes(file)],
    ["__dir__", forwardSlashes(dirname(file))],
    ["project_path", forwardSlashes(home)],
    ["http_path", "/"],
    ...Object.entries(FOLDERS).map(([kind, folder]): [string, string] => [`${kind}_dir`, folder]),
  ];
  const ruby = textOf(file, shown);
  const assignments = readAssignments(ruby, known, environment ? ["environment"] : []);
  const { values } = assignments;
  const text = (name: string): string | undefined => {
    const value = values.get(name);
    if (typeof value === "string" || !isTrue(value))
      return typeof value === "string" ? forwardSlashes(value) : undefined;
    throw new PolymerError("config", `${shown}: \`${name}\` is ${JSON.stringify(value)}. It must be a string.`);
  };

  const root = resolve(home, text("project_path") ?? ".");
  // To Compass a `_dir` is inside the project even with a slash before it. One made from `__FILE__` is a real path.
  const topFolder = forwardSlashes(root).replace(/(?<=.\/).*/, "");
  const real = /__FILE__|__dir__/.test(ruby) ? topFolder : forwardSlashes(root);
  const dirOf = (kind: string): string | undefined => {
    const dir = text(`${kind}_dir`);
    return dir?.startsWith(real) ? inProject(root, dir) : dir?.replace(/^\/+/, "");
  };
  const folderOf = (kind: string): string => inProject(root, text(`${kind}_path`) ?? dirOf(kind) ?? ".") || ".";
  const paths = (name: string): string[] => [values.get(name) ?? []].flat().map((one) => inProject(root, String(one)));
  const [, origin = "", site] = /^((?:\w+:)?\/\/[^/]*)?(.*)$/s.exec(text("http_path") ?? "") as string[];
  const fromRoot = (dir: string): string => origin + posix.join(site || "/", dir);
  const urlOf = (kind: string, folder: string): string =>
    text(`http_${kind}_path`) ?? fromRoot(text(`http_${kind}_dir`) ?? dirOf(folder) ?? "");

  const images = folderOf("images");
  const output =
    values.has("generated_images_dir") || values.has("generated_images_path") ? folderOf("generated_images") : images;
  const imagesUrl = urlOf("images", "images").replace(/\/?$/, "/");
  const amongImages = below(images === "." ? "" : images, `${output}/`);
  const hasOwnUrl = values.has("http_generated_images_path") || values.has("http_generated_images_dir");
  const sheetsUrl = hasOwnUrl
    ? urlOf("generated_images", "")
    : amongImages === undefined
      ? fromRoot(output)
      : imagesUrl + amongImages.replace(/^\.\//, "");
  const isRelative = isTrue(values.get("relative_assets")) || text("http_images_path") === "relative";
  const style = text("output_style") ?? (values.get("environment") === "production" ? "compressed" : "expanded");

  return {
    file,
    root,
    sassFolder: folderOf("sass"),
    cssFolder: folderOf("css"),
    stylesheetsUrl: urlOf("stylesheets", "css").replace(/\/$/, ""),
    loadPaths: [folderOf("sass"), ...paths("additional_import_paths"), "."],
    isCompressed: style === "compressed",
    environment: text("environment") ?? "development",
    options: {
      images: [...new Set([images, ...paths("sprite_load_path").map((one) => one || ".")])],
      output,
      fonts: folderOf("fonts"),
      url: isRelative ? "relative" : sheetsUrl.replace(/\/?$/, "/:filename"),
      imagesUrl,
      fontsUrl: urlOf("fonts", "fonts") || "/",
      cacheBuster: !["none", null, false].includes(values.get("asset_cache_buster") as string),
    },
    ...remarksOn(assignments, shown),
  };
}

/** Each stylesheet that is no partial, with the CSS that it becomes. */
export function stylesheetsOf({ root, sassFolder, cssFolder }: CompassProject): { input: string; output: string }[] {
  const folder = inProject(root, sassFolder);
  const inputs = filesIn(root, folder).filter((path) => /^[^_.]/.test(fileName(path)));
  if (inputs.length === 0)
    throw new PolymerError(
      "source",
      `There is no .scss or .sass file, other than partials, in ${resolve(root, folder)}. Check \`sass_dir\`.`,
    );
  const twin = inputs.find((path) => path.endsWith(".sass") && inputs.includes(path.replace(/sass$/, "scss")));
  if (twin)
    throw new PolymerError("source", `${twin} and its .scss twin would be written to one CSS file. Rename one.`);
  return inputs.map((input) => ({
    input,
    output: joinPaths(cssFolder, (below(folder, input) as string).replace(/s[ac]ss$/, "css")),
  }));
}

/** Whether any stylesheet loads another with `@use` or `@forward`, which hides from it what is global. */
export function hasModules({ root, sassFolder }: CompassProject): boolean {
  return filesIn(root, inProject(root, sassFolder)).some((path) =>
    /@(use|forward)\s*["'](?!sass:)/.test(textOf(resolve(root, path), path)),
  );
}

function filesIn(root: string, folder: string): string[] {
  return walk(root, { folder, depth: Infinity, glob: "" })
    .filter(({ path, kind }) => kind === "file" && /\.s[ac]ss$/.test(path))
    .map(({ path }) => path);
}

function textOf(file: string, shown: string): string {
  try {
    // Comments in these files are often in a legacy code page, which does no harm.
    return peekText(readFileSync(file), Infinity).replace(/\r\n?/g, "\n");
  } catch (error) {
    throw fileError("read", shown, error);
  }
}

function remarksOn(
  { values, skipped, unread }: Assignments,
  shown: string,
): Pick<CompassProject, "notes" | "warnings"> {
  const missed = [...unread].filter(([name]) => IN_USE.test(name));
  const brief = ({ line, code }: Statement): string => `${code.split("\n")[0].slice(0, 50)} (line ${line})`;
  const others = [
    ...skipped.filter((one) => !missed.some(([, statement]) => statement === one)).map(brief),
    ...LEFT_OUT.filter((name) => isTrue(values.get(name))),
  ];
  return {
    notes: others.length > 0 ? [`${shown} is read, not run, so this is skipped: ${listSome(others, 8)}.`] : [],
    warnings: missed.map(
      ([name, { line }]) =>
        `${shown}:${line}: this value of \`${name}\` is not used, because only Ruby could work it out. Write it as a plain assignment.`,
    ),
  };
}

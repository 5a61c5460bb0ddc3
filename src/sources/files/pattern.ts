import { posix, resolve } from "node:path";
import picomatch from "picomatch";
import { kindOf } from "../../support/files.js";
import { forwardSlashes, projectPath, splitExtension } from "../../support/paths.js";
import { globTest } from "./glob.js";

/** A pattern, parted into a real folder and a glob for what is under it. */
export interface Pattern {
  /** Relative to the project, and never read as a glob. Empty for the project itself. */
  folder: string;
  glob: string;
  /** How many levels of folders below `folder` the glob can reach. */
  depth: number;
  /** Takes a path relative to the project. */
  matches(path: string): boolean;
}

/** The path below `folder`, or undefined if it is elsewhere. */
export function below(folder: string, path: string): string | undefined {
  if (folder === "") return /^(\.\.(\/|$)|\/|[a-z]:\/)/i.test(path) ? undefined : path;
  return path.startsWith(`${folder}/`) ? path.slice(folder.length + 1) : undefined;
}

/**
 * Leading parts that name a real folder are taken as they are, so `icons (old)/*` needs no escapes.
 * A pattern that is a folder means the files in it. `start` is a folder to begin from.
 */
export function parsePattern(root: string, written: string, start: string = ""): Pattern {
  const parts = posix.normalize(forwardSlashes(written)).split("/");
  let folder = resolve(root, start);
  if (parts[0] === "" || /^[a-z]:$/i.test(parts[0])) folder = resolve(`${parts.shift()}/`);
  if (parts.at(-1) === "") parts.pop();
  while (parts.length > 0) {
    const next = resolve(folder, parts[0]);
    if (kindOf(next) !== "folder" && (parts.length === 1 || picomatch.scan(parts[0]).isGlob || /[{(]/.test(parts[0])))
      break;
    folder = next;
    parts.shift();
  }

  const glob = parts.join("/").normalize("NFC") || "*";
  const isMatch = globTest(glob);
  const relative = projectPath(root, folder);
  return {
    folder: relative,
    glob,
    depth: glob.includes("**") ? Infinity : glob.split("/").length - 1,
    matches(path) {
      const rest = below(relative, path)?.normalize("NFC");
      if (rest === undefined) return false;
      if (rest === glob || isMatch(rest)) return true;
      // `*.png` is meant for ICON.PNG too.
      const [stem, extension] = splitExtension(rest);
      return isMatch(stem + extension.toLowerCase());
    },
  };
}

/** Whether a search should go into a folder that was not asked for by name. */
export function isWorthEntering(name: string, { glob }: Pick<Pattern, "glob">): boolean {
  return !(name.startsWith(".") || name === "node_modules" || name === "__MACOSX") || glob.includes(name);
}

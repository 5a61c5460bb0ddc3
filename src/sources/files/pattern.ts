import { parse, posix, resolve } from "node:path";
import picomatch from "picomatch";
import { kindOf } from "../../support/files.js";
import { below, forwardSlashes, projectPath, splitExtension } from "../../support/paths.js";
import { Spellings } from "../../support/spellings.js";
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
  /** Whether a folder of this name, this many levels below `folder`, could hold a match. */
  mayHold?(name: string, level: number): boolean;
}

/**
 * Leading parts that name a real folder are taken as they are, so `icons (old)/*` needs no escapes.
 * A pattern that is a folder means the files in it. `start` is a folder to begin from, and `dot` lets wildcards
 * match hidden names.
 */
export function parsePattern(root: string, written: string, start: string = "", dot: boolean = false): Pattern {
  const text = forwardSlashes(written);
  // On Windows this is a drive or a share.
  const { root: top } = parse(text);
  const parts = posix.normalize(text.slice(top.length).replace(/^\/+/, "")).split("/");
  let folder = resolve(root, top || start);
  if (parts.at(-1) === "") parts.pop();
  const spellings = new Spellings();
  while (parts.length > 0) {
    // Where the disk ignores case, a name stands for the file or folder that it opens.
    parts[0] = spellings.of(folder, parts[0]);
    const next = resolve(folder, parts[0]);
    if (kindOf(next) !== "folder" && (parts.length === 1 || isGlob(parts[0]))) break;
    folder = next;
    parts.shift();
  }

  const glob = parts.join("/").normalize("NFC") || "*";
  // `icon[1].png` is that file if there is one, and then not `icon1.png`.
  const isFile = /[[{(]/.test(glob) && kindOf(resolve(folder, glob)) === "file";
  const isMatch = isFile ? () => false : globTest(glob, dot);
  const fixed = /[{(][^})]*\//.test(glob) || glob.startsWith("!") ? [] : glob.split("/").slice(0, -1);
  const open = fixed.findIndex((part) => part.includes("**"));
  const levels = fixed.slice(0, open < 0 ? undefined : open).map((part) => ({ part, test: globTest(part, true) }));
  const relative = projectPath(root, folder);
  return {
    folder: relative,
    glob,
    depth: glob.includes("**") ? Infinity : glob.split("/").length - 1,
    mayHold: (name, level) =>
      level >= levels.length ||
      name.normalize("NFC") === levels[level].part ||
      levels[level].test(name.normalize("NFC")),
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

/** For what follows a `!`. A folder that it matches is left out whole, and a leading `**` reaches outside the project. */
export function refusalOf(root: string, written: string): (path: string) => boolean {
  const glob = forwardSlashes(written).replace(/(?<=.)\/$/, "");
  // `in/*` is about the files in that folder, and not those further down.
  const isBare = kindOf(resolve(root, glob)) === "folder";
  const globs = [isBare ? `${glob}/**` : glob];
  const endsInStars = /(^|\/)\*+$/.test(glob);
  if (!isBare && !endsInStars) globs.push(`${glob}/**/*`);
  const patterns = globs.map((one) => parsePattern(root, one, "", true));
  return (path) => {
    const seen = glob.startsWith("**") ? path.replace(/^(\.\.\/|\/|[a-z]:)+/i, "") : path;
    return patterns.some(({ matches }) => matches(seen));
  };
}

function isGlob(part: string): boolean {
  return picomatch.scan(part).isGlob || /[{(]/.test(part);
}

/** Whether a search should go into a folder that was not asked for by name. */
export function isWorthEntering(name: string, { glob }: Pick<Pattern, "glob">): boolean {
  const isSkipped = name.startsWith(".") || name === "node_modules" || name === "__MACOSX";
  return !isSkipped || glob.includes(name);
}

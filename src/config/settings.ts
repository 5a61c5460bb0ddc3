import type { Format, Size } from "../model.js";
import { inProject, joinPaths } from "../support/paths.js";
import { option } from "./option.js";
import { callback, PATH_OR_FALSE, TEXT } from "./validate.js";

/** A sheet that has just been written. Its size is in its own pixels. */
export interface SavedSheet extends Size {
  /** Absolute. */
  path: string;
  url: string;
  sprite: string;
  page: number;
  density: number;
  format: Format;
  bytes: number;
}

export type SavedHook = (sheet: SavedSheet) => unknown;

/** For a setting that names a file or folder of the project, or is off. */
export function pathOrOff(path: string | false, root: string): string | false {
  return path !== false && (inProject(root, path) || ".");
}

/** Resolves a setting that is off, or names a file, or names a folder to put the file `name` in. */
export function fileOrFolder(isFile: RegExp, name: string): typeof pathOrOff {
  return (path, root) => pathOrOff(path !== false && !isFile.test(path) ? joinPaths(path, name) : path, root);
}

/** The settings of a whole project. Outputs bring more of their own. */
export const PROJECT_SETTINGS = {
  /** A folder, or `false`. Default `".polymer-cache"`. */
  cache: option({ check: PATH_OR_FALSE, default: ".polymer-cache", resolve: pathOrOff, help: "A folder, or false" }),
  /** Called, and awaited, for each sheet that is written. */
  onSpriteSaved: option({ check: callback<SavedHook>(), help: "Called with each sheet that is written" }),
};

/** What only a rule can have. */
export const RULE_OPTIONS = {
  /** Default: the `:name` folder, else the target's stem without `:hash`. */
  name: option({ check: TEXT, defaultInWords: "the :name folder, else the target's stem", help: "On a rule only" }),
};

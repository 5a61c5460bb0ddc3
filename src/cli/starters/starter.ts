import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { OutputFile } from "../../model.js";
import { kindOf, readIfThere } from "../../support/files.js";
import { packageFile } from "../../support/package-file.js";
import { forwardSlashes } from "../../support/paths.js";

/** What `init` was asked for. Paths are relative to the working directory. */
export interface Wishes {
  sprites: string | undefined;
  sources: string | undefined;
  examples: boolean;
}

/** A new project of one kind. */
export interface Starter {
  /** The function that its rule calls. */
  call: string;
  /** The lines inside `defineConfig({ … })`. */
  settings: string;
  /** The folder of the sources, and the examples that go in it, with a word on them. */
  sources: string;
  examples?: { folder: string; what: string; files: OutputFile[] };
  /** Files that show the examples in use. */
  pages: OutputFile[];
  /** What to do next, in order. */
  steps: string[];
}

export function packageJson(): string {
  return readIfThere("package.json")?.toString() ?? "";
}

/** Whether the project's package.json names a package. */
export function dependsOn(name: string): boolean {
  return new RegExp(`"${name}"\\s*:`).test(packageJson());
}

/** A first build must not write over a file of the user's either. */
export function freePath(path: string, other: string = path.replace(/[^/]+$/, "polymer-$&")): string {
  return existsSync(path) ? other : path;
}

/** The files of one of the package's folders, as they would be in `to`. */
export function copiesOf(folder: string, to: string): OutputFile[] {
  const from = packageFile(folder);
  return readdirSync(from, { recursive: true, encoding: "utf8" })
    .filter((file) => kindOf(join(from, file)) === "file")
    .map((file) => ({ path: `${to}/${forwardSlashes(file)}`, data: readFileSync(join(from, file)) }));
}

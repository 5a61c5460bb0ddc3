import type { Bytes, SourceFile } from "../model.js";
import type { Pattern } from "./files/pattern.js";
import type { Entry } from "./files/walk.js";

/** An image that a provider has found. Its name, and any `@2x`, are read from its path unless it says otherwise. */
export interface FoundFile extends Omit<SourceFile, "density"> {
  /** To be read in place of the path's stem. */
  stem?: string;
  /** The fixed folder of the pattern that found it. Some kinds of sprite name a file by its path below that. */
  base?: string;
  /** To be taken exactly as it is. */
  name?: string;
  density?: number;
  /** Built only if the application names it, and offered in no types. */
  isUnlisted?: boolean;
  /** It is one of the thousands in an installed set. */
  isFromSet?: boolean;
  /** A key that is equal for two paths that lead to one image. */
  identity?(): string | undefined;
}

/** The files under each `:name`, or under "" for a pattern with none. A folder with no images has an empty list. */
export type Found = Map<string, FoundFile[]>;

export type Wanted = "images" | "files" | "folders";

/** A provider's way to the disk. Whatever it looks at through this, the cache and the watcher know of. */
export interface SourceContext {
  root: string;
  /** The extensions that plugins decode, in lower case. */
  pluginExtensions: string[];
  /** What is in a pattern's folder. `wanted` says which changes there will matter. */
  walk(pattern: Pattern, wanted: Wanted): Promise<Entry[]>;
  /** A file that a walk has found. */
  file(path: string): FoundFile;
  /** The first bytes of a file that a walk has found, or none if it cannot be read. `Infinity` is all of them. */
  peek(path: string, length: number): Bytes;
  /** The bytes of a file that no walk has found. */
  readBytes(path: string): Promise<Bytes>;
  /** The text of a file that no walk has found. */
  readText(path: string): Promise<string>;
  /** The text of a file that a walk has found, to look for names in. Undefined if it is Polymer's own. */
  search(path: string): string | undefined;
  /** Notes a file that is not there, and whose coming would matter. */
  expect(path: string): Promise<void>;
  /** True for a file that this build has found or read, the config's own among them. */
  isInput(path: string): boolean;
  /** True for a file that a build wrote. */
  isOutput(path: string): boolean;
  warn(message: string): void;
}

export interface SourceProvider {
  /** Whether a rule's pattern is one of this provider's. */
  handles(pattern: string): boolean;
  /** `refusals` are the rule's `!` patterns of this kind, without the `!`. A pattern that finds nothing is an error. */
  list(pattern: string, refusals: string[], context: SourceContext): Promise<Found>;
}

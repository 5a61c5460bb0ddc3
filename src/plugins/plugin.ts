import type { Bytes, DecodedFrame } from "../model.js";
import type { ManifestSprite } from "../outputs/manifest.js";

type Awaitable<T> = T | Promise<T>;

/** Adds sources, a file type or an output. Each hook is optional, and runs in every build. */
export interface Plugin {
  /** Lower-case letters, digits and dashes. Errors give it, and patterns for `provide` start with it. */
  name: string;
  /** Gives the images for each pattern that starts with the plugin's name and a colon. It is given the whole pattern. */
  provide?(pattern: string, context: PluginContext): Awaitable<ProvidedFile[]>;
  /** Reads a type of image file. */
  decode?: {
    /** Such as `[".pic"]`. Case does not count. */
    extensions: string[];
    /** Gives the file's image, or each frame of its animation. */
    read(bytes: Bytes): Awaitable<DecodedFrame[]>;
  };
  /** Gives more files to write. `sprites` is as in the manifest. */
  emit?(sprites: Record<string, ManifestSprite>, context: PluginContext): Awaitable<EmittedFile[]>;
}

/** A hook's way to the project. Watch mode follows whatever is read or listed through it. */
export interface PluginContext {
  /** The config's folder. Other paths are relative to it. */
  root: string;
  /** A file's bytes. In `emit`, a sheet is read as this build will write it. */
  read(path: string): Promise<Bytes>;
  /** The paths of the files that a pattern matches, in order. Files that Polymer wrote are left out. */
  list(pattern: string): Promise<string[]>;
  warn(message: string): void;
}

export interface ProvidedFile {
  /** The source's name. It may have an extension and an `@2x`, as a file's does. */
  name: string;
  /** The content of an image file. */
  data: Uint8Array | string;
}

export interface EmittedFile {
  /** Relative to the config. It has to be in the config's folder, or in one that holds a sheet. */
  path: string;
  data: Uint8Array | string;
}

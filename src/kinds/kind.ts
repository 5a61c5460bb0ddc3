import type { Sprite } from "../compile/compile.js";
import type { OptionTable } from "../config/option.js";
import type { Options, SheetOptions } from "../config/options.js";
import type { Format, OutputFile, Override, Tileset } from "../model.js";
import type { AnyPipeline } from "../pipeline.js";
import type { Plan } from "../sources/plan.js";
import type { SourceContext } from "../sources/provider.js";
import type { NamePattern } from "../sources/usage/name-pattern.js";

/**
 * All that sets one kind of sprite apart from the others. A sprite's options carry its record, and the core asks that
 * record and never asks which kind it is.
 */
export interface SpriteKind {
  name: string;
  rule: RuleForm;
  /** The formats that its target may have. `null` is a data URI. */
  formats: (Format | null)[];
  /** Sets what follows from the kind, and refuses what it cannot honour. `given` is what the rule itself says. */
  settle?(options: Options, given: Record<string, unknown>, refuse: Refuse): Options;

  /** A source is named by its path below the pattern's folder, and not by its file's name alone. */
  namesByPath?: true;
  /** An option of its own that gives some sources an override. */
  impliedOverride?(options: Options): ImpliedOverride;
  /** How `usedIn` finds its sources, besides by name and by class. */
  usage?: Usage;

  /** Only the pipeline that is needed gets loaded. */
  loadPipeline(plan: Plan): Promise<AnyPipeline>;
  /** Limits on loss that it has besides those in the options. */
  limits?: { isOnAnyGrid: true };
  /** It lays its frames out for the least area, so they cannot be put in the order that compresses best. */
  packsByArea?: true;
  /** An exact sheet of at most 256 colours is written with no search for its best filters. */
  skipsFilterSearch?: true;

  /** For a kind that a program loads through files of data. Such a sprite is in no stylesheet or component. */
  data?: DataFiles;
  /** Whether it takes every frame of an animated file. Undefined for a kind that has no animations at all. */
  hasAnimations?(options: Options): boolean;
  /** Whether its clear pixels take their neighbours' colour, or keep their own. Otherwise they may have any. */
  bleedOf?(options: SheetOptions): boolean | "keep";
  /** For a sprite that is a sheet of equal tiles, its figures. */
  tilesetOf?(sprite: Sprite): Tileset | undefined;
  /** Warns of what lies on the disk beside its sources. */
  check?(sprite: Sprite, disk: SourceContext): Promise<void>;
  /** Whether it is to be shown with sharp pixels when it is enlarged. */
  isPixelArt?(options: Options): boolean;
}

/** A function of the config that makes rules. Several kinds may share one, and the target then picks among them. */
export interface RuleForm {
  /** The `kind` of the definitions that it returns. */
  kind: string;
  call: string;
  /** A target, for messages. */
  example: string;
  /** The options that it takes. Undefined for all that a sprite has. */
  options?: OptionTable;
  /** Those of them that a plain sprite lacks, or has with another default, for `polymer help config`. */
  distinctOptions?: OptionTable;
}

/** Throws, with a message that goes on from "the rule …". `key` finds the line. */
export type Refuse = (message: string, key?: string) => never;

export interface ImpliedOverride {
  /** The option's name, for messages. */
  option: string;
  /** All the sources, or patterns of their names. */
  sources: true | string[];
  override: Override;
}

export interface Usage {
  /** Why all its sources are used though nothing names them, if they are. */
  whyAllAreUsed?(options: Options): string | undefined;
  /** Further words that stand for a source. `id` is its class or symbol id, or else its name. */
  aliasesOf?(source: { sprite: string; name: string; id: string }, options: Options): string[];
  /** Finds code that lists all the sources of a loaded sprite. It has the flag `g`. */
  listing?: RegExp;
  /** What a file asks for in a language of the kind's own, such as a map's style. */
  requestsIn?(text: string): Requests;
}

export interface Requests {
  /** `at` is an offset in the file. */
  asked: { pattern: NamePattern; at: number }[];
  /** The part of the file that is left to search for names. Default: all of it. */
  otherText?: string;
}

export interface DataFiles {
  /** Each sheet takes the `:hash` of the data, since the program makes the addresses of all the files from one. */
  sharesHash?: true;
  /** Whether the kind's own options show in the data, and so count towards its `:hash`. */
  showsOwnOptions?: true;
  /** The files for all the sprites of this kind. */
  emit(sprites: Sprite[], warn: (message: string) => void): OutputFile[];
}

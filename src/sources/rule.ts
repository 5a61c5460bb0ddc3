import type { StylesheetOptions } from "../emit/stylesheets/options.js";
import type { Override, SheetOptions, Source, SourceInfo, StyleOptions } from "../model.js";

/** How files become named sources. */
export interface Naming {
  rename?: (source: SourceInfo) => string;
  states: string | false;
  densities: SheetOptions["densities"];
}

/** A rule of the config, checked, with every default filled in. */
export interface Rule extends Omit<Naming, "densities"> {
  /** The rule as the user wrote it, for messages. */
  label: string;
  patterns: string[];
  densitySources: { density: number; patterns: string[] }[];
  /** Relative to the project; `null` for a data URI. */
  target: string | null;
  /** Undefined when `:name` folders give the names. */
  name: string | undefined;
  overrides: Map<string, Override>;
  /** They come from the top of the config, so each need fit a source of only one rule. */
  sharesOverrides: boolean;
  stylesheets: StylesheetOptions[];
  sheet: SheetOptions;
  /** `prefix` may hold `:name`. */
  style: StyleOptions;
}

/** One sprite to build. */
export interface Plan {
  name: string;
  target: string | null;
  sheet: SheetOptions;
  style: StyleOptions;
  stylesheets: StylesheetOptions[];
  sources: Source[];
  /** A source pattern matches the sprite's own sheets, so they carry a mark that says they are no sources. */
  marked: boolean;
}

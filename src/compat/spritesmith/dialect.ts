import type { Namer } from "./variable-names.js";

export const RETINA_QUERY = "(-webkit-min-device-pixel-ratio: 2), (min-resolution: 192dpi)";

/** The parts of a built-in stylesheet, under the names that a Handlebars template can extend. */
export type Blocks = Record<string, string>;

export interface MixinNeeds {
  namer: Namer;
  retina: boolean;
  /** An SVG sheet has no size of its own. */
  sized: boolean;
}

/** What differs between the languages that have variables and mixins. */
export interface Dialect {
  transform: "dasherize" | "underscored";
  isSass: boolean;
  /** Lines that must come before all else. */
  start: string;
  variable(name: string): string;
  assign(name: string, value: string): string;
  string(text: string): string;
  /** A class name, already escaped, as a string that puts those escapes into a selector. */
  selector(identifier: string): string;
  list(values: string[]): string;
  /** Present when each source is one Sass map, and not a list with a variable for each field. */
  map?(entries: [key: string, value: string][]): string;
  /** The mixins for one source, and those for a list of them. */
  mixins(needs: MixinNeeds): [one: string, many: string];
}

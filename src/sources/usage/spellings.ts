import type { Options } from "../../config/options.js";
import { callUserFunction } from "../../errors.js";
import { formatByExtension } from "../../formats/source/sniff.js";
import { className } from "../../support/class-name.js";
import { cssIdentifier, xmlText } from "../../support/escape.js";
import { fits, type NamePattern, printPattern } from "./name-pattern.js";

/** A source that could be built. */
export interface Candidate {
  name: string;
  path: string;
  isFromSet?: boolean;
}

/** The ways in which an application can name the sources of one sprite. */
export interface Spellings {
  /** Each way, with the names of the sources that it stands for. */
  sources: Map<string, string[]>;
  /** The same for bare names, where those count. */
  bare: Map<string, string[]>;
  /** What the spellings start with, such as `ui/` and `ui-`. With `""`, bare names count too. */
  starts: string[];
  /** The sprite's name and a slash, as in `ui/`. */
  qualifier: string;
  /** The spellings of animated files, whose frames add a number. */
  numbered: Set<string>;
  /** Sources whose use cannot be told. */
  doubtful: string[];
  /** What is looked for to find a source, for messages. */
  inWords(name: string): string;
}

/** `hasOwnComponent` says that the application may add the prefix itself. */
export function spellingsOf(
  sprite: string,
  candidates: Candidate[],
  options: Options,
  hasOwnComponent: boolean,
): Spellings {
  const { kind, prefix, selector } = options;
  const starts = [`${sprite}/`, kind.data ? "" : className(prefix, "")];
  const mayBeCut = Object.values(options.overrides ?? {}).some((override) => "grid" in override);
  const idOf = (name: string): string => (kind.data ? name : className(prefix, name));
  const spellings: Spellings = {
    sources: new Map(),
    bare: new Map(),
    starts,
    qualifier: `${sprite}/`,
    numbered: new Set(),
    doubtful: [],
    inWords(name) {
      const isQuoted = spellings.bare.has(name) && idOf(name) !== name;
      return `"${sprite}/${name}" or "${idOf(name)}"${isQuoted ? `, or "${name}" in quotes` : ""}`;
    },
  };
  for (const { name, path, isFromSet } of candidates) {
    const id = idOf(name);
    const ways = [`${sprite}/${name}`, id];
    if (mayBeCut || (kind.hasAnimations?.(options) && mayBeAnimated(path)))
      for (const way of ways) spellings.numbered.add(way);
    ways.push(...(kind.usage?.aliasesOf?.({ sprite, name, id }, options) ?? []));
    if (selector) {
      const given = { name, path, sprite, className: cssIdentifier(id) };
      const own = callUserFunction(`The \`selector\` function, given ${path},`, () => String(selector(given)));
      const words = own.match(/[\p{L}\p{N}_-]+/gu)?.filter((word) => word.includes(className("", name))) ?? [];
      if (words.length === 0) spellings.doubtful.push(name);
      ways.push(...words);
    }
    addWays(spellings.sources, ways, name);
    // The names in an installed set are common words, and there are thousands of them.
    if (starts.includes("")) addWays(spellings.bare, ways, name);
    else if (hasOwnComponent && !isFromSet) addWays(spellings.bare, [name, className("", name)], name);
  }
  return spellings;
}

function addWays(sources: Map<string, string[]>, ways: string[], name: string): void {
  for (const way of new Set(ways.some(needsEscapes) ? ways.flatMap(withEscapes) : ways)) {
    const others = sources.get(way);
    if (others) others.push(name);
    else sources.set(way, [name]);
  }
}

/** The sources with a spelling, or else a bare name, that fits the pattern. */
export function sourcesThatFit(
  pattern: NamePattern,
  isBare: boolean,
  { sources, bare, numbered }: Spellings,
): string[] {
  const ways = isBare ? bare : sources;
  if (pattern.length === 1) return ways.get(pattern[0]) ?? [];
  // The frames of an animated file add a number to its name.
  const beforeNumber = printPattern(pattern)
    .replace(/_[\d*]+$/, "")
    .split("*");
  const fitting = new Set<string>();
  for (const [way, names] of ways) {
    if (fits(pattern, way) || (numbered.has(way) && fits(beforeNumber, way)))
      for (const name of names) fitting.add(name);
  }
  return [...fitting];
}

/** A file of no known format, such as a plugin's or one with no extension, counts as possibly animated. */
function mayBeAnimated(path: string): boolean {
  const format = formatByExtension(path);
  return format === undefined || format.readFrames !== undefined;
}

function needsEscapes(way: string): boolean {
  return /[^\w/-]|^\d/.test(way);
}

/** A spelling as it would be escaped in a string, a selector, markup and a URL. */
function withEscapes(way: string): string[] {
  return [
    way,
    way.normalize("NFD"),
    ...['"', "'", "`"].map((quote) => way.replaceAll("\\", "\\\\").replaceAll(quote, `\\${quote}`)),
    cssIdentifier(way).trimEnd(),
    way.replace(/[^\w\P{ASCII}-]/gu, "\\$&"),
    xmlText(way),
    ...["&#39;", "&#x27;", "&apos;"].map((entity) => xmlText(way).replaceAll("'", entity)),
    encodeURIComponent(way.toWellFormed()),
  ];
}

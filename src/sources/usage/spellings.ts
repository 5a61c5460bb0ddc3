import type { Options } from "../../config/options.js";
import { callUserFunction } from "../../errors.js";
import { formatByExtension } from "../../formats/source/sniff.js";
import { className } from "../../support/class-name.js";
import { cssIdentifier, xmlText } from "../../support/escape.js";

/** A source that could be built. */
export interface Candidate {
  name: string;
  path: string;
}

/** The ways in which an application can name the sources of one sprite. */
export interface Spellings {
  /** Each way, with the names of the sources that it stands for. */
  sources: Map<string, string[]>;
  /** What the spellings start with, such as `ui/` and `ui-`. With `""`, bare names count too. */
  starts: string[];
  /** The sprite's name and a slash, as in `ui/`. */
  qualifier: string;
  /** The spellings of animated files, whose frames add a number. */
  numbered: Set<string>;
  /** Sources whose use cannot be told. */
  doubtful: string[];
}

export function spellingsOf(sprite: string, candidates: Candidate[], options: Options): Spellings {
  const { kind, prefix, selector } = options;
  const starts = [`${sprite}/`, kind.data ? "" : className(prefix, "")];
  const spellings: Spellings = {
    sources: new Map(),
    starts,
    qualifier: `${sprite}/`,
    numbered: new Set(),
    doubtful: [],
  };
  for (const { name, path } of candidates) {
    const id = kind.data ? name : className(prefix, name);
    const ways = [`${sprite}/${name}`, id];
    if (kind.hasAnimations?.(options) && mayBeAnimated(path)) for (const way of ways) spellings.numbered.add(way);
    ways.push(...(kind.usage?.aliasesOf?.({ sprite, name, id }, options) ?? []));
    if (selector) {
      const given = { name, path, sprite, className: cssIdentifier(id) };
      const own = callUserFunction(`The \`selector\` function, given ${path},`, () => String(selector(given)));
      const words = own.match(/[\p{L}\p{N}_-]+/gu)?.filter((word) => word.includes(className("", name))) ?? [];
      if (words.length === 0) spellings.doubtful.push(name);
      ways.push(...words);
    }
    for (const way of ways.some(needsEscapes) ? ways.flatMap(withEscapes) : ways) {
      const others = spellings.sources.get(way);
      if (others) others.push(name);
      else spellings.sources.set(way, [name]);
    }
  }
  return spellings;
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

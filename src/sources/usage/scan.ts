import { escapeRegExp } from "../../support/escape.js";
import type { Text } from "./application.js";
import type { Spellings } from "./spellings.js";

/** A place that seems meant for a source, and names none. */
export interface Doubt {
  kind: "made at run time" | "unknown";
  /** For a name that is made at run time, its fixed start. */
  text: string;
  path: string;
  line: number;
}

const IN_WORD = String.raw`[\p{L}\p{N}\p{M}_-]`;
const WORD_END = new RegExp(`(?!${IN_WORD})`, "uy");
const FRAME_NUMBER = new RegExp(`_\\d+(?!${IN_WORD})`, "uy");
/** The start of a name, and then a template's slot, or the end of a string that more is joined to. */
const JOINED =
  /([\p{L}\p{N}\p{M}_./~-]+)(?:[$#@]?\{|<[%?]|\$\w|%[sd]|["'`]\s*(?:\+|\.concat\b|[.~]\s+\S|\.\$|,\s*\[\s*["']))/uy;
const WHOLE_STRING = /(?<=(["'`]))[^"'`\n{}*<\\]+(?=\1)/y;
const AFTER_IMPORT = /(?<=(?:\bfrom|\bimport|\brequire|@use|@forward)\s*\(?\s*.)/y;
const FILE_EXTENSION = /\.[a-z]{2,6}$/i;
/** A longer head means fewer stops in a text, and a larger pattern to find them. */
const MAX_HEAD_LENGTH = 3;
/** With no prefix to know it by, a shorter fixed start is not reported: too much other text would match. */
const MIN_BARE_START = 3;

/**
 * Finds the spellings that stand whole in the texts. It stops only where a word starts as a spelling does, and tries
 * only the spellings' lengths there, so the time depends on the texts' size and hardly on the number of sources.
 * `fromData` finds the places where a name is taken whole from data.
 */
export function scan(texts: Text[], spellings: Spellings, fromData?: RegExp): { found: Set<string>; doubts: Doubt[] } {
  const words = [...spellings.sources.keys()];
  const lengthsByHead = indexByHead(words, spellings.starts);
  const alternatives = [...lengthsByHead.keys()].toSorted().map(escapeRegExp).join("|");
  const heads = new RegExp(`(?<![\\w-])(?:${alternatives})`, "g");

  const found = new Set<string>();
  const doubts: Doubt[] = [];
  for (const { path, text } of texts) {
    const addDoubt = (kind: Doubt["kind"], what: string, at: number): void => {
      doubts.push({ kind, text: what, path, line: text.slice(0, at).split("\n").length });
    };
    for (let head = matchAt(heads, text, 0); head; head = matchAt(heads, text, head.index + 1)) {
      const at = head.index;
      if (isInsidePath(text, at, spellings)) continue;
      const lengths = lengthsByHead.get(head[0]) as Set<number>;
      const longest = collectSpellings(text, at, lengths, spellings, found);

      const fixed = fixedStartAt(text, at, longest, spellings);
      if (fixed !== undefined && words.some((word) => word.length > longest && word.startsWith(fixed))) {
        addDoubt("made at run time", fixed, at);
      } else if (longest === 0) {
        const unknown = unknownNameAt(text, at, spellings);
        if (unknown !== undefined) addDoubt("unknown", unknown, at);
      }
    }
    if (fromData) for (const { index } of text.matchAll(fromData)) addDoubt("made at run time", "", index);
  }
  return { found, doubts };
}

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/** The lengths of the spellings, by their first few characters: their head. */
function indexByHead(words: string[], starts: string[]): Map<string, Set<number>> {
  let headLength = MAX_HEAD_LENGTH;
  for (const word of [...words, ...starts]) if (word) headLength = Math.min(headLength, word.length);

  const lengthsByHead = new Map<string, Set<number>>();
  for (const start of starts) if (start) lengthsByHead.set(start.slice(0, headLength), new Set());
  for (const word of words) {
    const head = word.slice(0, headLength);
    const lengths = lengthsByHead.get(head) ?? new Set<number>();
    lengthsByHead.set(head, lengths.add(word.length));
  }
  return lengthsByHead;
}

/** `components/ui/button` is a path, and no use of the sprite "ui". */
function isInsidePath(text: string, at: number, { starts, qualifier }: Spellings): boolean {
  return text[at - 1] === "/" && !starts.includes("") && text.startsWith(qualifier, at);
}

/** Adds to `found` each spelling that stands whole at `at`. Returns the length of the longest match, or 0. */
function collectSpellings(
  text: string,
  at: number,
  lengths: Set<number>,
  { sources, numbered }: Spellings,
  found: Set<string>,
): number {
  let longest = 0;
  for (const length of lengths) {
    const word = text.slice(at, at + length);
    if (!sources.has(word)) continue;
    const end = at + word.length;
    let tail = matchAt(WORD_END, text, end);
    if (!tail && numbered.has(word)) tail = matchAt(FRAME_NUMBER, text, end);
    if (!tail) continue;
    found.add(word);
    longest = Math.max(longest, word.length + tail[0].length);
  }
  return longest;
}

/** The fixed start of a name that is joined together at `at`, if one is. `longest` is the longest whole match there. */
function fixedStartAt(text: string, at: number, longest: number, { starts, qualifier }: Spellings): string | undefined {
  const fixed = matchAt(JOINED, text, at)?.[1] ?? "";
  const mayBeBareName = fixed.length >= MIN_BARE_START && /["'`#]/.test(text[at - 1]);
  const startsAsName = starts.some((start) => (start ? fixed.startsWith(start) : mayBeBareName));
  if (!startsAsName || fixed.length < longest) return undefined;
  // A whole class may be followed by more classes, but whatever follows `ui/eye` makes another name.
  const isWholeClass = fixed.length === longest && !fixed.startsWith(qualifier);
  return isWholeClass ? undefined : fixed;
}

/** The string at `at`, if it has the form `sprite/name` and is neither a file's path nor an import. */
function unknownNameAt(text: string, at: number, { qualifier }: Spellings): string | undefined {
  if (!text.startsWith(qualifier, at)) return undefined;
  const whole = matchAt(WHOLE_STRING, text, at)?.[0] ?? "";
  const isFile = FILE_EXTENSION.test(whole) || matchAt(AFTER_IMPORT, text, at) !== null;
  return whole.length > qualifier.length && !isFile ? whole : undefined;
}

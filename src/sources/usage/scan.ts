import { escapeRegExp } from "../../support/escape.js";
import type { Text } from "./application.js";
import type { Evidence, Spot } from "./evidence.js";
import { afterLeadingSlots, matchAt, patternAt } from "./joined.js";
import { joinPatterns } from "./name-pattern.js";
import type { Spellings } from "./spellings.js";

const IN_WORD = String.raw`[\p{L}\p{N}\p{M}_-]`;
const WORD_END = new RegExp(`(?!${IN_WORD})`, "uy");
const FRAME_NUMBER = new RegExp(`_\\d+(?!${IN_WORD})`, "uy");
const WHOLE_STRING = /(?<=(["'`]))[^"'`\n{}*<\\]+(?=\1)/y;
const AFTER_IMPORT = /(?<=(?:\bfrom|\bimport|\brequire|@use|@forward)\s*\(?\s*.)/y;
const FILE_EXTENSION = /\.[a-z]{2,6}$/i;
/** The tag of an icon whose name has no fixed half. Anywhere else, such a template is more likely a path. */
const BOTH_HALVES_JOINED =
  /<[\w-]*icon\b[^<>]{0,200}?\bname=["{]?\s*(?:`?\$?\{[^{}]*\}\/\$?\{|[\w.$]+\s*\+\s*["']\/["']\s*\+)/gi;
/** As in `[class^="icon-"]`, which styles icons and shows none. */
const AFTER_ATTRIBUTE_TEST = /(?<=[\^*|]=\s?["'] ?)/y;
/** A longer head means fewer stops in a text, and a larger pattern to find them. */
const MAX_HEAD_LENGTH = 3;

/**
 * Finds the spellings that stand whole in the texts, and those that are put together. It stops only where a word starts
 * as a spelling does, and tries only the spellings' lengths there, so the time depends on the texts' size and hardly on
 * the number of sources.
 */
export function scan(texts: Text[], spellings: Spellings, evidence: Evidence): void {
  const { starts, qualifier } = spellings;
  const lengthsByHead = indexByHead([...spellings.sources.keys()], starts);
  const alternatives = [...lengthsByHead.keys()].toSorted().map(escapeRegExp).join("|");
  const heads = new RegExp(`(?<![\\w-])(?:${alternatives})`, "g");

  for (const file of texts) {
    const { text } = file;
    for (let head = matchAt(heads, text, 0); head; head = matchAt(heads, text, head.index + 1)) {
      const at = head.index;
      if (isInsidePath(text, at, spellings)) continue;
      const longest = collectSpellings({ file, at }, lengthsByHead.get(head[0]) as Set<number>, spellings, evidence);
      if (!starts.some((start) => start !== "" && text.startsWith(start, at))) continue;
      if (matchAt(AFTER_IMPORT, text, at) || matchAt(AFTER_ATTRIBUTE_TEST, text, at)) continue;

      const pattern = patternAt(text, at);
      const unknown = longest > 0 ? undefined : unknownNameAt(text, at, spellings);
      if (pattern.length > 1 && pattern[0].length >= longest) evidence.join({ file, at, pattern, isBare: false });
      else if (unknown !== undefined) evidence.unknown.push({ file, at, word: unknown });
    }

    // The slot may hold the sprite's name.
    for (const at of afterLeadingSlots(text).filter((end) => text[end] === "/"))
      evidence.join({ file, at, pattern: joinPatterns([qualifier], patternAt(text, at + 1)), isBare: false });
    for (const { index: at } of text.matchAll(BOTH_HALVES_JOINED))
      evidence.join({ file, at, pattern: [qualifier, ""], isBare: false });
  }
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

/** Notes each spelling that stands whole at the spot, and gives the length of the longest. */
function collectSpellings(
  spot: Spot,
  lengths: Set<number>,
  { sources, numbered }: Spellings,
  evidence: Evidence,
): number {
  const { text } = spot.file;
  let longest = 0;
  for (const length of lengths) {
    const word = text.slice(spot.at, spot.at + length);
    if (!sources.has(word)) continue;
    const end = spot.at + word.length;
    if (!matchAt(WORD_END, text, end) && !(numbered.has(word) && matchAt(FRAME_NUMBER, text, end))) continue;
    evidence.name(sources.get(word), word, spot);
    longest = Math.max(longest, word.length);
  }
  return longest;
}

/** The string at `at`, if it has the form `sprite/name` and is not a file's path. */
function unknownNameAt(text: string, at: number, { qualifier }: Spellings): string | undefined {
  if (!text.startsWith(qualifier, at)) return undefined;
  const whole = matchAt(WHOLE_STRING, text, at)?.[0] ?? "";
  const isFile = FILE_EXTENSION.test(whole);
  return whole.length > qualifier.length && !isFile ? whole : undefined;
}

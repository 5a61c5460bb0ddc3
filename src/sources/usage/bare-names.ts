// An application with an icon component of its own adds the prefix there, and writes only bare names elsewhere.
import type { Text } from "./application.js";
import type { Evidence } from "./evidence.js";
import { afterLeadingSlots, patternAt } from "./joined.js";
import { ANY_NAME, joinPatterns, type NamePattern } from "./name-pattern.js";
import type { Spellings } from "./spellings.js";

/** Whatever lies between two quotes. It does not pair them up, so an apostrophe cannot throw it off. */
export const QUOTED = /(?<=["'`]|&quot;)[^"'`\n]{1,200}?(?=\\?["'`]|&quot;)/g;
/** YAML, front matter, HTML, Sass and Ruby need no quotes: `icon: user`, `icon(:user)`, `<x-icon-user>`. */
const AFTER_ICON =
  /(?:icon[\w-]{0,20}(?:[ \t]{0,8}[:=(][ \t]{0,8}:?| name=)|icon-)(?=([\p{L}\p{N}_](?:[\p{L}\p{N}\p{M}_:-]|\/(?!>))*))/giu;
const STRING_START = /(?<=["'`#])[\p{L}\p{N}]/gu;
/** With no prefix to know a name by, fewer fixed letters do not count: too much other text would fit. */
const MIN_FIXED = 3;

/** Finds the bare names that stand in quotes, alone or with a mark of their set: "user", "svg:user", "user|svg". */
export function scanBareNames(texts: Text[], { bare }: Spellings, evidence: Evidence): void {
  const withQuotes = [...bare.keys()].filter((name) => /["'`]/.test(name));
  for (const file of texts) {
    for (const pattern of [QUOTED, AFTER_ICON]) {
      for (const { 0: whole, 1: string = whole, index: at } of file.text.matchAll(pattern)) {
        for (const word of [string, ...string.split(/[:|#]/, 3)]) evidence.name(bare.get(word), word, { file, at });
      }
    }
    for (const word of withQuotes) {
      const at = file.text.indexOf(word);
      if (at >= 0) evidence.name(bare.get(word), word, { file, at });
    }
  }
}

/** Finds the bare names that are put together: `arrow-${way}`, `${colour}Gem`, `p${player}_walk`, `h${level}`. */
export function scanJoinedBareNames(texts: Text[], evidence: Evidence): void {
  for (const file of texts) {
    const add = (at: number, pattern: NamePattern): void => evidence.join({ file, at, pattern, isBare: true });
    for (const { index: at } of file.text.matchAll(STRING_START)) {
      const pattern = patternAt(file.text, at);
      if (pattern.length === 1) continue;
      if (pattern.join("").length >= MIN_FIXED) add(at, pattern);
      // A short start is taken to be followed by a number.
      else for (const digit of "0123456789") add(at, [pattern[0] + digit, ""]);
    }
    for (const at of afterLeadingSlots(file.text)) {
      const rest = patternAt(file.text, at);
      const hasSeparator = /^[-_/]/.test(rest[0]);
      if (hasSeparator || rest.join("").length >= MIN_FIXED) add(at, joinPatterns(ANY_NAME, rest));
      // The slot may hold only the prefix.
      if (hasSeparator) add(at, [rest[0].slice(1), ...rest.slice(1)]);
    }
  }
}

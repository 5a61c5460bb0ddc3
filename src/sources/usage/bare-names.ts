// An application with an icon component of its own adds the prefix there, and writes only bare names elsewhere.
import type { Text } from "./application.js";
import type { Evidence } from "./evidence.js";
import { afterLeadingSlots, patternAt } from "./joined.js";
import { joinPatterns, ANY_NAME } from "./name-pattern.js";
import type { Spellings } from "./spellings.js";

/** Whatever lies between two quotes. It does not pair them up, so an apostrophe cannot throw it off. */
const QUOTED = /(?<=["'`]|&quot;)[^"'`\n]{1,200}?(?=\\?["'`]|&quot;)/g;
/** YAML, front matter and HTML need no quotes. */
const AFTER_ICON_KEY = /(?<=icon[\w-]*[ \t]*[:=][ \t]*)[\p{L}\p{N}_][\p{L}\p{N}\p{M}_:/-]*/giu;
const STRING_START = /(?<=["'`#])[\p{L}\p{N}]/gu;
/** With no prefix to know it by, a shorter fixed start does not count: too much other text would fit. */
const MIN_FIXED_START = 3;

/** Finds the bare names that stand in quotes, alone or with a mark of their set: "user", "svg:user", "user|svg". */
export function scanBareNames(texts: Text[], { bare }: Spellings, evidence: Evidence): void {
  const withQuotes = [...bare.keys()].filter((name) => /["'`]/.test(name));
  for (const file of texts) {
    for (const pattern of [QUOTED, AFTER_ICON_KEY]) {
      for (const { 0: string, index: at } of file.text.matchAll(pattern)) {
        for (const word of [string, ...string.split(/[:|#]/, 3)]) evidence.name(bare.get(word), word, { file, at });
      }
    }
    for (const word of withQuotes) {
      const at = file.text.indexOf(word);
      if (at >= 0) evidence.name(bare.get(word), word, { file, at });
    }
  }
}

/** Finds the bare names that are put together: `arrow-${way}`, `${name}-active`. */
export function scanJoinedBareNames(texts: Text[], evidence: Evidence): void {
  for (const file of texts) {
    for (const { index: at } of file.text.matchAll(STRING_START)) {
      const pattern = patternAt(file.text, at);
      if (pattern.length > 1 && pattern[0].length >= MIN_FIXED_START)
        evidence.join({ file, at, pattern, isBare: true });
    }
    for (const at of afterLeadingSlots(file.text)) {
      const rest = patternAt(file.text, at);
      evidence.join({ file, at, pattern: joinPatterns(ANY_NAME, rest), isBare: true });
      // The slot may hold only the prefix.
      evidence.join({ file, at, pattern: [rest[0].slice(1), ...rest.slice(1)], isBare: true });
    }
  }
}

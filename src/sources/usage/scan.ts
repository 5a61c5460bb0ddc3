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

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/**
 * The spellings that stand whole in the texts. It stops only where a word starts as one of them does, and tries only
 * their lengths there, so the time goes by the texts' size and hardly by the number of sources.
 */
export function scan(texts: Text[], spellings: Spellings, fromData?: RegExp): { found: Set<string>; doubts: Doubt[] } {
  const { sources, starts, numbered } = spellings;
  const ways = [...sources.keys()];
  const headLength = [...ways, ...starts].reduce((least, way) => Math.min(least, way.length || least), 3);
  const lengths = new Map<string, Set<number>>(
    starts.filter(Boolean).map((one) => [one.slice(0, headLength), new Set()]),
  );
  for (const way of ways) {
    const head = way.slice(0, headLength);
    lengths.set(head, (lengths.get(head) ?? new Set<number>()).add(way.length));
  }
  const heads = new RegExp(`(?<![\\w-])(?:${[...lengths.keys()].toSorted().map(escapeRegExp).join("|")})`, "g");

  const found = new Set<string>();
  const doubts: Doubt[] = [];
  for (const { path, text } of texts) {
    const doubt = (kind: Doubt["kind"], what: string, at: number): unknown =>
      doubts.push({ kind, text: what, path, line: text.slice(0, at).split("\n").length });
    for (let head = matchAt(heads, text, 0); head; head = matchAt(heads, text, head.index + 1)) {
      const at = head.index;
      // `components/ui/button` is a path, and no use of the sprite "ui".
      if (text[at - 1] === "/" && !starts.includes("") && text.startsWith(starts[0], at)) continue;
      let longest = 0;
      for (const length of lengths.get(head[0]) as Set<number>) {
        const way = text.slice(at, at + length);
        if (!sources.has(way)) continue;
        const end = at + way.length;
        const tail = matchAt(WORD_END, text, end) ?? (numbered.has(way) && matchAt(FRAME_NUMBER, text, end));
        if (!tail) continue;
        found.add(way);
        longest = Math.max(longest, way.length + tail[0].length);
      }

      const fixed = matchAt(JOINED, text, at)?.[1] ?? "";
      const isMeant =
        starts.some((start) => (start ? fixed.startsWith(start) : fixed.length > 2 && /["'`#]/.test(text[at - 1]))) &&
        // A whole class may be followed by more classes, but whatever follows `ui/eye` makes another name.
        (fixed.length > longest || (fixed.length === longest && fixed.startsWith(starts[0] || "/")));
      if (isMeant && ways.some((way) => way.length > longest && way.startsWith(fixed)))
        doubt("made at run time", fixed, at);
      else if (text.startsWith(starts[0], at)) {
        const whole = matchAt(WHOLE_STRING, text, at)?.[0] ?? "";
        const isFile = /\.[a-z]{2,6}$/i.test(whole) || matchAt(AFTER_IMPORT, text, at);
        if (whole.length > starts[0].length && longest === 0 && !isFile) doubt("unknown", whole, at);
      }
    }
    if (fromData) for (const { index } of text.matchAll(fromData)) doubt("made at run time", "", index);
  }
  return { found, doubts };
}

// Names that are put together at run time, in whichever language: `ui/arrow-${way}`, "#icon-" + name, ui-{{ name }}.
import type { NamePattern } from "./name-pattern.js";

const FIRST_PART = /[\p{L}\p{N}\p{M}_./~-]+/uy;
/** It stops at a dot, which may start an extension or another class. */
const LATER_PART = /[\p{L}\p{N}\p{M}_/-]*/uy;

/** A slot whose end is certain, so that what follows it is part of the name too. */
const CLOSED_SLOT = new RegExp(
  [
    String.raw`[$#@]\{(?:[^{}]|\{[^{}]*\})*\}`,
    String.raw`\{\{\s*[\w.$]+\s*\}\}`,
    String.raw`\{[\w.$]*\}`,
    "%[sd]",
    String.raw`["'\`]\s*\+\s*[\w.$]+(?:\([^()]*\)|\[[^\]]*\])?\s*\+\s*["'\`]`,
  ].join("|"),
  "y",
);
/** The start of any other slot, or the end of a string that more is joined to. */
const OPEN_SLOT = /[$#@]?\{|<[%?]|\$\w|%\d*[sd]|["'`]\s*(?:\+|\.concat\b|[.~]\s+\S|\.\$|,\s*\[\s*["'])/y;
/** A string that ends in a separator is the start of a name, as in `const PREFIX = "icon-"`. */
const LONE_START = /(?<=[-_/])["'`]/y;

export function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/** The name whose first fixed part starts at `at`. It has one part if nothing is joined to that. */
export function patternAt(text: string, at: number): NamePattern {
  const pattern = [matchAt(FIRST_PART, text, at)?.[0] ?? ""];
  let end = at + pattern[0].length;
  // A rule of minified CSS.
  if (text[at - 1] === "." && text[end] === "{" && text[end + 1] !== "{") return pattern;
  for (let slot = matchAt(CLOSED_SLOT, text, end); slot; slot = matchAt(CLOSED_SLOT, text, end)) {
    const [part] = matchAt(LATER_PART, text, end + slot[0].length) as RegExpExecArray;
    pattern.push(part);
    end += slot[0].length + part.length;
  }
  const mayGoOn = pattern.length > 1 && /[.~]/.test(text[end] ?? "");
  if (mayGoOn || matchAt(OPEN_SLOT, text, end) || matchAt(LONE_START, text, end)) pattern.push("");
  return pattern.filter((part, index) => part !== "" || index === 0 || index === pattern.length - 1);
}

/** A slot that starts a string, and is followed by a word: `${set}/home`, kind + "-active", `${colour}Gem`. */
const LEADING_SLOT = /(?:["'`#](?:\$\{[^{}]*\}|\{\{[^{}]*\}\}|\{[\w.$]+\})|\+\s*["'`])(?=[-_/]?[\p{L}\p{N}])/gu;

/** For each name that starts with a slot, where the rest of it starts. */
export function afterLeadingSlots(text: string): number[] {
  return [...text.matchAll(LEADING_SLOT)].map((slot) => slot.index + slot[0].length);
}

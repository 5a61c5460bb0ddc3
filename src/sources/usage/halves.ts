// Names of which no part is fixed where they are joined: `${who}-${state}`, set + "/" + name, parts.join("-").
import type { Text } from "./application.js";
import { QUOTED } from "./bare-names.js";
import type { Evidence, Spot } from "./evidence.js";
import type { Spellings } from "./spellings.js";

const GLUE = /\}([-_/])\$?\{|\+\s*["'`]([-_/])["'`]\s*\+|\.join\(\s*["'`]([-_/])["'`]/g;

/** Keeps each name whose parts, between the separators that the code joins with, all stand in quotes or are numbers. */
export function scanHalves(texts: Text[], { sources, bare }: Spellings, evidence: Evidence): void {
  const glues = new Map<string, Spot>();
  for (const file of texts) {
    for (const match of file.text.matchAll(GLUE)) {
      const glue = match[1] ?? match[2] ?? match[3];
      if (!glues.has(glue)) glues.set(glue, { file, at: match.index });
    }
  }
  if (glues.size === 0) return;
  const quoted = new Set(texts.flatMap(({ text }) => text.match(QUOTED) ?? []));

  /** The first separator of some way to join the word from known parts. */
  const firstGlueOf = (word: string): Spot | undefined => {
    for (let at = 1; at < word.length - 1; at++) {
      const spot = glues.get(word[at]);
      if (spot && quoted.has(word.slice(0, at)) && isKnown(word.slice(at + 1))) return spot;
    }
    return undefined;
  };
  const isKnown = (word: string): boolean => quoted.has(word) || /^\d+$/.test(word) || firstGlueOf(word) !== undefined;

  for (const ways of [sources, bare]) {
    for (const way of ways.keys()) {
      const spot = firstGlueOf(way);
      if (spot) evidence.join({ ...spot, pattern: [way], isBare: ways === bare });
    }
  }
}

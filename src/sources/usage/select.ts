import type { Options } from "../../config/options.js";
import { didYouMean } from "../../support/words.js";
import { namesTest } from "../overrides.js";
import { stateOf } from "../states.js";
import type { Text } from "./application.js";
import { type Doubt, scan } from "./scan.js";
import { type Candidate, type Spellings, spellingsOf } from "./spellings.js";

export interface Selection {
  used: Set<string>;
  warnings: string[];
  notes: string[];
}

/** Past this many warnings for a sprite, one more stands for the rest, so that they do not flood the terminal. */
const MAX_WARNINGS = 20;

/** The names of the sources that the application uses, or that `keep` asks for. */
export function selectSources(sprite: string, candidates: Candidate[], texts: Text[], options: Options): Selection {
  const spellings = spellingsOf(sprite, candidates, options);
  const { found, doubts } = scan(texts, spellings, options.kind.usage?.fromData);
  const isKept = namesTest(options.keep);
  const names = candidates.map(({ name }) => name);
  const kept = options.keep.length > 0 ? names.filter((name) => isKept(sprite, name)) : [];
  const used = new Set([...[...found].flatMap((way) => spellings.sources.get(way) ?? []), ...kept]);

  // A source and its states are one icon. A state with no source of its own has no name to look for, and stays.
  const all = new Set(names);
  const states = names.flatMap((name) => {
    const state = stateOf(name, options.states, (other) => all.has(other));
    return state ? { name, of: state.of } : [];
  });
  for (const name of spellings.doubtful) if (!states.some((state) => state.name === name)) used.add(name);
  for (const { name, of } of states) if (used.has(name) && all.has(of)) used.add(of);
  for (const { name, of } of states) if (used.has(of) || !all.has(of)) used.add(name);

  const selection: Selection = { used, warnings: [], notes: [] };
  for (const doubt of doubts) {
    if (selection.warnings.length < MAX_WARNINGS) explain(doubt, sprite, spellings, kept, selection);
    else
      selection.warnings[MAX_WARNINGS] =
        `More names for "${sprite}" are unknown, or made at run time. Mend these first.`;
  }
  return selection;
}

function explain(doubt: Doubt, sprite: string, spellings: Spellings, kept: string[], selection: Selection): void {
  const { kind, text, path, line } = doubt;
  if (kind === "unknown") {
    const names = [...spellings.sources.keys()].filter((way) => way.startsWith(`${sprite}/`));
    const guess = didYouMean(text, names);
    selection.warnings.push(
      `${path}:${line}: "${text}" is not a source of the sprite "${sprite}".${guess} If its file is there, check that the rule's pattern matches it.`,
    );
    return;
  }
  const start = text.slice(spellings.starts.find((one) => text.startsWith(one))?.length);
  const isKept = kept.some((name) => name.startsWith(start));
  const quoted = text ? `, "${text}…",` : "";
  const what = `${path}:${line}: a name for the sprite "${sprite}"${quoted} is put together at run time`;
  if (!isKept) {
    const example = start ? `"${start}*"` : '"sun", "moon"';
    selection.warnings.push(
      `${what}, so its sources may be left out. Write each name whole, or list them as in \`keep: [${example}]\`.`,
    );
  } else if (start === "" && selection.used.size < new Set([...spellings.sources.values()].flat()).size) {
    // With no fixed start, nothing tells whether `keep` was written for this place.
    selection.notes.push(`${what}. Check that \`keep\` lists all that it can be.`);
  }
}

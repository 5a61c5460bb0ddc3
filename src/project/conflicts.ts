// A merge of two branches leaves git's conflict markers in the outputs that both have changed.

/** Ours, then the common ancestor if git is set to show it, then theirs. */
const CONFLICT = /^<{7}(?: .*)?\r?\n([^]*?)(?:^\|{7}(?: .*)?\r?\n[^]*?)?^={7}\r?\n([^]*?)^>{7}(?: .*)?(?:\r?\n|$)/gm;
const JSON_KEY = /"(?:[^"\\]|\\.)*"(?=:)/g;

/** The text as each side of its conflicts has it. Undefined if it has no conflict. */
export function sidesOf(text: string): string[] | undefined {
  const ours = text.replace(CONFLICT, "$1");
  return ours === text ? undefined : [ours, text.replace(CONFLICT, "$2")];
}

/** Whether `built` has every line of `found`, signatures aside. Then nothing is lost if it takes that one's place. */
export function hasEveryLine(built: string, found: string): boolean {
  const linesOf = (text: string): string[] => text.replace(/<!--polymer-sprites sheet \w+-->/g, "").split(/\r?\n/);
  const own = new Set(linesOf(built));
  return linesOf(found).every((line) => line === "" || own.has(line));
}

/** Whether `built` has every key of the JSON `found`. Their values move with the layout, and git has the old ones. */
export function hasEveryKey(built: string, found: string): boolean {
  const own = new Set(built.match(JSON_KEY));
  return found.match(JSON_KEY)?.every((key) => own.has(key)) ?? false;
}

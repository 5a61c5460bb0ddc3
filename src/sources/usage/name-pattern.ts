/** The fixed parts of a name, with any text between each two. One part alone is a whole name. */
export type NamePattern = string[];

export const ANY_NAME: NamePattern = ["", ""];

export function fits(pattern: NamePattern, name: string): boolean {
  if (pattern.length === 1) return name === pattern[0];
  if (!name.startsWith(pattern[0])) return false;
  let at = pattern[0].length;
  for (const part of pattern.slice(1, -1)) {
    const found = name.indexOf(part, at);
    if (found < 0) return false;
    at = found + part.length;
  }
  const last = pattern[pattern.length - 1];
  return name.length - last.length >= at && name.endsWith(last);
}

/** One pattern straight after another. */
export function joinPatterns(first: NamePattern, second: NamePattern): NamePattern {
  const parts = [...first.slice(0, -1), first[first.length - 1] + second[0], ...second.slice(1)];
  return parts.filter((part, at) => part !== "" || at === 0 || at === parts.length - 1);
}

/** As `keep` would have it: `arrow-*`. */
export function printPattern(pattern: NamePattern): string {
  return pattern.join("*");
}

import type { Text } from "./application.js";
import type { NamePattern } from "./name-pattern.js";

export interface Spot {
  file: Text;
  /** An offset in its text. */
  at: number;
}

/** A pattern for the ways of naming a source, such as `ui/arrow-*`, or for its bare name. */
export interface Joined extends Spot {
  pattern: NamePattern;
  isBare: boolean;
}

/** All that the application's files say of one sprite's sources. */
export class Evidence {
  /** By source, the first place that names it whole. */
  readonly named = new Map<string, Spot & { word: string }>();
  /** Names that are put together at run time. Only the first place of each is held. */
  readonly joined = new Map<string, Joined>();
  /** Strings that seem meant for a source, and name none. */
  readonly unknown: (Spot & { word: string })[] = [];

  name(sources: string[] | undefined, word: string, spot: Spot): void {
    for (const source of sources ?? []) if (!this.named.has(source)) this.named.set(source, { ...spot, word });
  }

  join(joined: Joined): void {
    const key = JSON.stringify([joined.pattern, joined.isBare]);
    if (!this.joined.has(key)) this.joined.set(key, joined);
  }
}

/** As "src/app.js:12". */
export function placeOf({ file, at }: Spot): string {
  return `${file.path}:${file.text.slice(0, at).split("\n").length}`;
}

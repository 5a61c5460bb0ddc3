// What `usedIn` tells the user about one sprite.
import { count, didYouMean } from "../../support/words.js";
import { placeOf, type Spot } from "./evidence.js";

/** Past this many notes or warnings, one more stands for the rest, so that they do not flood the terminal. */
const MAX_REMARKS = 20;

export class Remarks {
  readonly warnings: string[] = [];
  readonly notes: string[] = [];
  readonly #sprite: string;

  constructor(sprite: string) {
    this.#sprite = sprite;
  }

  /** `what` is a clause about the spot, which may show any of the `fitting` sources. */
  keptAll(spot: Spot, what: string, fitting: string[]): void {
    const example = fitting.slice(0, fitting.length > 2 ? 2 : 1).map((name) => JSON.stringify(name));
    this.#add(
      this.notes,
      spot,
      () =>
        `${what}, so "${this.#sprite}" keeps the ${count(fitting.length, "source")} that it may show. ` +
        `To narrow that, list the ones that it does, as in \`keep: [${example.join(", ")}]\`.`,
    );
  }

  narrowed(spot: Spot, what: string): void {
    this.#add(this.notes, spot, () => `${what}. Check that \`keep\` lists all that it can show of "${this.#sprite}".`);
  }

  keptMany(spot: Spot, what: string, sources: number): void {
    this.#add(this.notes, spot, () => `${what}, so "${this.#sprite}" keeps ${count(sources, "source")} for it.`);
  }

  idWithNoFixedPart(spot: Spot): void {
    this.#add(
      this.notes,
      spot,
      () =>
        `an id has no fixed part, so the sources of "${this.#sprite}" are found by their names in quotes. ` +
        "List in `keep` any whose names come from a server.",
    );
  }

  unknown(spot: Spot, word: string, known: string[]): void {
    this.#add(
      this.warnings,
      spot,
      () =>
        `"${word}" is not a source of the sprite "${this.#sprite}".${didYouMean(word, known)} ` +
        "If its file is there, check that the rule's pattern matches it.",
    );
  }

  /** `example` is what was looked for, for one of the sources that were dropped. */
  nearlyEmpty(kept: number, sources: number, files: number, example: string): void {
    const outcome =
      kept === 0
        ? `no source of "${this.#sprite}", which so gets no sheet`
        : `only ${kept} of the ${sources} sources of "${this.#sprite}"`;
    this.warnings.push(
      `\`usedIn\` keeps ${outcome}. It searched ${count(files, "file")} for words such as ${example}. ` +
        "If your code names them in another way, list them in `keep`, or set `usedIn: false`. `polymer why` explains each source.",
    );
  }

  #add(list: string[], spot: Spot, message: () => string): void {
    if (list.length < MAX_REMARKS) list.push(`${placeOf(spot)}: ${message()}`);
    else list[MAX_REMARKS] = `There is more of this kind for "${this.#sprite}".`;
  }
}

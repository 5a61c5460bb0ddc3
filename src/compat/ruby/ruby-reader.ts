import { PolymerError } from "../../errors.js";
import { decodeText } from "../../support/text.js";
import { rubyError, type Token, tokenise } from "./ruby-tokens.js";

type Pair = [key: Token, value: unknown];

const CONSTANTS = new Map<string, unknown>([
  ["true", true],
  ["false", false],
  ["nil", false],
]);

/** The Ruby tool took these on a sprite too, and did nothing with them there. */
const PROJECT_WIDE = ["cache", "sass", "css"];

/** Reads the declarative grammar of Ruby Polymer's project file into a config. Nothing in it is run. */
export function readRubyConfig(data: Buffer, path: string): { config: unknown; text: string } {
  const magicComment = /^(?:#!.*\n)?#.*coding[:=]\s*([\w-]+)/.exec(data.toString("latin1", 0, 200))?.[1];
  const text = decodeText(data, path, magicComment);
  return { config: new Reader(text.split("__END__")[0], path).read(), text };
}

class Reader {
  readonly #text: string;
  readonly #path: string;
  readonly #tokens: Token[];
  #next = 0;

  constructor(text: string, path: string) {
    this.#text = text;
    this.#path = path;
    this.#tokens = tokenise(text, path);
  }

  read(): Record<string, unknown> {
    // To the Ruby tool `a@2x` and `a~hover` were plain names, and stylesheets ask for them so.
    const settings: [string, unknown][] = [
      ["densities", false],
      ["states", false],
    ];
    const sprites: unknown[] = [];
    for (this.#skipBreaks(); this.#peek().kind !== "end"; this.#skipBreaks()) {
      if (this.#accept("word", "config")) settings.push(this.#setting());
      else if (this.#accept("word", "sprite") || this.#accept("word", "sprites")) sprites.push(this.#sprite());
      else throw this.#unexpected("`config`, `sprite` or `sprites`");
      if (this.#peek().kind !== "break" && this.#peek().kind !== "end") throw this.#unexpected("the end of the line");
    }
    // As a config it would be valid, and would have every output removed.
    if (sprites.length === 0)
      throw new PolymerError(
        "config",
        `${this.#path} has no rules. Add a line such as: sprite 'icons/*' => 'icons.png'`,
      );
    return { ...Object.fromEntries(settings), sprites };
  }

  #setting(): [string, unknown] {
    this.#expect(".");
    const name = this.#peek();
    if (!this.#accept("word")) throw this.#unexpected("the name of a setting");
    if (this.#accept("mark", "=")) this.#skipBreaks();
    return option(
      name.value,
      this.#inside("(", ")", () => this.#value(0)),
    );
  }

  #sprite(): unknown {
    const start = this.#peek();
    const pairs = this.#inside("(", ")", () => this.#inside("{", "}", () => this.#pairs()));
    const rules = pairs.filter(([key]) => key.kind === "string");
    if (rules.length !== 1)
      throw rubyError(this.#path, this.#text, start.at, "a sprite needs one 'sources' => 'target' pair.");
    const [[sources, target]] = rules;
    const options = pairs
      .filter(([key]) => key.kind !== "string" && !PROJECT_WIDE.includes(key.value))
      .map(([key, value]) => option(key.value, value));
    return {
      kind: "sprite",
      sources: sources.value,
      target: target === "data_uri" ? ":data_uri" : target,
      options: Object.fromEntries(options),
    };
  }

  #pairs(): Pair[] {
    const pairs: Pair[] = [];
    do {
      const key = this.#peek();
      if (pairs.length > 0 && key.kind === "mark" && ")}".includes(key.value)) break;
      if (!this.#accept("label")) {
        if (!this.#accept("string") && !this.#accept("symbol"))
          throw this.#unexpected("'sources' => 'target', or :option => value");
        this.#expect("=>");
      }
      this.#skipBreaks();
      pairs.push([key, this.#value(0)]);
    } while (this.#comma());
    return pairs;
  }

  #value(depth: number): unknown {
    const { kind, value } = this.#peek();
    if (depth === 0 && this.#accept("mark", "[")) {
      const items: unknown[] = [];
      this.#skipBreaks();
      do if (this.#peek().value !== "]" || this.#peek().kind !== "mark") items.push(this.#value(1));
      while (this.#comma());
      this.#skipBreaks();
      this.#expect("]");
      return items;
    }
    if (this.#accept("string") || this.#accept("symbol")) return value;
    if (this.#accept("number")) return Number(value.replaceAll("_", ""));
    if (kind === "word" && CONSTANTS.has(value) && this.#accept("word")) return CONSTANTS.get(value);
    throw this.#unexpected("a string, number, symbol, true or false");
  }

  /** Reads something that may stand in brackets. */
  #inside<T>(open: string, close: string, read: () => T): T {
    if (!this.#accept("mark", open)) return read();
    this.#skipBreaks();
    const result = read();
    this.#skipBreaks();
    this.#expect(close);
    return result;
  }

  #comma(): boolean {
    const found = this.#accept("mark", ",");
    if (found) this.#skipBreaks();
    return found;
  }

  #peek(): Token {
    return this.#tokens[this.#next];
  }

  #accept(kind: Token["kind"], value?: string): boolean {
    const token = this.#peek();
    const fits = token.kind === kind && (value === undefined || token.value === value);
    if (fits) this.#next++;
    return fits;
  }

  #expect(mark: string): void {
    if (!this.#accept("mark", mark)) throw this.#unexpected(`"${mark}"`);
  }

  #skipBreaks(): void {
    while (this.#peek().kind === "break") this.#next++;
  }

  #unexpected(wanted: string): PolymerError {
    const { kind, value, at } = this.#peek();
    const found = kind === "end" || kind === "break" ? "the end of the line" : `"${value}"`;
    return rubyError(this.#path, this.#text, at, `expected ${wanted}, and found ${found}.`);
  }
}

/** An option in this tool's spelling. */
function option(name: string, value: unknown): [string, unknown] {
  const key = name.replace(/(?<=.)_([a-z])/g, (_all, letter: string) => letter.toUpperCase());
  if (key === "padding" && value === false) return [key, 0];
  return [key, key === "css" && value === true ? "public/stylesheets" : value];
}

// Reads a value out of JSON, or out of a script of any dialect. What is code and not data comes back as UNKNOWN.
import { matchAt } from "./joined.js";

/** A value that only running the program would tell. */
export const UNKNOWN = Symbol("unknown");

export type Literal = string | number | boolean | null | typeof UNKNOWN | Literal[] | { [key: string]: Literal };

const GAP = /(?:\s|\/\/.*|\/\*[^]*?\*\/)*/y;
const STRING = /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`(?:\\.|\$(?!\{)|[^`\\$])*`/y;
const WORD = /(?:-?\d+(?:\.\d+)?(?:e[+-]?\d+)?|true|false|null)(?![\w$])/iy;
const KEY = /[\w$]+/y;
const TYPE_CAST = /(?:as|satisfies)\s[\w.\s]+(?:\[\])?/y;
/** Anything else after a value makes it part of some larger expression. */
const VALUE_END = /[,;)\]}]|$/y;
const CODE = /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`(?:\\.|[^`\\])*`|[^]/y;
/** Deeper values are left unread, so that no file can overflow the stack. */
const MAX_DEPTH = 200;

export function readLiteral(text: string, at: number): Literal {
  return new Reader(text, at).value(0);
}

class Reader {
  readonly #text: string;
  #at: number;

  constructor(text: string, at: number) {
    this.#text = text;
    this.#at = at;
  }

  value(depth: number): Literal {
    const value = depth < MAX_DEPTH ? this.#plainValue(depth) : UNKNOWN;
    // In YAML, and in a script with no semicolons, a new line ends a value.
    const endsLine = depth === 0 && value !== UNKNOWN && matchAt(/[ \t]*\r?\n\s*[\w"'#-]/y, this.#text, this.#at);
    this.#take(TYPE_CAST);
    if (endsLine || this.#sees(VALUE_END)) return value;
    if (depth > 0) this.#skipCode();
    return UNKNOWN;
  }

  #plainValue(depth: number): Literal {
    if (this.#take(/\[/y)) return this.#list(depth);
    if (this.#take(/\{/y)) return this.#record(depth);
    const word = this.#take(WORD);
    if (word !== undefined) return /^[a-z]/i.test(word) ? (JSON.parse(word.toLowerCase()) as Literal) : Number(word);
    return this.#string() ?? UNKNOWN;
  }

  #list(depth: number): Literal {
    const items: Literal[] = [];
    let isWhole = true;
    while (!this.#sees(/[;)\]}]|$/y)) {
      // After a spread, nothing tells which item is which.
      if (this.#sees(/\.\.\./y)) isWhole = false;
      items.push(this.value(depth + 1));
      this.#take(/,/y);
    }
    return this.#take(/\]/y) && isWhole ? items : UNKNOWN;
  }

  #record(depth: number): Literal {
    const entries: [string, Literal][] = [];
    let isWhole = true;
    while (!this.#sees(/[;)\]}]|$/y)) {
      const key = this.#string() ?? this.#take(KEY);
      if (key !== undefined && this.#take(/:/y)) entries.push([key, this.value(depth + 1)]);
      else {
        isWhole = false;
        this.#skipCode();
      }
      this.#take(/,/y);
    }
    return this.#take(/\}/y) && isWhole ? Object.fromEntries(entries) : UNKNOWN;
  }

  #string(): string | undefined {
    const unescape = (_all: string, hex: string | undefined, sign: string): string =>
      hex ? String.fromCharCode(Number.parseInt(hex, 16)) : ({ n: "\n", t: "\t" }[sign] ?? sign);
    return this.#take(STRING)
      ?.slice(1, -1)
      .replace(/\\(?:u([\da-f]{4})|(.))/gi, unescape);
  }

  /** Goes on to the comma or bracket that ends this item. */
  #skipCode(): void {
    for (let open = 0; open > 0 ? !this.#sees(/$/y) : !this.#sees(VALUE_END);) {
      const token = this.#take(CODE) as string;
      if ("([{".includes(token)) open++;
      if (")]}".includes(token)) open--;
    }
  }

  #sees(pattern: RegExp): boolean {
    return matchAt(pattern, this.#text, this.#afterGap()) !== null;
  }

  #take(pattern: RegExp): string | undefined {
    const match = matchAt(pattern, this.#text, this.#afterGap());
    if (match) this.#at = match.index + match[0].length;
    return match?.[0];
  }

  #afterGap(): number {
    return this.#at + (matchAt(GAP, this.#text, this.#at) as RegExpExecArray)[0].length;
  }
}

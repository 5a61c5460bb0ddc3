import { PolymerError } from "../../errors.js";

export interface Token {
  kind: "word" | "symbol" | "label" | "string" | "number" | "mark" | "break" | "end";
  value: string;
  /** Its index in the text. */
  at: number;
}

const SHAPES: [Token["kind"] | "space", RegExp][] = [
  ["space", /(?:[^\S\n]|\\[^\S\n]*\n|#.*|(?<=^|\n)=begin\b[^]*?\n=end\b.*)+/y],
  ["break", /[\n;]/y],
  ["string", /'(?:[^'\\]|\\[^])*'|"(?:[^"\\]|\\[^])*"/y],
  ["number", /-?\d[\d_]*(?:\.\d+)?/y],
  ["label", /[a-z_]\w*:(?!:)/iy],
  ["symbol", /:[a-z_]\w*/iy],
  ["word", /[a-z_]\w*/iy],
  ["mark", /=>|[=!+]=|\|\|=|<<|[.,=(){}[\]+?:]/y],
];

export function rubyError(path: string, text: string, at: number, problem: string): PolymerError {
  const before = text.slice(0, at).split("\n");
  const column = (before.at(-1) as string).length + 1;
  const line = text.split("\n")[before.length - 1];
  return new PolymerError(
    "config",
    `${path}:${before.length}:${column}: ${problem}\n  ${line}\n  ${line.slice(0, column - 1).replace(/[^\t]/g, " ")}^\n` +
      "  This file is read, not run: it may hold only `config.name value` and `sprite` lines. For logic, use sprites.config.ts.",
  );
}

export function tokenise(text: string, path: string): Token[] {
  const tokens: Token[] = [];
  for (let at = 0; at < text.length;) {
    const found = SHAPES.find(([, shape]) => {
      shape.lastIndex = at;
      return shape.test(text);
    });
    if (!found)
      throw rubyError(
        path,
        text,
        at,
        /["']/.test(text[at]) ? "this string never ends." : `"${text[at]}" is not understood here.`,
      );
    const [kind, shape] = found;
    const written = text.slice(at, shape.lastIndex);
    const interpolation =
      kind === "string" && written.startsWith('"') ? written.replace(/\\[^]/g, "__").search(/#[{$@]/) : -1;
    if (interpolation >= 0) throw rubyError(path, text, at + interpolation, "interpolation is Ruby code.");
    if (kind !== "space") tokens.push({ kind, value: valueOf(kind, written), at });
    at += written.length;
  }
  return [...tokens, { kind: "end", value: "", at: text.length }];
}

function valueOf(kind: Token["kind"], written: string): string {
  if (kind === "symbol" || kind === "label") return written.replace(":", "");
  if (kind !== "string") return written;
  const body = written.slice(1, -1);
  if (written.startsWith("'")) return body.replace(/\\(['\\])/g, "$1");
  const named: Record<string, string> = { n: "\n", t: "\t", s: " " };
  return body.replace(/\\(?:u([\da-f]{4})|([^]))/gi, (_all, code: string | undefined, character: string) =>
    code ? String.fromCharCode(Number.parseInt(code, 16)) : (named[character] ?? character),
  );
}

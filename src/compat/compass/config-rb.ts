import { added, isTrue, NotPlain, type RubyValue, rubyValue } from "./ruby-values.js";

export interface Statement {
  line: number;
  code: string;
}

export interface Assignments {
  values: Map<string, RubyValue>;
  /** The first statement of each piece of Ruby that was passed over. */
  skipped: Statement[];
  /** The assignments inside skipped Ruby that might have counted, by name. */
  unread: Map<string, Statement>;
}

/** Within a branch that is taken, one that is not, or a block that only Ruby could judge. */
type Block = "taken" | "waiting" | "done" | "unknown";

const STRING = /'(?:[^'\\]|\\[^])*'|"(?:[^"\\]|\\[^])*"/.source;
const OPENS = /^(?:[\w.]+\s*=\s*)?(if|unless|case|while|until|begin|def|module|class|for)\b|\bdo(\s*\|[^|]*\|)?$/;
const ASSIGNMENT = /^([a-z_]\w*)\s*(=(?!=)|\+=|\|\|=|<<)\s*([^]+)$/i;
/** A name that is given a value anywhere in a statement, or one that is set by a call. */
const SETS = /\b\w+(?=\s*(?:=(?![=>~])|\+=|\|\|=|<<))|\b(?:add_import_path|asset_cache_buster|asset_host)\b/g;

/** Reads the plain assignments of a Compass config, through any `if` that is plain too. Nothing in it is run. */
export function readAssignments(text: string, known: [string, RubyValue][], fixed: string[]): Assignments {
  const read: Assignments = { values: new Map(known), skipped: [], unread: new Map() };
  const blocks: Block[] = [];
  const holds = (condition: string): boolean => isTrue(rubyValue(condition.replace(/\s+then$/, ""), read.values));

  const assign = (code: string): void => {
    const [, body, word, condition] = /^([^]*\S)\s+(if|unless)\s+([^"']+|\w+\s*[=!]=.*)$/.exec(code) ?? [code, code];
    if (word && holds(condition) !== (word === "if")) return;
    const [name, operator, right] = partsOf(body);
    if (!name || !right) throw new NotPlain();
    const old = read.values.get(name);
    const value = rubyValue(right, read.values);
    if (fixed.includes(name) || (operator === "||=" && isTrue(old))) return;
    read.values.set(name, operator === "+=" || operator === "<<" ? added(old ?? [], value) : value);
  };

  for (const statement of statementsOf(text)) {
    const { code } = statement;
    const [, word, rest] = /^(if|unless|elsif|else|end)\b\s*([^]*)$/.exec(code) ?? [];
    const opens = OPENS.test(code) && !/\bend$/.test(code);
    const outer = word === "elsif" || word === "else" ? blocks.slice(0, -1) : blocks;
    const isLive = outer.every((block) => block === "taken");
    const wasUnknown = blocks.includes("unknown");
    try {
      if (word === "end") blocks.pop();
      else if (word === "else" || word === "elsif") {
        const last = blocks.pop();
        if (last !== "waiting") blocks.push(last === "taken" ? "done" : (last ?? "unknown"));
        else blocks.push(word === "else" || holds(rest) ? "taken" : "waiting");
      } else if (!isLive) {
        if (opens) blocks.push("done");
        if (wasUnknown) throw new NotPlain();
      } else if (word && opens) blocks.push(holds(rest) === (word === "if") ? "taken" : "waiting");
      else assign(code);
    } catch (error) {
      if (!(error instanceof NotPlain)) throw error;
      if (isLive && (opens || word === "elsif")) blocks.push("unknown");
      if (!wasUnknown) read.skipped.push(statement);
      for (const [name] of code.matchAll(SETS)) read.unread.set(name, statement);
    }
  }
  return read;
}

/** The name, operator and right side of an assignment, or of a call that stands for one. Empty for anything else. */
function partsOf(code: string): string[] {
  const [, called, argument] = /^(add_import_path|asset_cache_buster)\b\s*(?!=|\s)([^]+)$/.exec(code) ?? [];
  if (called === "add_import_path") return ["additional_import_paths", "<<", argument];
  if (called) return [called, "=", argument];
  return ASSIGNMENT.exec(code)?.slice(1) ?? [];
}

/** The statements, without comments. One goes on past the end of a line inside brackets, or after an operator. */
function statementsOf(text: string): Statement[] {
  const statements: Statement[] = [];
  const pieces = new RegExp(`${STRING}|^=begin\\b[^]*?^=end\\b.*|^__END__$[^]*|#.*|\\\\\\n|[^]`, "gm");
  let line = 1;
  let depth = 0;
  let open = { line: 1, code: "" };
  for (const [piece] of `${text}\n`.matchAll(pieces)) {
    if (open.code.trim() === "") open.line = line;
    line += piece.split("\n").length - 1;
    if (/^[[({]$/.test(piece)) depth++;
    if (/^[\])}]$/.test(piece)) depth = Math.max(0, depth - 1);
    if (depth === 0 && /^[\n;]$/.test(piece) && !/([,+=]|\s[?:])\s*$/.test(open.code)) {
      statements.push(open);
      open = { line, code: "" };
    } else if (!/^(#|=begin|__END__|\\\n)/.test(piece)) open.code += piece;
  }
  return [...statements, open].map((one) => ({ ...one, code: one.code.trim() })).filter(({ code }) => code !== "");
}

// A URL that only the bundler can know goes into a module as a mark, which then gives way to code.

const MARKED = /(["'`])polymer-sheet:([\da-f]+)(\/[^"'`]*)?\1/g;

/** The files that hold URLs as strings of JavaScript. */
export const MODULE = /\.([cm]?[jt]sx?|vue|svelte|json)$/;

export function markFor(file: string): string {
  return `polymer-sheet:${Buffer.from(file).toString("hex")}`;
}

export function hasMarks(code: string): boolean {
  return code.search(MARKED) >= 0;
}

/** Puts an expression in the place of each string that is a mark. `rest` is any text that was added to the mark. */
export function replaceMarks(code: string, expressionFor: (file: string, rest: string) => string): string {
  return code.replace(MARKED, (_all, _quote, hex: string, rest: string = "") =>
    expressionFor(Buffer.from(hex, "hex").toString(), rest),
  );
}

/**
 * Code for a URL, so that it starts with a slash if it is on the page's own origin, as it does on a server. Where the
 * bundler's `base` names a host, both sides have that already.
 */
export function sameOnBothSides(expression: string, base: unknown): string {
  if (typeof base === "string" && base.includes("//")) return expression;
  return `${expression}.replace(\`\${globalThis.location?.origin}/\`, "/")`;
}

/** JSON has no room for code, so it becomes a module with the same exports. */
export function jsonAsModule(json: string): string {
  const names = Object.keys(JSON.parse(json) as object).filter((key) => /^(version|sprites)$/.test(key));
  // As a key of a literal, "__proto__" would set the prototype.
  const literal = json.replace(/^( *)"__proto__":/gm, '$1["__proto__"]:');
  return `const data = ${literal};\nexport default data;\nexport const { ${names.join(", ")} } = data;\n`;
}

export type Declaration = [property: string, value: string];

/** A rule or an at-rule. A string in its body is a statement, such as `@extend %icon`. */
export interface Block {
  head: string[];
  body: (Declaration | Block | string)[];
}

export type Syntax = "braces" | "indented";

/** Nothing, for a rule with nothing in it. */
export function rule(selectors: string[], body: Block["body"], syntax: Syntax = "braces"): string {
  return body.length === 0 ? "" : print({ head: selectors, body }, syntax, "");
}

function print({ head, body }: Block, syntax: Syntax, indent: string): string {
  const end = syntax === "braces" ? ";\n" : "\n";
  const lines = body.map((item) => {
    if (typeof item === "string") return `${indent}  ${item}${end}`;
    return Array.isArray(item) ? `${indent}  ${item[0]}: ${item[1]}${end}` : print(item, syntax, `${indent}  `);
  });
  if (syntax === "indented") return `${indent}${head.join(", ")}\n${lines.join("")}`;
  return `${indent}${head.join(`,\n${indent}`)} {\n${lines.join("")}${indent}}\n`;
}

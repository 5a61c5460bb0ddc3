import type { Syntax } from "../css/print-css.js";

/** Before Sass 1.84, the indented syntax needs a whole Sass map on one line. */
export function mapVariable(name: string, entries: string[], syntax: Syntax): string {
  if (syntax === "indented") return `$${name}: (${entries.join(", ")})\n`;
  return `$${name}: (${entries.map((entry) => `\n  ${entry},`).join("")}${entries.length > 0 ? "\n" : ""});\n`;
}

/** For our own fixed SCSS, which has one statement a line. Nothing of the user's may pass through it. */
export function inSyntax(scss: string, syntax: Syntax): string {
  if (syntax === "braces") return scss;
  return scss
    .replace(/^\s*\}\n/gm, "")
    .replace(/^( *)\} /gm, "$1")
    .replace(/( \{|;)$/gm, "");
}

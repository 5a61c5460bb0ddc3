/**
 * Our own SCSS in the indented syntax. It relies on how that SCSS is written: one statement a line, but for
 * lists, whose lines end in an opening bracket or a comma. Before Sass 1.84 those must be on one line.
 */
export function toIndented(scss: string): string {
  return scss
    .replace(/\(\n\s*/g, "(")
    .replace(/,\n\s*\)/g, ")")
    .replace(/,\n\s*/g, ", ")
    .replace(/^\s*\}\n/gm, "")
    .replace(/^( *)\} /gm, "$1")
    .replace(/( \{|;)$/gm, "");
}

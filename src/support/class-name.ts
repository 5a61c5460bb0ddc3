/** The naming rule: `prefix-name`, with white space turned into a dash. All else stays, and is escaped per language. */
export function className(prefix: string, name: string): string {
  return (prefix === "" ? name : `${prefix}-${name}`).replace(/\s+/g, "-");
}

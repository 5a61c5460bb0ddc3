import type { Declaration } from "./declarations.js";

/** The properties whose values can name keyframes, and those that can name a font family. */
export const NAMES_KEYFRAMES: RegExp = /^(-\w+-)?animation(-name)?$/i;
export const NAMES_FONT: RegExp = /^font(-family)?$/i;

/** The declarations of some properties, with those of every custom property that they draw on. */
export function withTheirVariables(declarations: Declaration[], properties: RegExp): Declaration[] {
  const found = new Set(declarations.filter(({ property }) => properties.test(property)));
  const followed = new Set<string>();
  for (const { value } of found) {
    for (const [, name] of value.matchAll(/var\(\s*(--[^\s,()]+)/gi)) {
      if (followed.has(name)) continue;
      followed.add(name);
      for (const one of declarations) if (one.property === name) found.add(one);
    }
  }
  return [...found];
}

/** Whether a name, of one word or several, is in any of the values. An escape could spell anything. */
export function mentions(declarations: Declaration[], name: string): boolean {
  const wordsOf = (text: string): string =>
    ` ${text
      .toLowerCase()
      .replace(/[\s"',()]+/g, " ")
      .trim()} `;
  return declarations.some(({ value }) => `${value}${name}`.includes("\\") || wordsOf(value).includes(wordsOf(name)));
}

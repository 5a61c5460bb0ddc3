import { didYouMean } from "../../support/words.js";
import type { Text } from "./application.js";
import { placeOf, type Spot } from "./evidence.js";

/** An image that a map's style asks for by its whole name, and that a sprite lacks. */
export interface Missing extends Spot {
  name: string;
}

const ADDED_BY_CODE = /\baddImage\(\s*(["'`])(.*?)\1/g;
const MAX_WARNINGS = 20;

/** A warning for each name that no sprite has among its `known` sources, and that no script adds to the map. */
export function missingWarnings(missing: Missing[], known: string[], texts: Text[]): string[] {
  const added = texts.flatMap(({ text }) => [...text.matchAll(ADDED_BY_CODE)].map((call) => call[2]));
  const supplied = new Set([...known, ...added]);
  const lacking = missing.filter(({ name }) => !supplied.has(name) && supplied.add(name));
  const warnings = lacking.slice(0, MAX_WARNINGS).map((one) => {
    const remedy = didYouMean(one.name, known) || " Add its file, or check that the rule's pattern matches it.";
    return `${placeOf(one)}: the style asks for the image "${one.name}", which is no source.${remedy}`;
  });
  const more = lacking.length - MAX_WARNINGS;
  return more > 0 ? [...warnings, `The style asks for ${more} more images that are no source.`] : warnings;
}

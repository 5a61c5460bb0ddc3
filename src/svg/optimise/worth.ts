import { allElements, type Element } from "../tree.js";
import { precisionFor } from "./rounding.js";

/** Minifiers keep this many decimals, whatever the size of the drawing. */
const MINIFIED_DECIMALS = 3;
/** Optimising and checking a file has a price, which less waste than this does not repay. */
const LEAST_SHARE = 0.08;
const LEAST_BYTES = 16;
/** A file that is minified already gains only by its last decimal, and so has to be large. */
const LEAST_BYTES_IF_MINIFIED = 3000;

const SLACK = /[ ,]0(?=\.)|(?<=[a-z,]) | (?=[a-z-])/gi;

/** Guesses from the file alone whether optimising it pays: by its spare decimals, its spaces and its styles. */
export function isWorthOptimising(root: Element, viewBox: string): boolean {
  const decimals = precisionFor(root, viewBox);
  const spareDigits = new RegExp(`\\.\\d{${decimals + 1},}`, "g");
  let [bytes, waste, lastDecimals] = [0, 0, 0];
  for (const { name, attributes } of allElements(root)) {
    bytes += name.length + 3;
    for (const key in attributes) {
      const value = attributes[key];
      if (key === "href") continue;
      bytes += key.length + value.length + 4;
      if (key === "style") waste += value.length / 2;
      else if (key !== "class") {
        waste += (value.match(SLACK)?.length ?? 0) / 2;
        for (const { length } of value.match(spareDigits) ?? []) {
          const last = Math.max(0, MINIFIED_DECIMALS - decimals);
          lastDecimals += last;
          waste += length - 1 - decimals - last;
        }
      }
    }
  }
  const repays = (gain: number, least: number): boolean => gain >= least && gain >= bytes * LEAST_SHARE;
  return repays(waste, LEAST_BYTES) || repays(waste + lastDecimals, LEAST_BYTES_IF_MINIFIED);
}

import { allElements, type Element } from "../tree.js";
import { precisionFor } from "./rounding.js";

/** Optimising and checking a file has a price, which a smaller gain than these does not repay. */
const LEAST_BYTES = 64;
const LEAST_SHARE = 0.08;

/** Guesses from the file alone whether it was minified before: by its spare decimals, spaces, styles and ids. */
export function isWorthOptimising(root: Element, viewBox: string): boolean {
  const spareDigits = new RegExp(
    `\\.\\d{${Math.max(3, precisionFor(root, viewBox)) + 1},}|[ ,]0(?=\\.)|[a-z] | [a-z-]|, `,
    "gi",
  );
  let [bytes, waste] = [0, 0];
  for (const node of allElements(root)) {
    const { name, attributes } = node;
    bytes += name.length + 3;
    if (name === "g" && Object.keys(attributes).every((key) => key === "id")) waste += "<g></g>".length;
    for (const key in attributes) {
      const value = attributes[key];
      if (key === "href") continue;
      bytes += key.length + value.length + 4;
      if (key === "style") waste += value.length / 2;
      else if (value.length > 5) waste += (value.length - value.replace(spareDigits, "").length) / 2;
    }
  }
  return waste >= LEAST_BYTES && waste >= bytes * LEAST_SHARE;
}

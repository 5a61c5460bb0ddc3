import { allElements, type Element } from "../tree.js";
import { COLOURED } from "./properties.js";

/** What differs most from one element to the next goes last, so that gzip finds long repeats before it. */
const LAST = ["transform", "id", "d"];

/** Writes colours in their shortest form, and attributes in one order. */
export function respell(root: Element): void {
  for (const node of allElements(root)) {
    const { attributes } = node;
    const names = Object.keys(attributes).toSorted((a, b) => LAST.indexOf(a) - LAST.indexOf(b) || (a < b ? -1 : 1));
    node.attributes = {};
    for (const name of names)
      node.attributes[name] = COLOURED.has(name) ? shortColour(attributes[name]) : attributes[name];
  }
}

function shortColour(colour: string): string {
  if (colour === "black") return "#000";
  if (colour === "white") return "#fff";
  const channels = /^rgb\(\s*(\d+)\s*,\s*(\d+)\s*,\s*(\d+)\s*\)$/.exec(colour)?.slice(1);
  const hex = channels
    ? `#${Buffer.from(channels.map((value) => Math.min(255, Number(value)))).toString("hex")}`
    : colour;
  return /^#[\da-f]+$/i.test(hex) ? hex.toLowerCase().replace(/^#(.)\1(.)\2(.)\3$/, "#$1$2$3") : colour;
}

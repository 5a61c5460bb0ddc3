import { xmlComment } from "../support/escape.js";
import { allElements, type Element, textIn } from "./tree.js";

const MUST_STAY = /^!|@(licen[cs]e|preserve)\b/i;

/** Of a file's comments, those in its stylesheets too, the ones that minifiers agree to keep. */
export function licencesIn(comments: string[], root: Element): string[] {
  const inStyles = allElements(root).flatMap((node) =>
    node.name === "style" ? [...textIn(node).matchAll(/\/\*(.*?)\*\//gs)].map(([, comment]) => comment) : [],
  );
  return [...comments, ...inStyles].filter((comment) => MUST_STAY.test(comment));
}

/** Each text once. */
export function licenceComments(licences: string[]): string {
  return [...new Set(licences)].map(xmlComment).join("");
}

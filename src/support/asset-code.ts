import { scriptString } from "./escape.js";

/**
 * Code for the URL of a file, given from a module. Every bundler knows this form. The page's own origin is cut off,
 * so that a server and a browser come to the same URL.
 */
export function assetExpression(relativeUrl: string): string {
  const path = `${/^\.\.?\//.test(relativeUrl) ? "" : "./"}${relativeUrl}`;
  return withoutOwnOrigin(`new URL(${scriptString(path)}, import.meta.url).href`);
}

/** Code for a URL, so that it starts with a slash if it is on the page's own origin. */
export function withoutOwnOrigin(expression: string): string {
  return `${expression}.replace(\`\${globalThis.location?.origin}/\`, "/")`;
}

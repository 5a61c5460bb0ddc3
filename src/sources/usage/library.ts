// A library's icons are named by its users, whose files are not here to search.
import { resolve } from "node:path";
import { escapeRegExp } from "../../support/escape.js";
import { kindOf } from "../../support/files.js";
import { fileName, splitExtension } from "../../support/paths.js";
import type { SourceContext } from "../provider.js";
import type { Text } from "./application.js";
import type { Spot } from "./evidence.js";

const BUNDLER_CONFIGS = ["vite", "webpack", "rspack"].flatMap((tool) =>
  ["js", "mjs", "cjs", "ts", "mts"].map((extension) => `${tool}.config.${extension}`),
);
/** `main` does not count, since `npm init` gives one to every application. */
const PUBLISHES = /"(exports|module|types|typings|peerDependencies)"\s*:\s*[{"]/;
const BUILDS_LIBRARY = /\b(lib|library)\s*:\s*[{"']/;

/** Where the project hands one of its `components` on to others, if it is a library that does. */
export function publishedAt(components: string[], texts: Text[], context: SourceContext): Spot | undefined {
  if (components.length === 0) return undefined;
  const stems = components.map((path) => escapeRegExp(splitExtension(fileName(path))[0])).join("|");
  const from = String.raw`["'][^"'\n]*\/(?:${stems})(?:\.\w+)?["']`;
  // The custom element is handed on by importing it in an entry.
  const handsOn = new RegExp(String.raw`\bexport\s*(?:\*|\{[^}]*\})\s*from\s*${from}|\bimport\s*${from}`);
  const file = texts.find(({ text }) => handsOn.test(text));
  return file && isLibrary(context) ? { file, at: file.text.search(handsOn) } : undefined;
}

function isLibrary({ root, search }: SourceContext): boolean {
  const has = (path: string, sign: RegExp): boolean => sign.test(search(path) ?? "");
  const configs = BUNDLER_CONFIGS.filter((path) => kindOf(resolve(root, path)) === "file");
  return has("package.json", PUBLISHES) || configs.some((path) => has(path, BUILDS_LIBRARY));
}

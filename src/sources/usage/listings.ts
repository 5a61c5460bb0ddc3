// Code that lists the sources, as an icon picker does, may show any of them.
import { posix } from "node:path";
import picomatch from "picomatch";
import type { Text } from "./application.js";
import type { Spot } from "./evidence.js";
import { readLiteral } from "./literal.js";
import type { Candidate } from "./spellings.js";

export interface Listing extends Spot {
  lists(candidate: Candidate): boolean;
}

const GLOB = /\bimport\.meta\.glob(?:Eager)?\s*(?:<[^()]*>)?\(/g;
const CONTEXT = /\b(?:require\.context|import\.meta\.webpackContext)\s*\(\s*(["'`])(.*?)\1([^\n;]*)/g;
const REGEXP_ARGUMENT = /(?:,|regExp\s*:)\s*\/((?:\\.|[^/\\])+)\/(i?)/;
const NOT_RECURSIVE = /^\s*,\s*false|recursive\s*:\s*false/;

/** The types and the manifest have only what is built, so a list that is made from them would shrink. */
const OF_OUTPUTS =
  /(?:Object\.(?:keys|entries|values)\(|\bin )\s*(?:[\w.$]*sprites(?:\.(\w+)|\[["']([^"']+)["']\])|[\w.$[\]]*?)\.?\bsources\b/g;

/** `ofKind` finds a call of the kind's own engines that lists all the sources. */
export function listingsIn(texts: Text[], sprite: string, ofKind?: RegExp): Listing[] {
  return texts.flatMap((file) => {
    const { text } = file;
    const ofOutputs = [...text.matchAll(OF_OUTPUTS)].filter(
      ([, key, quotedKey]) => (key ?? quotedKey ?? sprite) === sprite && /\bsprites\b/.test(text),
    );
    return [
      ...[...text.matchAll(GLOB)].map((call) => globListing(file, call.index + call[0].length)),
      ...[...text.matchAll(CONTEXT)].map((call) => contextListing(file, call)),
      ...[...ofOutputs, ...(ofKind ? text.matchAll(ofKind) : [])].map(({ index: at }) => ({
        file,
        at,
        lists: () => true,
      })),
    ];
  });
}

/** Vite's `import.meta.glob`. */
function globListing(file: Text, at: number): Listing {
  const globs = [readLiteral(file.text, at)].flat().filter((glob) => typeof glob === "string");
  const testsOf = (some: string[]): picomatch.Matcher[] =>
    some.map((glob) => picomatch(inProject(glob, file), { dot: true }));
  const wanted = testsOf(globs.filter((glob) => /^[^!]/.test(glob)));
  const refused = testsOf(globs.filter((glob) => /^!./.test(glob)).map((glob) => glob.slice(1)));
  const lists = ({ path }: Candidate): boolean =>
    wanted.some((test) => test(path)) && !refused.some((test) => test(path));
  return { file, at, lists };
}

/** webpack's `require.context`. */
function contextListing(file: Text, { 2: folder, 3: rest, index: at }: RegExpExecArray): Listing {
  const glob = inProject(folder.replace(/\/*$/, "/").replace(/[()[\]{}]/g, "\\$&"), file);
  const isInside = picomatch(posix.join(glob, NOT_RECURSIVE.test(rest) ? "*" : "**"), { dot: true });
  const filter = regExpIn(rest);
  // The expression is tested on "./" and the path below the folder, which is one of the path's endings.
  const passes = (path: string): boolean =>
    path.split("/").some((_, from, parts) => filter.test(`./${parts.slice(from).join("/")}`));
  return { file, at, lists: ({ path }) => isInside(path) && passes(path) };
}

function regExpIn(code: string): RegExp {
  const [, source = "", flags] = REGEXP_ARGUMENT.exec(code) ?? [];
  try {
    return new RegExp(source, flags);
  } catch {
    return /^/;
  }
}

/** Only the bundler knows where an alias such as `@/` or its own root is, so those may be anywhere. */
function inProject(glob: string, { path }: Text): string {
  if (glob.startsWith(".")) return posix.join(posix.dirname(path).replace(/[()[\]{}]/g, "\\$&"), glob);
  if (glob.startsWith("**")) return glob;
  return `**/${glob.replace(/^\/?[@~$#][^/]*\/|^\//, "")}`;
}

import { closeSync, openSync, readSync } from "node:fs";
import { resolve } from "node:path";
import { PolymerError } from "../errors.js";
import { checkLimit, LIMITS } from "../support/limits.js";
import { sortNaturally } from "../support/order.js";
import { escapeRegExp, fileName, forwardSlashes, splitExtension } from "../support/paths.js";
import { sniff } from "../support/sniff.js";
import { kindOf, parsePattern, type Pattern } from "./pattern.js";
import { walk } from "./walk.js";

const SUPPORTED = /^\.(png|apng|jpe?g|jfif|gif|webp|avif|tiff?|svg)$/i;
const UNSUPPORTED = /^\.(bmp|ico|cur|icns|hei[cf]|jxl|jp2|tga|svgz)$/i;

export interface Search {
  root: string;
  /** True for a file that a build wrote. */
  isOurs(path: string): boolean;
  warnings: Set<string>;
}

export interface Found {
  /** The files under each `:name`, or under "" for patterns with none. A folder with no images has an empty list. */
  groups: Map<string, string[]>;
  /** Whether a file at this path would be matched, now or in a `:name` folder to come. */
  wouldMatch(path: string): boolean;
}

/** Whether a change to a file of this name could matter to a build. */
export function mayBeImage(path: string): boolean {
  const [, extension] = splitExtension(path);
  return (
    !fileName(path).startsWith(".") && (extension === "" || SUPPORTED.test(extension) || UNSUPPORTED.test(extension))
  );
}

/** The pattern for every file that a rule's pattern could ever match. */
export function widestPattern(root: string, written: string): Pattern {
  return parsePattern(root, written.replace(/:name[\\/]?$/, ":name/*").replaceAll(":name", "*"));
}

/** The images that the patterns match, in the order of the patterns. Those that start with `!` leave files out. */
export function findFiles(patterns: string[], search: Search): Found {
  const { root } = search;
  const wanted = patterns.filter((pattern) => !pattern.startsWith("!"));
  const refused = patterns
    .filter((pattern) => pattern.startsWith("!"))
    .map((pattern) => refusal(root, pattern.slice(1)));
  const isRefused = (path: string): boolean => refused.some((pattern) => pattern.matches(path));

  const groups = new Map<string, Set<string>>();
  for (const written of wanted) {
    let matched = 0;
    for (const [name, pattern] of expandName(root, written)) {
      const files = imagesIn(pattern, search, isRefused);
      matched += files.length;
      groups.set(name, new Set([...(groups.get(name) ?? []), ...files]));
    }
    if (matched === 0) throw nothingMatched(root, written, refused.length > 0);
  }

  const widest = wanted.map((written) => widestPattern(root, written));
  return {
    groups: new Map([...groups].map(([name, files]) => [name, [...files]])),
    wouldMatch: (path) => widest.some((pattern) => pattern.matches(path)) && !isRefused(path),
  };
}

export function imagesIn(pattern: Pattern, search: Search, isRefused?: (path: string) => boolean): string[] {
  const paths = walk(search.root, pattern)
    .filter(
      ({ path, kind }) =>
        kind !== "folder" && pattern.matches(path) && !isRefused?.(path) && isSource(path, kind, search),
    )
    .map(({ path }) => path);
  checkLimit(
    pattern.folder || "The project's folder",
    paths.length,
    "source files",
    LIMITS.sources,
    "Narrow the pattern.",
  );
  return sortNaturally(paths, (path) => path);
}

/** A bare folder after `!` leaves out all that is under it, and a leading `**` reaches outside the project too. */
function refusal(root: string, written: string): Pick<Pattern, "matches"> {
  if (kindOf(resolve(root, forwardSlashes(written))) === "folder") return parsePattern(root, `${written}/**`);
  const pattern = widestPattern(root, written);
  return written.startsWith("**")
    ? { matches: (path) => pattern.matches(path.replace(/^(\.\.\/|\/|[a-z]:)+/i, "")) }
    : pattern;
}

/** A pattern for each folder that `:name` stands for. */
function expandName(root: string, written: string): [name: string, pattern: Pattern][] {
  const parts = forwardSlashes(written).split("/");
  const at = parts.findIndex((part) => part.includes(":name"));
  if (at < 0) return [["", parsePattern(root, written)]];

  const folders = parsePattern(root, [...parts.slice(0, at), parts[at].replace(":name", "*")].join("/"));
  const shape = new RegExp(`^${parts[at].split(":name").map(escapeRegExp).join("(.+)").replaceAll("\\*", ".*")}$`, "s");
  return sortNaturally(walk(root, folders), ({ path }) => path)
    .filter(({ path, kind }) => kind === "folder" && folders.matches(path))
    .map(({ path }) => {
      const name = (shape.exec(fileName(path))?.[1] ?? fileName(path)).normalize("NFC");
      return [
        name,
        parsePattern(
          root,
          parts
            .slice(at + 1)
            .join("/")
            .replaceAll(":name", () => name) || "*",
          path,
        ),
      ];
    });
}

function isSource(path: string, kind: "file" | undefined, { root, isOurs, warnings }: Search): boolean {
  if (!mayBeImage(path)) return false;
  const [, extension] = splitExtension(path);
  if (kind === undefined) {
    if (extension) warnings.add(`${path} is passed over: it is a link that leads nowhere. Mend or remove the link.`);
    return false;
  }
  if (UNSUPPORTED.test(extension)) {
    warnings.add(
      `${path} is passed over: ${extension.slice(1).toUpperCase()} is not a format that can be read. Convert it to PNG or SVG.`,
    );
    return false;
  }
  return (extension !== "" || startsAsImage(resolve(root, path))) && !isOurs(path);
}

function startsAsImage(file: string): boolean {
  const head = Buffer.alloc(256);
  try {
    const descriptor = openSync(file, "r");
    const length = readSync(descriptor, head);
    closeSync(descriptor);
    const kind = sniff(head.subarray(0, length));
    return kind !== undefined && (kind !== "svg" || head.includes("<svg"));
  } catch {
    return false;
  }
}

function nothingMatched(root: string, written: string, hasRefusals: boolean): PolymerError {
  const folder = resolve(root, widestPattern(root, written).folder);
  const cause =
    kindOf(folder) === "folder" ? `matches no image in ${folder}` : `matches nothing: there is no folder ${folder}`;
  const hint = written.includes(":name")
    ? " :name stands for a folder of images."
    : hasRefusals
      ? " Check the ! patterns too."
      : "";
  return new PolymerError("source", `The pattern "${written}" ${cause}. Patterns are relative to the config.${hint}`);
}

import { resolve } from "node:path";
import { PolymerError } from "../../errors.js";
import { kindOf } from "../../support/files.js";
import { forwardSlashes } from "../../support/paths.js";
import { parsePattern, type Pattern, refusalOf } from "../files/pattern.js";
import type { SourceContext } from "../provider.js";
import type { Spot } from "./evidence.js";
import { publishedAt } from "./library.js";

/** One of the application's files. */
export interface Text {
  path: string;
  text: string;
}

export interface Application {
  texts: Text[];
  /** The paths of the components that Polymer writes for it. */
  components: string[];
  /** Where it hands one of those on, if it is a library. */
  published?: Spot;
}

/** Formats that hold no names, and can be large. Any other file is searched, even if it looks binary. */
const NOT_TEXT =
  /\.(a?png|jpe?g|gif|webp|avif|tiff?|ico|psd|ktx2?|woff2?|[ot]tf|eot|mp[34]|m4a|flac|webm|mov|ogg|wav|pdf|zip|gz|br|wasm)$/i;

/** The files that the patterns of `usedIn` match, less the sources and Polymer's own. */
export async function readApplication(
  patterns: string[],
  sources: Set<string>,
  components: string[],
  context: SourceContext,
): Promise<Application> {
  const { root, walk, search, warn } = context;
  const parse = (written: string): Pattern =>
    parsePattern(root, kindOf(resolve(root, forwardSlashes(written))) === "folder" ? `${written}/**` : written);
  const refused = patterns.filter((one) => one.startsWith("!")).map((one) => refusalOf(root, one.slice(1)));

  const paths = new Set<string>();
  const idle: string[] = [];
  for (const written of patterns.filter((one) => !one.startsWith("!"))) {
    const pattern = parse(written);
    const matching = (await walk(pattern, "files")).filter(
      ({ path, kind }) => kind === "file" && pattern.matches(path),
    );
    if (matching.length === 0) idle.push(`"${written}"`);
    for (const { path } of matching) paths.add(path);
  }
  // A typo in a pattern would otherwise leave icons out silently.
  const verb = idle.length > 1 ? "match" : "matches";
  const fault = `In \`usedIn\`, ${idle.join(" and ")} ${verb} no file. Patterns are relative to the config, in ${root}.`;
  if (paths.size === 0) throw new PolymerError("config", fault);
  if (idle.length > 0) warn(fault);

  const texts = [...paths].flatMap((path) => {
    const isLeftOut = NOT_TEXT.test(path) || sources.has(path) || refused.some((test) => test(path));
    const text = isLeftOut ? undefined : search(path);
    return text === undefined ? [] : { path, text };
  });
  return { texts, components, published: publishedAt(components, texts, context) };
}

import { resolve } from "node:path";
import { PolymerError } from "../../errors.js";
import { escapeRegExp } from "../../support/escape.js";
import { kindOf } from "../../support/files.js";
import { checkLimit, LIMITS } from "../../support/limits.js";
import { sortNaturally } from "../../support/order.js";
import { fileName, forwardSlashes, splitExtension } from "../../support/paths.js";
import { formatByExtension, sniff } from "../../formats/source/sniff.js";
import type { Found, SourceContext, SourceProvider } from "../provider.js";
import { parsePattern, type Pattern, refusalOf } from "./pattern.js";

/** Images that cannot be read. They get a warning, where any other file is passed over in silence. */
const UNSUPPORTED = /^\.(bmp|ico|cur|icns|hei[cf]|jxl|jp2|tga|svgz)$/i;

/** Images on disk. It takes any pattern, so it comes last among the providers. */
export const FILE_PROVIDER: SourceProvider = {
  handles: () => true,
  async list(written, refusals, context) {
    const refused = refusals.map((one) => refusalOf(context.root, widest(one)));
    const isRefused = (path: string): boolean => refused.some((test) => test(path));
    const groups: Found = new Map();
    for (const [name, pattern] of await expandName(written, context)) {
      const paths = await imagesIn(pattern, context, isRefused);
      groups.set(name, [
        ...(groups.get(name) ?? []),
        ...paths.map((path) => Object.assign(context.file(path), { base: pattern.folder })),
      ]);
    }
    if ([...groups.values()].some((files) => files.length > 0)) return groups;
    throw nothingMatched(context.root, written, refused.length > 0);
  },
};

/** Whether a change to a file of this name could matter to a build. */
export function mayBeImage(path: string): boolean {
  const [, extension] = splitExtension(path);
  return (
    !fileName(path).startsWith(".") &&
    (extension === "" || formatByExtension(path) !== undefined || UNSUPPORTED.test(extension))
  );
}

/** The pattern for every file that a rule's pattern could ever match. */
function widest(written: string): string {
  return written.replace(/:name[\\/]?$/, ":name/*").replaceAll(":name", "*");
}

export async function imagesIn(
  pattern: Pattern,
  context: SourceContext,
  isRefused?: (path: string) => boolean,
): Promise<string[]> {
  const wanted = context.pluginExtensions.length > 0 ? "files" : "images";
  const paths = (await context.walk(pattern, wanted))
    .filter(
      ({ path, kind }) =>
        kind !== "folder" && pattern.matches(path) && !isRefused?.(path) && isSource(path, kind, context),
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

/** A pattern for each folder that `:name` stands for. */
async function expandName(written: string, { root, walk }: SourceContext): Promise<[name: string, pattern: Pattern][]> {
  const parts = forwardSlashes(written).split("/");
  const at = parts.findIndex((part) => part.includes(":name"));
  if (at < 0) return [["", parsePattern(root, written)]];

  const folders = parsePattern(root, [...parts.slice(0, at), parts[at].replace(":name", "*")].join("/"));
  const shape = new RegExp(`^${parts[at].split(":name").map(escapeRegExp).join("(.+)").replaceAll("\\*", ".*")}$`, "s");
  return sortNaturally(await walk(folders, "folders"), ({ path }) => path)
    .filter(({ path, kind }) => kind === "folder" && folders.matches(path))
    .map(({ path }) => {
      const name = (shape.exec(fileName(path))?.[1] ?? fileName(path)).normalize("NFC");
      const rest = parts.slice(at + 1).join("/");
      return [name, parsePattern(root, rest.replaceAll(":name", () => name) || "*", path)];
    });
}

function isSource(path: string, kind: "file" | undefined, context: SourceContext): boolean {
  const { pluginExtensions, isOutput, peek, warn } = context;
  const [, extension] = splitExtension(path);
  const isForPlugin = pluginExtensions.includes(extension.toLowerCase()) && !fileName(path).startsWith(".");
  if (!isForPlugin && !mayBeImage(path)) return false;
  if (kind === undefined) {
    if (extension) warn(`${path} is passed over: it is a link that leads nowhere. Mend or remove the link.`);
    return false;
  }
  if (!isForPlugin && UNSUPPORTED.test(extension)) {
    warn(
      `${path} is passed over: ${extension.slice(1).toUpperCase()} is not a format that can be read. Convert it to PNG or SVG.`,
    );
    return false;
  }
  return (extension !== "" || startsAsImage(peek(path, 256))) && !isOutput(path);
}

function startsAsImage(start: Buffer): boolean {
  const format = sniff(start);
  // Any XML file starts as an SVG may.
  return format !== undefined && (format.name !== "svg" || start.includes("<svg"));
}

function nothingMatched(root: string, written: string, hasRefusals: boolean): PolymerError {
  const folder = resolve(root, parsePattern(root, widest(written)).folder);
  const cause =
    kindOf(folder) === "folder" ? `matches no image in ${folder}` : `matches nothing: there is no folder ${folder}`;
  const [, prefix] = /^([a-z][a-z\d-]+):(?!name)/.exec(written) ?? [];
  let hint = hasRefusals ? " Check the ! patterns too." : "";
  if (prefix) hint = ` If it is meant for a plugin, none in \`plugins\` is named "${prefix}" and has \`provide\`.`;
  else if (written.includes(":name"))
    hint = " :name stands for a folder of images: put them in a subfolder, such as ui/.";
  else if (kindOf(folder) === "folder" && !hasRefusals) hint = " Files of other types need a plugin that decodes them.";
  return new PolymerError("source", `The pattern "${written}" ${cause}. Patterns are relative to the config.${hint}`);
}

import { createRequire } from "node:module";
import type { SAXOptions } from "sax";
import { messageOf, PolymerError } from "../errors.js";
import { checkLimit, LIMITS } from "../support/limits.js";
import { decodeText, peekText } from "../support/text.js";
import { declaredEntities, ENTITY_DEPTH } from "./entities.js";
import { readPlainXml, type XmlHandlers } from "./plain-xml.js";
import { type Element, element, HTML_NAMESPACE, SVG_NAMESPACE, text } from "./tree.js";
import { earlyEnd, placeOf, unpairedTag } from "./xml-faults.js";

const XLINK_NAMESPACE = "http://www.w3.org/1999/xlink";
const TEXT_ELEMENTS = new Set(["text", "tspan", "textPath", "a", "title", "desc", "style"]);

/** An HTML `<div>`, which Figma puts in a `<foreignObject>` to draw an angular gradient. */
export const HTML_BOX = "html:div";

type Namespaces = Record<string, string>;

/**
 * The file's tree, with namespaces resolved: SVG's elements under their plain names, `xlink:href` as `href`,
 * and editors' own attributes gone. Their elements stay as empty stand-ins, since `:nth-child` counts them.
 * `warn` is told of anything else that is left out.
 */
export function parseSvg(
  data: Uint8Array,
  path: string,
  warn: (what: string) => void,
): { root: Element; comments: string[] } {
  checkLimit(path, data.length, "bytes", LIMITS.svgBytes, "Simplify it, or export it as a PNG.");
  const declared = /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([^"']+)/.exec(peekText(data, 200))?.[1];
  const written = decodeText(data, path, declared);
  const source = written.trimStart();
  // Counted before the slow parse. What entities add is caught with the copies that <use> makes.
  checkLimit(
    path,
    source.match(/<[a-z]/gi)?.length ?? 0,
    "elements",
    LIMITS.svgElements,
    "Simplify it, or export it as a PNG.",
  );
  let tree = treeBuilder(path, warn);
  if (!readPlainXml(source, tree.handlers)) {
    tree = treeBuilder(path, warn);
    readAnyXml(written, tree.handlers, path, warn);
  }
  const [root] = tree.holder.children;
  if (root?.type === "element" && root.name === "svg") return { root, comments: tree.comments };
  throw new PolymerError("source", `${path} has no <svg> element at its root. Export it again as SVG.`);
}

function treeBuilder(
  path: string,
  warn: (what: string) => void,
): { holder: Element; comments: string[]; handlers: XmlHandlers } {
  const comments: string[] = [];
  const holder = element("");
  const open: { node: Element; namespaces: Namespaces }[] = [{ node: holder, namespaces: { xlink: XLINK_NAMESPACE } }];
  const handlers: XmlHandlers = {
    ontext(value) {
      const { node } = open[open.length - 1];
      if (TEXT_ELEMENTS.has(node.name) || (node.name === HTML_BOX && value.trim())) node.children.push(text(value));
    },
    oncomment: (comment) => void comments.push(comment),
    onopentag(tag) {
      checkLimit(path, open.length, "levels of nesting", LIMITS.svgNesting, "Ungroup it in an editor.");
      const parent = open[open.length - 1];
      const namespaces = inScope(parent.namespaces, tag.attributes);
      const [prefix, name] = splitName(tag.name);
      const namespace = namespaces[prefix] ?? (prefix === "" ? SVG_NAMESPACE : undefined);
      const isBox = namespace === HTML_NAMESPACE && name === "div";
      const isKept = namespace === SVG_NAMESPACE || isBox;
      const node = isKept ? element(isBox ? HTML_BOX : name, plainAttributes(tag.attributes, namespaces)) : element("");
      parent.node.children.push(isKept ? node : element(`other:${tag.name}`));
      if (namespace === HTML_NAMESPACE && name === "script") warn("a script");
      open.push({ node, namespaces });
    },
    onclosetag: () => void open.pop(),
  };
  return { holder, comments, handlers };
}

/** `source` has its leading blank lines, so that an error names the right line. */
function readAnyXml(source: string, handlers: XmlHandlers, path: string, warn: (what: string) => void): void {
  const sax = createRequire(import.meta.url)("sax") as typeof import("sax");
  const options = { unparsedEntities: true, maxEntityCount: Infinity, maxEntityDepth: ENTITY_DEPTH + 1 };
  const parser = sax.parser(true, options as SAXOptions);
  const others: Partial<typeof parser> = {
    oncdata: handlers.ontext,
    ondoctype(doctype) {
      for (const [name, value] of declaredEntities(doctype, source, path, warn)) parser.ENTITIES[name] = value;
    },
    onprocessinginstruction({ name }) {
      if (name === "xml-stylesheet") warn("an external stylesheet");
    },
    onerror(error) {
      throw error;
    },
  };
  let hasReadAll = false;
  try {
    // sax would refuse an attribute of over 64 KiB, as an embedded image often is. The file's size is checked already.
    Object.assign(parser, handlers, others, { bufferCheckPosition: Infinity }).write(source);
    hasReadAll = true;
    parser.close();
  } catch (cause) {
    if (cause instanceof PolymerError) throw cause;
    const reason = messageOf(cause).split("\n")[0].replace(/\.$/, "");
    const isOfTags = /^(Unexpected close|Unmatched closing) tag/.test(reason);
    const fault = hasReadAll ? earlyEnd(source) : isOfTags && unpairedTag(source);
    const message = fault
      ? `${path}:${placeOf(source, fault.offset)} ${fault.words}`
      : `${path}:${parser.line + 1}:${parser.column} is not well-formed XML (${reason}). Correct it, or export it again.`;
    throw new PolymerError("source", message, { cause });
  }
}

function splitName(name: string): [prefix: string, local: string] {
  const colon = name.indexOf(":");
  return colon < 0 ? ["", name] : [name.slice(0, colon), name.slice(colon + 1)];
}

function inScope(outer: Namespaces, attributes: Record<string, string>): Namespaces {
  let namespaces = outer;
  for (const name in attributes) {
    if (name === "xmlns" || name.startsWith("xmlns:"))
      namespaces = { ...namespaces, [name.slice(6)]: attributes[name] };
  }
  return namespaces;
}

function plainAttributes(written: Record<string, string>, namespaces: Namespaces): Record<string, string> {
  const attributes: Record<string, string> = {};
  for (const name in written) {
    const value = written[name].replace(/[\t\n]/g, " ");
    const [prefix, local] = splitName(name);
    if (name === "href" || (name !== "xmlns" && !name.includes(":"))) attributes[name] = value;
    else if (prefix === "var" || name === "xml:space" || name === "xml:lang") attributes[name] = value;
    else if (namespaces[prefix] === XLINK_NAMESPACE && local === "href") attributes.href ??= value;
  }
  return attributes;
}

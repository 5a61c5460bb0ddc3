import { createRequire } from "node:module";
import type { SAXOptions } from "sax";
import { messageOf, PolymerError } from "../errors.js";
import { checkLimit, LIMITS } from "../support/limits.js";
import { decodeText, peekText } from "../support/text.js";
import { declaredEntities, ENTITY_DEPTH } from "./entities.js";
import { type Element, element, SVG_NAMESPACE, text } from "./tree.js";

const sax = createRequire(import.meta.url)("sax") as typeof import("sax");

const XLINK_NAMESPACE = "http://www.w3.org/1999/xlink";
const HTML_NAMESPACE = "http://www.w3.org/1999/xhtml";
const TEXT_ELEMENTS = new Set(["text", "tspan", "textPath", "a", "title", "desc", "style"]);
/** Unicode non-characters, which later steps use as placeholders. */
const RESERVED = /[\ufdd0-\ufdef]/g;

type Namespaces = Record<string, string>;

/**
 * The file's tree, with namespaces resolved: SVG's elements under their plain names, `xlink:href` as `href`,
 * and editors' own elements and attributes gone. `warn` is told of anything else that is left out.
 */
export function parseSvg(data: Uint8Array, path: string, warn: (what: string) => void): Element {
  checkLimit(path, data.length, "bytes", LIMITS.svgBytes, "Simplify it, or export it as a PNG.");
  const declared = /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([^"']+)/.exec(peekText(data, 200))?.[1];
  const source = decodeText(data, path, declared).trimStart();
  // Counted before the slow parse. What entities add is caught with the copies that <use> makes.
  checkLimit(
    path,
    source.match(/<[a-z]/gi)?.length ?? 0,
    "elements",
    LIMITS.svgElements,
    "Simplify it, or export it as a PNG.",
  );
  const options = { unparsedEntities: true, maxEntityCount: Infinity, maxEntityDepth: ENTITY_DEPTH + 1 };
  const parser = sax.parser(true, options as SAXOptions);

  const holder = element("");
  const open: { node: Element; namespaces: Namespaces }[] = [{ node: holder, namespaces: { xlink: XLINK_NAMESPACE } }];
  const addText = (value: string): void => {
    const { node } = open[open.length - 1];
    if (TEXT_ELEMENTS.has(node.name)) node.children.push(text(value.replace(RESERVED, "")));
  };

  const handlers: Partial<typeof parser> = {
    ontext: addText,
    oncdata: addText,
    ondoctype(doctype) {
      for (const [name, value] of declaredEntities(doctype, source, path, warn)) parser.ENTITIES[name] = value;
    },
    onprocessinginstruction({ name }) {
      if (name === "xml-stylesheet") warn("an external stylesheet");
    },
    onopentag(tag) {
      checkLimit(path, open.length, "levels of nesting", LIMITS.svgNesting, "Ungroup it in an editor.");
      const parent = open[open.length - 1];
      const written = tag.attributes as Record<string, string>;
      const namespaces = inScope(parent.namespaces, written);
      const [prefix, name] = splitName(tag.name);
      const namespace = namespaces[prefix] ?? (prefix === "" ? SVG_NAMESPACE : undefined);
      const node = element(name, plainAttributes(written, namespaces));
      if (namespace === SVG_NAMESPACE) parent.node.children.push(node);
      else if (namespace === HTML_NAMESPACE && name === "script") warn("a script");
      open.push({ node, namespaces });
    },
    onclosetag: () => void open.pop(),
    onerror(error) {
      throw error;
    },
  };
  try {
    Object.assign(parser, handlers).write(source).close();
  } catch (cause) {
    if (cause instanceof PolymerError) throw cause;
    const reason = messageOf(cause).split("\n")[0].replace(/\.$/, "");
    const place = `${path}:${parser.line + 1}:${parser.column}`;
    throw new PolymerError("source", `${place} is not well-formed XML, or is cut off (${reason}). Export it again.`, {
      cause,
    });
  }

  const [root] = holder.children;
  if (root?.type === "element" && root.name === "svg") return root;
  throw new PolymerError("source", `${path} has no <svg> element at its root. Export it again as SVG.`);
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
    const value = written[name].replace(/[\t\n]/g, " ").replace(RESERVED, "");
    const [prefix, local] = splitName(name);
    if (name === "href" || (name !== "xmlns" && !name.includes(":"))) attributes[name] = value;
    else if (prefix === "var" || name === "xml:space" || name === "xml:lang") attributes[name] = value;
    else if (namespaces[prefix] === XLINK_NAMESPACE && local === "href") attributes.href ??= value;
  }
  return attributes;
}

// sax goes through a file letter by letter, which is a third of a build of small icons. This reads the XML that
// nearly all of them are written in, and gives up on anything else, faults included, for sax to read or to explain.

export interface XmlHandlers {
  onopentag(tag: { name: string; attributes: Record<string, string> }): void;
  onclosetag(): void;
  ontext(text: string): void;
  oncomment(text: string): void;
}

const NAME = String.raw`[a-zA-Z][\w.:-]*`;
const OPEN = new RegExp(`<(${NAME})`, "y");
const ATTRIBUTE = new RegExp(`[ \\t\\n]+(${NAME})=(?:"([^"<&]*)"|'([^'<&]*)')`, "y");
const TAG_END = /[ \t\n]*(\/?)>/y;
const CLOSE = new RegExp(`</(${NAME})>`, "y");
const PROLOG = /<\?xml [^<>?]*\?>/y;
const DOCTYPE = /<!DOCTYPE svg [^<>[]*>/y;

/** False if the text is not that plain. The handlers may by then have heard a part of it. */
export function readPlainXml(source: string, handlers: XmlHandlers): boolean {
  const open: string[] = [];
  let at = 0;
  let hasRoot = false;
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at;
    const match = pattern.exec(source);
    if (match) at = pattern.lastIndex;
    return match;
  };

  take(PROLOG);
  for (;;) {
    const next = source.indexOf("<", at);
    const text = source.slice(at, next < 0 ? undefined : next);
    if (open.length === 0 ? /[^ \t\n]/.test(text) : text.includes("&")) return false;
    if (next < 0) return hasRoot && open.length === 0;
    if (text !== "") handlers.ontext(text);
    at = next;

    const name = take(OPEN)?.[1];
    if (name !== undefined) {
      if (hasRoot && open.length === 0) return false;
      const attributes: Record<string, string> = {};
      for (let match = take(ATTRIBUTE); match; match = take(ATTRIBUTE)) {
        if (match[1] in attributes) return false;
        attributes[match[1]] = match[2] ?? match[3];
      }
      const end = take(TAG_END);
      if (!end) return false;
      hasRoot = true;
      handlers.onopentag({ name, attributes });
      if (end[1]) handlers.onclosetag();
      else open.push(name);
    } else if (source.startsWith("<!--", at)) {
      const end = source.indexOf("--", at + 4);
      if (end < 0 || source[end + 2] !== ">") return false;
      handlers.oncomment(source.slice(at + 4, end));
      at = end + 3;
    } else if (hasRoot || !take(DOCTYPE)) {
      if (open.length === 0 || take(CLOSE)?.[1] !== open.pop()) return false;
      handlers.onclosetag();
    }
  }
}

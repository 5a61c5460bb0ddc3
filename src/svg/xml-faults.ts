// sax says "Unexpected close tag" for a stray tag, a missing one and a misspelt one. Each has another remedy.

interface Tag {
  name: string;
  /** Where it starts in the source. */
  offset: number;
  isClosing: boolean;
}

/** What is wrong and what to do about it, to follow the file's name and the line and column of `offset`. */
export interface XmlFault {
  offset: number;
  words: string;
}

const NOT_A_TAG = String.raw`<!--.*?(?:-->|$)|<!\[CDATA\[.*?(?:\]\]>|$)|<\?.*?(?:\?>|$)|<!ENTITY(?:[^"'>]|"[^"]*"|'[^']*')*>`;
const MARKUP = new RegExp(String.raw`${NOT_A_TAG}|<(/?)([^\s<>/!?]+)(?:[^"'<>]+(?=["'>])|"[^"]*"|'[^']*')*>`, "gs");

/** As `line:column`, both counted from 1. */
export function placeOf(source: string, offset: number): string {
  const lines = source.slice(0, offset).split("\n");
  return `${lines.length}:${lines[lines.length - 1].length + 1}`;
}

/** The first place where opening and closing tags do not pair up, if there is one. */
export function unpairedTag(source: string): XmlFault | undefined {
  const tags = tagsIn(source);
  const surplusOf = (name: string): number =>
    tags.reduce((sum, tag) => (tag.name === name ? sum + (tag.isClosing ? -1 : 1) : sum), 0);
  const open: Tag[] = [];
  for (const [at, tag] of tags.entries()) {
    if (!tag.isClosing) {
      open.push(tag);
      continue;
    }
    const innermost = open.pop();
    const isSpare = (): boolean => surplusOf(tag.name) < 0;
    if (!innermost) return stray(tag);
    if (innermost.name === tag.name) {
      const between = source.slice(tag.offset + 1, tags[at + 1]?.offset);
      const goesOn = open.length === 0 && (tags[at + 1]?.isClosing === false || /<[a-z]/i.test(between));
      const endsRootEarly = goesOn && isSpare();
      if (endsRootEarly) return stray(tag);
      continue;
    }
    // A root that lacks its end is a fault of its own.
    const isUnclosed = open.length > 0 && surplusOf(innermost.name) > 0;
    const isOpen = open.some(({ name }) => name === tag.name);
    if (isUnclosed && isOpen) return neverClosed(innermost);
    if (!isUnclosed && (isSpare() || !isOpen)) return stray(tag);
    const remedy = isUnclosed ? `Change it to </${innermost.name}>.` : `Put </${innermost.name}> before it.`;
    const opened = `<${innermost.name}> from ${placeOf(source, innermost.offset)}`;
    return { offset: tag.offset, words: `has </${tag.name}> where ${opened} should be closed. ${remedy}` };
  }
  return undefined;
}

/** For a file that ends before its root does. */
export function earlyEnd(source: string): XmlFault {
  const end = source.trimEnd();
  const unended = end.endsWith("</svg>") && end.lastIndexOf("<!--") > end.lastIndexOf("-->");
  if (unended)
    return { offset: end.lastIndexOf("<!--"), words: "has a comment that is never closed. End it with -->." };
  return { offset: end.length, words: "is cut off: it ends before the </svg> of its root. Copy or export it again." };
}

function stray({ name, offset }: Tag): XmlFault {
  return { offset, words: `has a stray </${name}>, which closes nothing. Remove it.` };
}

function neverClosed({ name, offset }: Tag): XmlFault {
  return { offset, words: `has a <${name}> that is never closed. Add </${name}>, or end the tag with "/>".` };
}

/** Tags that close themselves are left out. */
function tagsIn(source: string): Tag[] {
  return [...source.matchAll(MARKUP)].flatMap(({ 0: markup, 1: slash, 2: name, index }) =>
    name === undefined || markup.endsWith("/>") ? [] : { name, offset: index, isClosing: slash === "/" },
  );
}

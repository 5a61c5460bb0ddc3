// Makes users' text safe for each output language.

function hexEscape(character: string): string {
  return `\\${character.codePointAt(0)?.toString(16)} `;
}

/** A class or variable name in CSS or Sass. */
export function cssIdentifier(name: string): string {
  if (/^[a-z_][\w-]*$/i.test(name)) return name;
  if (name === "-") return "\\-";
  return name
    .replace(/[^\w\-\p{L}\p{N}\p{M}]/gu, (character) =>
      // Hex for anything that a lax parser, or an HTML page around the CSS, might act on even after a backslash.
      /[$+.:@~]/.test(character) ? `\\${character}` : hexEscape(character),
    )
    .replace(/^(-?)(\d)/, (_all, dash: string, digit: string) => dash + hexEscape(digit));
}

/** A quoted string that means the same in CSS and Sass: no interpolation, and no end of a `<style>` element. */
export function cssString(text: string): string {
  return `"${text.replace(/["\\]/g, "\\$&").replace(/[\p{Cc}<]|#(?=\{)/gu, hexEscape)}"`;
}

export function cssUrl(url: string): string {
  return `url(${cssString(url)})`;
}

/**
 * A quoted string for Less or Stylus. Neither reads escapes in a string; both hand them on to the CSS,
 * where hex escapes then do their work.
 */
export function opaqueString(text: string): string {
  return `"${text.replace(/["\\\p{Cc}<{}`]/gu, hexEscape)}"`;
}

/** Characters that XML 1.0 has no way to hold. */
const NOT_XML = /[^\t\n\r\x20-\u{d7ff}\u{e000}-\u{fffd}\u{10000}-\u{10ffff}]/gu;

/** Text or a double-quoted attribute value, in XML or HTML. */
export function xmlText(text: string): string {
  if (/^[ !#-%'-;=?-~]*$/.test(text)) return text;
  const entities: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
  return text.replace(NOT_XML, "").replace(/[&<>"]/g, (character) => entities[character]);
}

/** A comment that neither XML nor HTML would end early. */
export function xmlComment(text: string): string {
  return `<!--${text
    .replace(NOT_XML, "")
    .replace(/-(?=-|$)/g, "- ")
    .replace(/^(?=-?>)/, " ")}-->`;
}

/** A string in JavaScript or TypeScript, safe inside a `<script>` too. */
export function scriptString(text: string): string {
  return JSON.stringify(text).replace(/[<\u2028\u2029]/g, (character) => {
    return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  });
}

/** A key in an object literal. A plain `"__proto__"` would set the prototype. */
export function scriptKey(key: string): string {
  return key === "__proto__" ? '["__proto__"]' : scriptString(key);
}

function percentEncode(text: string): string {
  return [...Buffer.from(text)].map((byte) => `%${byte.toString(16).toUpperCase().padStart(2, "0")}`).join("");
}

/** A file or sprite name as one part of a URL's path. Many servers, Vite among them, do not decode `%26` or `%2B`. */
export function urlPart(name: string): string {
  return name.replace(/[^\w.~@&+,;=$-]+/g, percentEncode);
}

/** A file or sprite name as a value in a URL's query, where signs such as `&`, `+` and `=` have a meaning. */
export function queryPart(name: string): string {
  return name.replace(/[^\w.~@-]+/g, percentEncode);
}

/** A URL as a user typed it. Its structure, its `%XX` escapes and the brackets of an IPv6 host are kept. */
export function wholeUrl(url: string): string {
  const [origin] = /^(?:[a-z][a-z\d+.-]*:)?\/\/\[[\da-f:.]+\]/i.exec(url) ?? [""];
  return origin + url.slice(origin.length).replace(/%(?![\da-f]{2})|[^\w.~!$&+,;=:@/?#%-]+/gi, percentEncode);
}

/** For a `url()` with no quotes, as spritesmith's templates write it. */
export function unquotedUrl(url: string): string {
  return url.replace(/["'()\s\\$]/g, percentEncode);
}

/** SVG markup for a data URI: encoded only where a URL or a stylesheet needs it, since that compresses best. */
export function svgInUrl(markup: string): string {
  return markup
    .replaceAll("'", "&apos;")
    .replaceAll('"', "'")
    .replace(/[^ !$&-;=?-[\]-_a-z~]+/g, percentEncode);
}

export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}

export function percentDecoded(text: string): string {
  try {
    return decodeURIComponent(text.replace(/%(?![\da-f]{2})/gi, "%25"));
  } catch {
    return text;
  }
}

/** What follows the `#` of a link to an id. WebKit decodes nothing there, so only what reads as an escape is escaped. */
export function fragmentFor(id: string): string {
  return id.replace(/%(?=[\da-f]{2})/gi, "%25");
}

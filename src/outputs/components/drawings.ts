// A symbol as markup that a component can put straight into its own `<svg>`.

export interface Drawing {
  markup: string;
  /** The attributes that only an element with a viewport can have. */
  viewport: Record<string, string>;
}

const SYMBOL_TAG = /<symbol\b([^>]*)>|<\/symbol>/g;
const ATTRIBUTE = / ([\w:-]+)="([^"]*)"/g;
const OF_VIEWPORT = /^(viewBox|preserveAspectRatio|overflow)$/;

/** The drawings of a sprite that Polymer wrote, by the text of each symbol's `id` attribute. */
export function drawingsIn(sprite: string): Map<string, Drawing> {
  const drawings = new Map<string, Drawing>();
  const open: RegExpExecArray[] = [];
  for (const tag of sprite.matchAll(SYMBOL_TAG)) {
    if (tag[0].endsWith("/>")) continue;
    if (tag[1] !== undefined) {
      open.push(tag);
      continue;
    }
    const start = open.pop();
    // A source may have symbols of its own.
    if (!start || open.length > 0) continue;
    const attributes = [...start[1].matchAll(ATTRIBUTE)];
    drawings.set(attributes[0][2], asGroup(attributes, sprite.slice(start.index + start[0].length, tag.index)));
  }
  return drawings;
}

/** A group, since a page's rules for `svg` would resize a nested one. An icon may show twice, so only rules keep its id. */
function asGroup([id, ...attributes]: RegExpExecArray[], content: string): Drawing {
  const viewport = attributes.filter(([, name]) => OF_VIEWPORT.test(name));
  const own = [...(content.includes("<style") ? [id] : []), ...attributes.filter((one) => !viewport.includes(one))];
  return {
    markup: `<g${own.map(([text]) => text).join("")}>${content}</g>`,
    viewport: Object.fromEntries(viewport.map(([, name, value]) => [name, value])),
  };
}

/** The licences of a sprite's sources, which are the comments above its first symbol. */
export function licencesIn(sprite: string): string[] {
  const comments = sprite.slice(0, sprite.search(/<symbol id=/)).matchAll(/<!--(.*?)-->/gs);
  return [...comments].map(([, text]) => text.replace(/^!/, "").trim());
}

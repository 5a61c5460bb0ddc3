import { PolymerError } from "../../errors.js";
import { xmlComment } from "../../support/escape.js";

/** Iconify's width and height for an icon that states none. */
const DEFAULT_SIDE = 16;

interface Box {
  left?: number;
  top?: number;
  width?: number;
  height?: number;
}

interface Icon extends Box {
  /** The markup inside `<svg>`. An alias has a `parent` instead. */
  body?: string;
  parent?: string;
  /** Quarter turns, clockwise. */
  rotate?: number;
  hFlip?: boolean;
  vFlip?: boolean;
  hidden?: boolean;
}

export interface SetInfo {
  name?: string;
  author?: { name?: string };
  license?: { title?: string; spdx?: string; url?: string };
}

/** A set, as Iconify's JSON has it. */
export interface IconSet extends Box {
  icons: Record<string, Icon>;
  aliases?: Record<string, Icon>;
  info?: SetInfo;
}

/** An alias, its parent, and so on to the icon. Empty if they lead nowhere, or in a circle. */
export function lineageOf({ icons, aliases = {} }: IconSet, name: string): Icon[] {
  const lineage: Icon[] = [];
  for (let own = name; !Object.hasOwn(icons, own); own = aliases[own].parent ?? "") {
    if (!Object.hasOwn(aliases, own) || !aliases[own] || lineage.includes(aliases[own])) return [];
    lineage.push(aliases[own]);
  }
  return [...lineage, icons[lineage.at(-1)?.parent ?? name]];
}

/** One icon as an SVG file. `path` names it in messages. */
export function iconFile(set: IconSet, name: string, path: string, licence: string | undefined): string {
  const lineage = lineageOf(set, name);
  const body = lineage.at(-1)?.body;
  const inherited = (side: keyof Box): number | undefined =>
    [...lineage, set].find((one) => one?.[side] !== undefined)?.[side];
  const left = inherited("left") ?? 0;
  const top = inherited("top") ?? 0;
  const width = inherited("width") ?? DEFAULT_SIDE;
  const height = inherited("height") ?? DEFAULT_SIDE;
  if (typeof body !== "string" || ![left, top, width, height].every(Number.isFinite)) {
    throw new PolymerError(
      "source",
      `${path} is damaged in its set: it has no drawing or no size. Install the set again, or leave it out with "!${path}".`,
    );
  }

  const signOf = (flip: "hFlip" | "vFlip"): number => lineage.reduce((sign, one) => (one[flip] ? -sign : sign), 1);
  const across = signOf("hFlip");
  const down = signOf("vFlip");
  const turns = lineage.reduce((sum, { rotate }) => sum + Number(rotate ?? 0), 0) & 3;
  let viewBox = [left, top, width, height];
  let drawing = body;
  if (turns > 0 || across < 0 || down < 0) {
    viewBox = turns % 2 === 0 ? [0, 0, width, height] : [0, 0, height, width];
    // The icon is flipped and then rotated, both about its middle.
    const cos = [1, 0, -1, 0][turns];
    const sin = [0, 1, 0, -1][turns];
    const a = cos * across;
    const b = sin * across;
    const c = -sin * down;
    const d = cos * down;
    const x = left + width / 2;
    const y = top + height / 2;
    const matrix = [a, b, c, d, viewBox[2] / 2 - a * x - c * y, viewBox[3] / 2 - b * x - d * y];
    drawing = `<g transform="matrix(${matrix.join(" ")})">${body}</g>`;
  }
  const namespaces = 'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"';
  const comment = licence ? xmlComment(`! ${licence} `) : "";
  return `<svg ${namespaces} viewBox="${viewBox.join(" ")}">${comment}${drawing}</svg>`;
}

/** Undefined for a set that does not state its licence. */
export function licenceOf(prefix: string, { name = prefix, author, license }: SetInfo): string | undefined {
  const title = license?.title ?? license?.spdx;
  const spdx = license?.spdx && license.spdx !== title ? ` (${license.spdx})` : "";
  const by = author?.name ? `, by ${author.name}` : "";
  const url = license?.url ? `, ${license.url}` : "";
  return title && `${name}${by}. Licence: ${title}${spdx}${url}`;
}

import { PolymerError } from "../../errors.js";
import { xmlComment } from "../../support/escape.js";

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
  const [left, top, width, height] = (["left", "top", "width", "height"] as const).map(
    (side, at) => [...lineage, set].find((one) => one?.[side] !== undefined)?.[side] ?? (at < 2 ? 0 : 16),
  );
  if (typeof body !== "string" || ![left, top, width, height].every(Number.isFinite)) {
    throw new PolymerError(
      "source",
      `${path} is damaged in its set: it has no drawing or no size. Install the set again, or leave it out with "!${path}".`,
    );
  }

  const [across, down] = (["hFlip", "vFlip"] as const).map((flip) =>
    lineage.reduce((sign, one) => (one[flip] ? -sign : sign), 1),
  );
  const turns = lineage.reduce((sum, { rotate }) => sum + Number(rotate ?? 0), 0) & 3;
  let [viewBox, drawing] = [[left, top, width, height], body];
  if (turns > 0 || across < 0 || down < 0) {
    viewBox = turns % 2 === 0 ? [0, 0, width, height] : [0, 0, height, width];
    // About the middle: first the flips, and then the turns.
    const [cos, sin] = [[1, 0, -1, 0][turns], [0, 1, 0, -1][turns]];
    const [a, b, c, d] = [cos * across, sin * across, -sin * down, cos * down];
    const [x, y] = [left + width / 2, top + height / 2];
    const matrix = [a, b, c, d, viewBox[2] / 2 - a * x - c * y, viewBox[3] / 2 - b * x - d * y];
    drawing = `<g transform="matrix(${matrix.join(" ")})">${body}</g>`;
  }
  const namespaces = 'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"';
  return `<svg ${namespaces} viewBox="${viewBox.join(" ")}">${licence ? xmlComment(`! ${licence} `) : ""}${drawing}</svg>`;
}

/** Undefined for a set that does not state its licence. */
export function licenceOf(prefix: string, { name = prefix, author, license }: SetInfo): string | undefined {
  const title = license?.title ?? license?.spdx;
  const spdx = license?.spdx && license.spdx !== title ? ` (${license.spdx})` : "";
  const by = author?.name ? `, by ${author.name}` : "";
  return title && `${name}${by}. Licence: ${title}${spdx}${license?.url ? `, ${license.url}` : ""}`;
}

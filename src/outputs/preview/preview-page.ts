import { GENERATED } from "../../compile/signature.js";
import type { Size } from "../../model.js";
import { xmlText } from "../../support/escape.js";
import { maxOf } from "../../support/order.js";
import { PREVIEW_SCRIPT } from "./preview-script.js";
import { PREVIEW_STYLE } from "./preview-style.js";

export interface Tile {
  label: string;
  /** Its size, or the like. */
  about: string;
  /** What a click copies. */
  copy: string;
  /** Markup that shows the icon. */
  icon: string;
  /** The size at which it does. One that is larger than its tile is scaled down. */
  size: Size;
}

/** One sprite. All but its name is markup. */
export interface Section {
  name: string;
  summary: string;
  tiles: Tile[];
  /** Shown below the tiles. */
  sheets?: string;
  /** What the tiles refer to. */
  definitions?: string;
}

export interface PageParts {
  title: string;
  /** Markup for the head, and for links to other pages. */
  head: string;
  links?: string;
  sections: Section[];
  background?: "Auto" | "Chequered";
}

/** A browser lays out only the lists that are in view. This many tiles fill whole rows at most widths. */
const LIST_LENGTH = 840;

/** The side of the square that icons are shown in. Between these, it fits nine in ten of a sprite's icons. */
const MIN_STAGE = 84;
const MAX_STAGE = 256;
const FITTING_SHARE = 0.9;

/** Draws a distance field as a map does: its edge is where the alpha is three quarters. */
const SDF_FILTER =
  '<svg width="0" height="0" style="position:absolute"><filter id="polymer:sdf"><feComponentTransfer><feFuncA type="linear" slope="8" intercept="-5.5"/></feComponentTransfer></filter></svg>';

/** The frame of a preview: a list of the sprites, search, backgrounds, and a click that copies. */
export function previewPage({ title, head, links, sections, background = "Auto" }: PageParts): string {
  const backgrounds = ["Auto", "Light", "Dark", "Chequered"].map(
    (label) =>
      `<label><input type="radio" name="background" value="${label.toLowerCase()}"${label === background ? " checked" : ""}>${label}</label>`,
  );
  const contents = sections.map(
    ({ name, tiles }, at) =>
      `<a href="#${anchorOf(at)}"><span>${xmlText(name)}</span> <small>${tiles.length}</small></a>`,
  );
  return `<!doctype html>
<!-- ${GENERATED} -->
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${xmlText(title)}</title>
<link rel="icon" href="data:,">
<style>${PREVIEW_STYLE}</style>
${head}
</head>
<body>
<header>
<h1>${xmlText(title)}</h1>
<input type="search" placeholder="Search icons" aria-label="Search icons">
<div role="radiogroup" aria-label="Background">${backgrounds.join("")}</div>
<nav aria-label="Sprites">${contents.join("")}</nav>${links ? `\n<nav aria-label="Other pages">${links}</nav>` : ""}
<small>Click an icon to copy its code or name.</small>
</header>
<main>
${sections.map(sectionMarkup).join("\n")}
<p data-none hidden>No icon has that name.</p>
</main>
${SDF_FILTER}
<output></output>
<script>${PREVIEW_SCRIPT}</script>
</body>
</html>
`;
}

/** With a colon, so as not to be a symbol's id. */
function anchorOf(section: number, part: string = "sprite"): string {
  return `${part}:${section + 1}`;
}

function sectionMarkup({ name, summary, tiles, sheets, definitions = "" }: Section, at: number): string {
  const stage = stageFor(tiles);
  const items = tiles.map(
    ({ label, about, copy, icon, size }) =>
      `<li><button data-copy="${xmlText(copy)}" title="${xmlText(label)}"><span data-stage>${fitted(icon, size, stage)}</span><small>${breakable(label)}</small><span>${about}</span></button></li>\n`,
  );
  const lists = Array.from(
    { length: Math.ceil(items.length / LIST_LENGTH) },
    (_, list) => `<ul>\n${items.slice(list * LIST_LENGTH, (list + 1) * LIST_LENGTH).join("")}</ul>\n`,
  );
  const jumps = [
    `<a href="#${anchorOf(at)}">Icons</a>`,
    sheets ? `<a href="#${anchorOf(at, "sheets")}">Sheets and quality</a>` : "",
    '<a href="#top" data-narrow>Top</a>',
  ];
  const details = sheets
    ? `<details id="${anchorOf(at, "sheets")}"><summary>Sheets and quality</summary><div data-sheets>\n${sheets}</div></details>\n`
    : "";
  return `<section id="${anchorOf(at)}" style="--side:${stage}px;--tall:${Math.ceil(
    Math.min(
      stage,
      maxOf(tiles, ({ size }) => size.height),
    ),
  )}px">
<div data-heading><h2>${xmlText(name)}</h2><span>${jumps.join("")}</span><small>${summary}</small></div>
${definitions}${lists.join("")}${details}</section>`;
}

/** A long name wraps between its words. A browser does that by itself only at a dash. */
function breakable(label: string): string {
  return xmlText(label).replace(/[_/]+/g, "$&<wbr>");
}

function stageFor(tiles: Tile[]): number {
  const sides = tiles.map(({ size }) => Math.max(size.width, size.height)).toSorted((a, b) => a - b);
  const side = sides[Math.ceil(sides.length * FITTING_SHARE) - 1] ?? 0;
  return Math.ceil(Math.min(MAX_STAGE, Math.max(MIN_STAGE, side)));
}

function fitted(icon: string, { width, height }: Size, stage: number): string {
  const scale = stage / Math.max(width, height);
  if (scale >= 1) return icon;
  const box = `width:${Math.ceil(width * scale)}px;height:${Math.ceil(height * scale)}px`;
  return `<span data-fitted style="${box};--scale:${scale.toFixed(4)}">${icon}</span>`;
}

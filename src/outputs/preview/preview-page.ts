import { GENERATED } from "../../compile/signature.js";
import { xmlText } from "../../support/escape.js";
import { PREVIEW_SCRIPT, PREVIEW_STYLE } from "./preview-style.js";

export interface PageParts {
  title: string;
  /** Markup for the head, the bar's links and the sections. */
  head: string;
  nav?: string;
  sections: string[];
  background?: "Light" | "Checked";
}

/** The frame of a preview: search, backgrounds, and a click that copies a class. */
export function previewPage({ title, head, nav, sections, background = "Light" }: PageParts): string {
  const backgrounds = ["Light", "Dark", "Checked"].map(
    (label) =>
      `<label><input type="radio" name="background" value="${label.toLowerCase()}"${label === background ? " checked" : ""}>${label}</label>`,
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
<h1>${xmlText(title)}</h1>${nav ? `\n<nav>${nav}</nav>` : ""}
<input type="search" placeholder="Search icons" aria-label="Search icons">
<div role="radiogroup" aria-label="Background">${backgrounds.join("")}</div>
</header>
<main>
${sections.join("\n")}
<p data-none hidden>No icon has that name.</p>
</main>
<output></output>
<script>${PREVIEW_SCRIPT}</script>
</body>
</html>
`;
}

export interface Tile {
  label: string;
  copy: string;
  /** Markup that shows the icon. */
  icon: string;
}

/** `summary` and `after` are markup. */
export function previewSection(title: string, summary: string, tiles: Tile[], after: string = ""): string {
  const items = tiles.map(
    ({ label, copy, icon }) =>
      `<li><button data-copy="${xmlText(copy)}" title="${xmlText(copy)}"><span data-stage>${icon}</span><small>${xmlText(label)}</small></button></li>\n`,
  );
  return `<section>\n<h2>${xmlText(title)}</h2><small>${summary}</small>\n<ul>\n${items.join("")}</ul>\n${after}</section>`;
}

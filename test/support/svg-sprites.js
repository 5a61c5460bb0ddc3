// Small SVG sprites, made from drawings that are given by name.
import { pack } from "polymer-sprites";
import { gridOf, img, render } from "./browser.js";
import { drawing } from "./drawings.js";
import { project } from "./project.js";

export const SHAPES = '<rect x="8" y="8" width="20" height="12" fill="teal"/><circle cx="20" cy="24" r="6"/>';
export const BOX = '<rect class="a" x="4" y="4" width="24" height="24"/>';
export const FACE = "@font-face{font-family:Unused;src:url(data:font/woff2;base64,AAAA)}";
export const SPIN = "@keyframes spin{to{opacity:0}}";
export const RED = [255, 0, 0];
export const BLUE = [0, 0, 255];
export const BLACK = [0, 0, 0];

export const packed = (drawings, options) =>
  pack(
    Object.entries(drawings).map(([name, text]) => ({ name, data: Buffer.from(text) })),
    options,
  );
export const spriteOf = async (drawings, options = {}) =>
  (await packed(drawings, { format: "svg", svg: options })).sheets[0].data.toString();
export const holding = (drawings) =>
  project(Object.fromEntries(Object.entries(drawings).map(([name, text]) => [`icons/${name}.svg`, text])));
export const styled = (css, body = BOX, root = "") => drawing(`<style>${css}</style>${body}`, root);
export const label = (attributes = "", words = "Af fi  10") => `<text x="2" y="20" ${attributes}>${words}</text>`;
export const use = (href, style = "") => `<svg width="64" height="64" style="${style}"><use href="${href}"/></svg>`;

/** The drawings whose symbols differ from their sources, once `edit` has had the sprite and `page` styles the uses. */
export async function unlikeSources(drawings, { options, edit = (markup) => markup, page = "", context } = {}) {
  const markup = edit(await spriteOf(drawings, options));
  const here = holding(drawings).write({ "s.svg": markup });
  const names = Object.keys(drawings);
  const grid = gridOf(68);
  const expected = await render(here.root, grid.html(names.map((name) => img(`icons/${name}.svg`))), context);
  const unlike = [];
  for (const [way, head, url] of [
    ["inline", markup, ""],
    ["external", "", "/s.svg"],
  ]) {
    const actual = await render(here.root, head + grid.html(names.map((name) => use(`${url}#${name}`, page))), context);
    const differences = grid.compare(expected, actual, names.length, { visible: 64 });
    unlike.push(...names.flatMap((name, at) => (differences[at].pixels > 4 ? `${way}: ${name}` : [])));
  }
  return unlike;
}

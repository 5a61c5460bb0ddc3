import { sprite } from "polymer-sprites";
import { attribute, gridOf, img, render, span } from "./browser.js";

const idOf = (name) => name.replaceAll(" ", "-");
const stemOf = (file) => file.replace(/\.\w+$/, "");

/** How each image in the project's `folder`, shown through its class, differs from the file itself in Chromium. */
export async function rasterDifferences(site, folder, options = {}) {
  const files = site.list(folder);
  await site.bond({
    css: "out/sprites.css",
    layout: "packed",
    padding: 2,
    quantise: false,
    sprites: [sprite(`${folder}/* => out/s.png`, options)],
  });
  const frames = Object.values(site.manifest("s").sources);
  const grid = gridOf(Math.max(...frames.flatMap(({ width, height }) => [width, height])) + 2);
  const expected = await render(site.root, grid.html(files.map((file) => img(`${folder}/${file}`))));
  const actual = await render(
    site.root,
    `<link rel="stylesheet" href="/out/sprites.css">${grid.html(files.map((file) => span(`s-${stemOf(file)}`)))}`,
  );
  return grid.compare(expected, actual, files.length).map(({ most }, at) => ({ file: files[at], most }));
}

const STYLESHEET = '<link rel="stylesheet" href="/out/sprites.css">';
const SIDE = 64;
/** Smoothing alone moves edge pixels a little. A change counts when more than a few pixels move by a lot. */
const VISIBLE = 48;
const FEW_PIXELS = 4;
/** Chromium makes a document of each SVG image, and slows to a crawl with many hundreds on one page. */
const PER_PAGE = 100;

/**
 * The SVGs in the project's `folder` that look different from their sources in Chromium, as `way: file`.
 * The ways are `inline` and `external` for `<use>`, `view` and `background` for a sheet, `data` for a data URI, and
 * `raster` for a PNG sheet of sources that are 64 px a side.
 */
export async function alteredSvgs(site, folder, ways, svg = {}, sheet = {}) {
  const files = site.list(folder);
  const sprites = [sprite(`${folder}/* => out/symbols.svg`, { prefix: "i", svg })];
  const needsSheet = ways.includes("view") || ways.includes("background");
  if (needsSheet)
    sprites.push(
      sprite(`${folder}/* => out/sheet.svg`, {
        prefix: "b",
        units: "%",
        layout: "packed",
        ...sheet,
        svg: { ...svg, as: "sheet" },
      }),
    );
  if (ways.includes("data")) sprites.push(sprite(`${folder}/* => :data_uri`, { name: "d", units: "%", svg }));
  if (ways.includes("raster")) sprites.push(sprite(`${folder}/* => out/r.png`, { quantise: false, optimise: false }));
  await site.bond({ css: "out/sprites.css", sprites });

  const { sources } = site.manifest("symbols");
  const sizes = files.map((file) => {
    const { width, height } = sources[stemOf(file)];
    // Without a viewBox the source itself would not scale.
    const scale = site.text(`${folder}/${file}`).includes("viewBox") ? SIDE / Math.max(width, height) : 1;
    return [width, height].map((side) => Math.round(side * (scale > 1 ? Math.floor(scale) : scale)));
  });
  const style = (at) => `width:${sizes[at][0]}px;height:${sizes[at][1]}px`;
  const use = (url) => (name, at) =>
    `<svg style="${style(at)}"><use href="${attribute(`${url}#i-${idOf(name)}`)}"/></svg>`;
  const pages = {
    inline: [site.text("out/symbols.svg"), use("")],
    external: ["", use("/out/symbols.svg")],
    view: ["", (name, at) => `<img style="${style(at)}" src="${attribute(`/out/sheet.svg#b-${idOf(name)}-view`)}">`],
    background: [STYLESHEET, (name, at) => span(`b-${idOf(name)}`, style(at))],
    data: [STYLESHEET, (name, at) => span(`d-${idOf(name)}`, style(at))],
    raster: [STYLESHEET, (name) => span(`r-${idOf(name)}`)],
  };

  const grid = gridOf(Math.max(...sizes.flat()) + 4);
  const altered = [];
  for (let first = 0; first < files.length; first += PER_PAGE) {
    const batch = [...files.keys()].slice(first, first + PER_PAGE);
    const expected = await render(
      site.root,
      grid.html(batch.map((at) => img(`${folder}/${files[at]}`, `style="${style(at)}"`))),
    );
    for (const way of ways) {
      const [head, cell] = pages[way];
      const actual = await render(site.root, head + grid.html(batch.map((at) => cell(stemOf(files[at]), at))));
      grid.compare(expected, actual, batch.length, { visible: VISIBLE }).forEach(({ pixels }, at) => {
        if (pixels > FEW_PIXELS) altered.push(`${way}: ${files[batch[at]]} (${pixels} pixels)`);
      });
    }
  }
  return altered;
}

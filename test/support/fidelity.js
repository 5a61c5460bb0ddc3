import { sprite } from "polymer-sprites";
import { attribute, gridOf, img, render, span } from "./browser.js";
import { renderIn, WINDOW } from "./engines.js";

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
const ELEMENT = `<script type="module" src="/out/icon.js"></script>
<style>polymer-icon { display: flex } polymer-icon svg { width: 100%; height: 100% }</style>`;
/** Smoothing alone moves edge pixels a little. A change counts when more than a few pixels move by a lot. */
const VISIBLE = 48;
const FEW_PIXELS = 4;
/** In pixels. Browsers place an edge in steps of a quarter, and rounding may move it by a sixth. */
const EDGE_SLACK = 0.42;
/** Chromium makes a document of each SVG image, and slows to a crawl with many hundreds on one page. */
const PER_PAGE = 100;

/** The SVGs in the project's `folder` that look different from their sources, as `way: file`. */
export async function alteredSvgs(site, folder, ways, svg = {}, sheet = {}, viewing = {}) {
  await buildForWays(site, folder, ways, svg, sheet);
  const differences = await svgDifferences(site, folder, ways, viewing);
  return differences.flatMap(({ way, file, pixels }) =>
    pixels > FEW_PIXELS ? `${way}: ${file} (${pixels} pixels)` : [],
  );
}

/**
 * The ways are `inline` and `external` for `<use>`, `embed` for an external `<use>` with `svg.embed`, `component` for
 * the custom element, `view` and `background` for a sheet, `data` for a data URI, and `raster` for a PNG sheet of
 * sources that are 64 px a side.
 */
export function buildForWays(site, folder, ways, svg = {}, sheet = {}) {
  const plain = { customProperties: false, files: false, ...svg };
  const rule = (target, options) => sprite(`${folder}/* => ${target}`, options);
  const has = (...some) => some.some((way) => ways.includes(way));
  const laidOut = { prefix: "b", units: "%", layout: "packed", ...sheet, svg: { ...plain, as: "sheet" } };
  const sprites = [
    rule("out/symbols.svg", { prefix: "i", svg: plain }),
    has("embed") && rule("out/embed.svg", { prefix: "e", svg: { ...plain, embed: true } }),
    has("component") && rule("out/c.svg", { svg, url: "/out/:filename" }),
    has("view", "background") && rule("out/sheet.svg", laidOut),
    has("data") && rule(":data_uri", { name: "d", units: "%", svg: plain }),
    has("raster") && rule("out/r.png", { quantise: false, optimise: false }),
  ];
  const components = has("component") && "out/icon.js";
  return site.bond({ css: "out/sprites.css", components, sprites: sprites.filter(Boolean) });
}

/**
 * The ways and files that differ visibly, for drawings that have been rounded. A browser's smoothing is coarse, and
 * shifts by more than an edge does. So a drawing in doubt is drawn again, four times as finely, and then reduced.
 */
export async function visibleDifferences(site, folder, ways, viewing, isExpected = () => false) {
  const isVisible = ({ pixels }) => pixels > FEW_PIXELS;
  const doubtful = (await svgDifferences(site, folder, ways, { ...viewing, slack: EDGE_SLACK })).filter(isVisible);
  const found = doubtful.filter(isExpected);
  for (const way of ways) {
    const files = doubtful.filter((one) => one.way === way && !isExpected(one)).map(({ file }) => file);
    found.push(...(await svgDifferences(site, folder, [way], { ...viewing, files, detail: 4 })).filter(isVisible));
  }
  return found;
}

/** For each way and file: how many pixels differ visibly from the file's own `<img>`, and the largest difference. */
export async function svgDifferences(site, folder, ways, viewing = {}) {
  const { engine, side = 64, slack = 0, detail = 1, files = site.list(folder) } = viewing;
  const { sources } = site.manifest("symbols");
  const sizes = files.map((file) => {
    const { width, height } = sources[stemOf(file)];
    // Without a viewBox the source itself would not scale.
    const scale = site.text(`${folder}/${file}`).includes("viewBox") ? side / Math.max(width, height) : 1;
    return [width, height].map((length) => detail * Math.round(length * (scale > 1 ? Math.floor(scale) : scale)));
  });
  const style = (at) => `width:${sizes[at][0]}px;height:${sizes[at][1]}px`;
  const use = (start) => (name, at) => `<svg style="${style(at)}"><use href="${attribute(start + idOf(name))}"/></svg>`;
  const pages = {
    inline: [site.text("out/symbols.svg"), use("#i-")],
    external: ["", use("/out/symbols.svg#i-")],
    embed: ["", use("/out/embed.svg#e-")],
    component: [
      ELEMENT,
      (name, at) => `<polymer-icon name="c/${attribute(name)}" style="${style(at)}"></polymer-icon>`,
    ],
    view: ["", (name, at) => `<img style="${style(at)}" src="${attribute(`/out/sheet.svg#b-${idOf(name)}-view`)}">`],
    background: [STYLESHEET, (name, at) => span(`b-${idOf(name)}`, style(at))],
    data: [STYLESHEET, (name, at) => span(`d-${idOf(name)}`, style(at))],
    raster: [STYLESHEET, (name) => span(`r-${idOf(name)}`)],
  };

  const cell = Math.max(0, ...sizes.flat()) + 4 * detail;
  const grid = gridOf(cell);
  const inWindow = Math.max(1, Math.floor(1000 / cell)) * Math.floor(WINDOW.height / cell);
  if (engine && inWindow === 0) throw new Error(`A drawing of ${cell} px does not fit the window.`);
  const perPage = engine ? Math.min(PER_PAGE, inWindow) : PER_PAGE;
  const draw = async (body) =>
    reduced(await (engine ? renderIn(engine, site.root, body) : render(site.root, body)), detail);
  const differences = [];
  for (let first = 0; first < files.length; first += perPage) {
    const batch = [...files.keys()].slice(first, first + perPage);
    const expected = await draw(grid.html(batch.map((at) => img(`${folder}/${files[at]}`, `style="${style(at)}"`))));
    for (const way of ways) {
      const [head, markup] = pages[way];
      const actual = await draw(head + grid.html(batch.map((at) => markup(stemOf(files[at]), at))));
      const found = grid.compare(expected, actual, batch.length, { visible: VISIBLE, slack, scale: 1 / detail });
      differences.push(...found.map((one, at) => Object.assign(one, { way, file: files[batch[at]] })));
    }
  }
  return differences;
}

/** Each square of pixels as their mean. */
function reduced(picture, by) {
  if (by === 1) return picture;
  const [width, height] = [picture.width, picture.height].map((side) => Math.floor(side / by));
  const data = new Float32Array(width * height * 4);
  for (let y = 0; y < height * by; y++) {
    for (let byte = 0; byte < width * by * 4; byte++) {
      const to = (Math.floor(y / by) * width + Math.floor(byte / 4 / by)) * 4 + (byte % 4);
      data[to] += picture.data[y * picture.width * 4 + byte] / by ** 2;
    }
  }
  return { data, width, height };
}

// Usage: npm run build && node scripts/draw-pictures.js
// Draws the manual's pictures from sheets that Polymer makes. Chromium sets them out.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join, parse } from "node:path";
import { pathToFileURL } from "node:url";
import { bond, pack } from "polymer-sprites";
import sharp from "sharp";
import { looksOf } from "../bench/quality.js";
import { closeBrowser, newPage } from "../test/support/browser.js";
import { installed, POLYMER, REPO } from "../test/support/project.js";

const STYLE = `body { margin: 0; font: 15px system-ui, sans-serif; color: #222 }
main { display: inline-grid; grid-auto-flow: column; gap: 10px 26px; padding: 16px; place-items: center }
img { display: block } code { font: 14px monospace; white-space: pre } small { color: #666 }
.sheet { background: repeating-conic-gradient(#e8e8e8 0 25%, #fff 0 50%) 0 0 / 16px 16px; outline: 1px solid #aaa }`;

const imagesIn = (folder) =>
  Object.fromEntries(readdirSync(folder).map((file) => [parse(file).name, readFileSync(join(folder, file))]));
const ICONS = imagesIn(join(REPO, "fixtures/icons"));

const source = (data) => `data:image/png;base64,${data.toString("base64")}`;
const sheetOf = ({ sheets: [{ data, width }] }) => `<img class="sheet" src="${source(data)}" width="${width}">`;
const picture = (name) => join(REPO, `docs/${name}.png`);

async function draw(name, cells, style) {
  const page = await newPage({ width: 1200 });
  await page.setContent(`<style>${STYLE}</style><main style="${style}">${cells.join("")}</main>`);
  await page.locator("main").screenshot({ path: picture(name) });
}

async function overview() {
  const icon = async (name) => `<img src="${source((await pack({ name: ICONS[name] })).sheets[0].data)}">`;
  const files = ["heart", "star", "leaf"].map(async (name) => `${await icon(name)}<code>${name}.png</code>`);
  const list = `<div style="display: grid; grid: auto / auto auto; gap: 2px 8px; align-items: center">`;
  const arrow = '<b style="font-size: 26px; color: #888">→</b><span></span>';
  const cells = [
    `${list}${(await Promise.all(files)).join("")}</div><small>A folder of icons</small>`,
    arrow,
    `${sheetOf(await pack(ICONS, { layout: "grid", columns: 4, padding: 2 }))}<small>One small sheet</small>`,
    arrow,
    `<div style="display: grid; gap: 8px; justify-items: center"><code>&lt;span class="ui-heart">&lt;/span></code>`,
    `${await icon("heart")}</div><small>A class for each icon</small>`,
  ];
  await draw("overview", cells, "grid-template-rows: auto auto");
}

async function layouts() {
  const sizes = { heart: 48, star: 32, leaf: 24, bolt: 24, moon: 20 };
  const images = Object.fromEntries(Object.keys(sizes).map((name) => [name, ICONS[name]]));
  const overrides = Object.fromEntries(Object.entries(sizes).map(([name, size]) => [name, { size }]));
  const cells = ["vertical", "horizontal", "diagonal", "alt-diagonal", "grid", "packed"].map(
    async (layout) => `${sheetOf(await pack(images, { layout, padding: 2, overrides }))}<code>${layout}</code>`,
  );
  await draw("layouts", await Promise.all(cells), "grid-template-rows: auto auto; column-gap: 14px");
}

async function qualitySettings() {
  const coins = imagesIn(installed("cryptocurrency-icons/32/color"));
  const rows = [];
  for (const [label, options] of Object.entries({
    "quantise: false": { quantise: false },
    "maxShift: 1": { maxShift: 1 },
    "the default": {},
    "maxShift: false": { maxShift: false },
  })) {
    const { sheets, frames } = await pack(coins, { layout: "packed", padding: 2, ...options });
    const { data, info } = await sharp(sheets[0].data).ensureAlpha().raw().toBuffer({ resolveWithObject: true });
    const cut = ({ x, y, width, height }) => sharp(data, { raw: info }).extract({ left: x, top: y, width, height });
    rows.push({ label, bytes: sheets[0].data.length, frameOf: (name) => cut(frames[name]) });
  }

  const pixels = async (row, name) => {
    const { data, info } = await row.frameOf(name).raw().toBuffer({ resolveWithObject: true });
    return { data, width: info.width, height: info.height };
  };
  const worstOf = async (row) => {
    const shifts = Object.keys(coins).map(async (name) => {
      const { fillShift, blockShift } = looksOf(await pixels(rows[0], name), await pixels(row, name));
      return { name, shift: Math.max(fillShift, blockShift / 3) };
    });
    return (await Promise.all(shifts)).toSorted((a, b) => b.shift - a.shift).slice(0, 3);
  };
  const shown = [...(await worstOf(rows[2])), ...(await worstOf(rows[3]))];

  const cells = rows.map(({ label, bytes }) => `<code>${label}\n<small>${Math.round(bytes / 1000)} kB</small></code>`);
  for (const { name } of shown)
    for (const { frameOf } of rows)
      cells.push(`<img src="${source(await frameOf(name).resize(96, 96, { kernel: "nearest" }).png().toBuffer())}">`);
  await draw("quality-settings", cells, "grid-template-rows: repeat(4, auto); gap: 8px; justify-items: start");
}

async function preview() {
  await bond({ config: join(REPO, "examples/basic/sprites.config.ts") });
  const page = await newPage({ width: 1000, height: 620 });
  await page.goto(pathToFileURL(join(REPO, "examples/basic/out/sprites.html")).href);
  await page.screenshot({ path: picture("preview") });
}

try {
  for (const one of [overview, layouts, qualitySettings, preview]) await one();
} finally {
  await closeBrowser();
}
const optimise = (...words) => execFileSync(process.execPath, [POLYMER, "optimise", ...words], { stdio: "inherit" });
// That one shows what fewer colours do, so it has to stay exact.
optimise(picture("quality-settings"));
optimise("--quantise", "--min-quality", "38", ...["overview", "layouts", "preview"].map(picture));

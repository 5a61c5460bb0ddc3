import { existsSync, readFileSync, statSync } from "node:fs";
import { createServer } from "node:http";
import { delimiter, extname, join } from "node:path";
import sharp from "sharp";
import { eventually } from "./project.js";

const TYPES = {
  ".html": "text/html; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".js": "text/javascript",
  ".mjs": "text/javascript",
  ".json": "application/json",
  ".svg": "image/svg+xml",
};

/** The first program on PATH with one of these names. */
export const onPath = (...names) =>
  (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, name)))
    .find((file) => existsSync(file));

export const CHROMIUM = onPath("chromium", "chromium-browser", "google-chrome", "chrome");

let browser;
/** For `render`: opening a page costs more than drawing one. Servers stay, so that no port comes twice to its cache. */
const [pages, servers] = [new Map(), []];

export async function closeBrowser() {
  await (await browser)?.close();
  await Promise.all(servers.splice(0).map((server) => server.close()));
  pages.clear();
  browser = undefined;
}

/** A page in a fresh context. `requests` gains the path of everything that it fetches. */
export async function newPage({ scale = 1, width = 1000, height = 200, ...context } = {}) {
  browser ??= import("playwright-core").then(({ chromium }) =>
    chromium.launch({
      executablePath: CHROMIUM,
      args: ["--disable-gpu", "--enable-unsafe-swiftshader", "--disable-quic", "--force-color-profile=srgb"],
    }),
  );
  const page = await (await browser).newPage({ deviceScaleFactor: scale, viewport: { width, height }, ...context });
  page.requests = [];
  page.on(
    "request",
    (request) => request.url().startsWith("http") && page.requests.push(new URL(request.url()).pathname),
  );
  return page;
}

/** Listens on a free loopback port. */
export async function listen(handler) {
  const server = createServer(handler);
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const close = () => new Promise((resolve) => server.close(resolve).closeAllConnections());
  return { origin: `http://127.0.0.1:${server.address().port}`, close };
}

/** Serves the files under `root`, and `html` at "/". Any origin may fetch them. `requests` gains each path. */
export async function serve(root, html, headers = {}) {
  const requests = [];
  const server = await listen((request, response) => {
    response.setHeaders(new Headers({ "access-control-allow-origin": "*", ...headers }));
    const path = decodeURIComponent(new URL(request.url, "http://host").pathname);
    requests.push(path);
    const file = join(root, path);
    if (path === "/") response.writeHead(200, { "content-type": TYPES[".html"] }).end(html);
    else if (!statSync(file, { throwIfNoEntry: false })?.isFile()) response.writeHead(404).end();
    else
      response
        .writeHead(200, {
          "cache-control": "max-age=600",
          "content-type": TYPES[extname(file)] ?? `image/${extname(file).slice(1)}`,
        })
        .end(readFileSync(file));
  });
  return { ...server, requests };
}

/** The body has attributes in place of a style, which a Content-Security-Policy would block. */
export const documentOf = (body) =>
  `<!doctype html><link rel="icon" href="data:,"><body marginwidth="0" marginheight="0" bgcolor="#8a9aa8">${body}`;

/** Opens `body` with the files of `root` around it, and hands the page to `use`. */
export async function withPage(root, body, options, use) {
  const [server, page] = await Promise.all([serve(root, documentOf(body)), newPage(options)]);
  try {
    await page.goto(server.origin, { timeout: 120_000 });
    return await use(page);
  } finally {
    await Promise.all([page.close(), server.close()]);
  }
}

export async function screenshot(page, timeout = 120_000) {
  return pixelsOf(await page.screenshot({ fullPage: true, timeout }));
}

export async function pixelsOf(png) {
  const { data, info } = await sharp(png).ensureAlpha().raw().toBuffer({ resolveWithObject: true });
  const at = (x, y) => [...data.subarray((y * info.width + x) * 4, (y * info.width + x) * 4 + 3)];
  return { data, width: info.width, height: info.height, at };
}

/** The colour at a point of an element, given as shares of its box. The middle by default. */
export async function colourAt(page, selector, across = 0.5, down = 0.5) {
  const { x, y, width, height } = await page.locator(selector).first().boundingBox({ timeout: 2000 });
  const scale = await page.evaluate("devicePixelRatio");
  return (await screenshot(page, 2000)).at(
    Math.floor((x + width * across) * scale),
    Math.floor((y + height * down) * scale),
  );
}

/** Waits until the middle of each element has its colour. */
export async function showsColours(page, expected) {
  let seen;
  const look = async () => {
    seen = {};
    // A screenshot fails or stalls if the page reloads under it.
    for (const selector in expected) seen[selector] = await colourAt(page, selector).catch(String);
    return JSON.stringify(seen) === JSON.stringify(expected);
  };
  await eventually(look, () => `${JSON.stringify(expected)}, and saw ${JSON.stringify(seen)}`);
}

/** The pixels of `body`, and the requests that it made. Call it for one page at a time. */
export async function render(root, body, options = {}) {
  const key = JSON.stringify(options);
  if (!pages.has(key)) pages.set(key, await newPage(options));
  const [page, server] = [pages.get(key), await serve(root, documentOf(body))];
  servers.push(server);
  page.requests = [];
  await page.goto(server.origin, { timeout: 120_000 });
  return { ...(await screenshot(page)), requests: page.requests };
}

/** The widest range of any channel among a pixel and its neighbours. */
function contrastAround({ at, width, height }, x, y) {
  const near = (value, end) => [value - 1, value, value + 1].filter((one) => one >= 0 && one < end);
  const pixels = near(x, width).flatMap((across) => near(y, height).map((down) => at(across, down)));
  const range = (values) => Math.max(...values) - Math.min(...values);
  return Math.max(...[0, 1, 2].map((channel) => range(pixels.map((pixel) => pixel[channel]))));
}

/** Cells of one size, each holding one piece of markup. */
export function gridOf(size) {
  const columns = Math.max(1, Math.floor(1000 / size));
  const corner = (at) => [(at % columns) * size, Math.floor(at / columns) * size];
  return {
    html: (cells) =>
      `<div style="height:${Math.ceil(cells.length / columns) * size}px"></div>` +
      cells
        .map(
          (cell, at) =>
            `<div style="position:absolute;display:flex;align-items:start;left:${corner(at)[0]}px;top:${corner(at)[1]}px">${cell}</div>`,
        )
        .join(""),

    /**
     * For each cell: the largest difference in any channel, and how many pixels differ by more than `visible`.
     * A difference does not count if moving an edge of `a` by `slack` of a pixel would explain it.
     */
    compare(a, b, count, { scale = 1, visible = 0, slack = 0 } = {}) {
      return Array.from({ length: count }, (_, at) => {
        const [left, top] = corner(at).map((value) => Math.round(value * scale));
        const found = { most: 0, pixels: 0 };
        for (let y = top; y < top + size * scale; y++) {
          for (let byte = (y * a.width + left) * 4, x = 0; x < size * scale; x++, byte += 4) {
            const gap = Math.max(
              Math.abs(a.data[byte] - b.data[byte]),
              Math.abs(a.data[byte + 1] - b.data[byte + 1]),
              Math.abs(a.data[byte + 2] - b.data[byte + 2]),
            );
            found.most = Math.max(found.most, gap);
            if (gap > visible && (slack === 0 || gap > slack * contrastAround(a, x + left, y))) found.pixels++;
          }
        }
        return found;
      });
    },
  };
}

export const attribute = (text) => text.replaceAll("&", "&amp;").replaceAll('"', "&quot;");
export const span = (classes, style = "") => `<span class="${attribute(classes)}" style="${style}"></span>`;
export const img = (path, rest = "") => `<img src="/${path.split("/").map(encodeURIComponent).join("/")}" ${rest}>`;

// One way to take a page's picture in each of the three browser engines.
import { CHROMIUM, documentOf, newPage, onPath, pixelsOf, serve } from "./browser.js";
import { launchFirefox } from "./firefox.js";
import { launchWebKit } from "./webkit.js";

/** A page has to fit this, since only Chromium takes pictures beyond its window. */
export const WINDOW = { width: 1100, height: 1100 };

const FIREFOX = onPath("firefox", "firefox-esr");

export const ENGINES = {
  chromium: { needs: "Chromium on PATH", isInstalled: CHROMIUM, launch: launchChromium },
  webkit: {
    needs: "WebKitWebDriver and Xvfb on PATH",
    isInstalled: onPath("WebKitWebDriver") && onPath("Xvfb"),
    launch: () => launchWebKit(WINDOW),
  },
  firefox: { needs: "Firefox on PATH", isInstalled: FIREFOX, launch: () => launchFirefox(FIREFOX, WINDOW) },
};

async function launchChromium() {
  const page = await newPage(WINDOW);
  page.setDefaultTimeout(120_000);
  return {
    goto: (url) => page.goto(url),
    evaluate: (expression) => page.evaluate(expression),
    screenshot: () => page.screenshot(),
    close: () => page.close(),
  };
}

const browsers = new Map();
/** Servers stay, so that no port comes twice to a browser's cache. */
const servers = [];

export async function closeEngines() {
  for (const browser of browsers.values()) await (await browser).close();
  browsers.clear();
  await Promise.all(servers.splice(0).map((server) => server.close()));
}

const TWO_FRAMES = "new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(() => done(true))))";
const SETTLE_MS = 150;

/**
 * Opens `body` among the files of `root`, with `headers` on every response. `picture` gives its pixels once it is at
 * rest, and `requests` lists what it has fetched. Each engine shows one page at a time.
 */
export async function openIn(engine, root, body, headers = {}) {
  if (!browsers.has(engine)) browsers.set(engine, ENGINES[engine].launch());
  const browser = await browsers.get(engine);
  const server = await serve(root, documentOf(body), headers);
  servers.push(server);
  await browser.goto(server.origin);

  // Neither an external <use> nor a script's request holds up the load event.
  const picture = async () => {
    let last;
    for (let tries = 0; tries < 100; tries++) {
      await new Promise((resolve) => setTimeout(resolve, SETTLE_MS));
      await browser.evaluate(TWO_FRAMES);
      const next = { png: await browser.screenshot(), requests: server.requests.length };
      if (last?.png.equals(next.png) && last.requests === next.requests) return pixelsOf(next.png);
      last = next;
    }
    throw new Error(`The page never came to rest in ${engine}.`);
  };
  return { picture, evaluate: browser.evaluate, requests: server.requests };
}

export async function renderIn(engine, root, body, headers) {
  return (await openIn(engine, root, body, headers)).picture();
}

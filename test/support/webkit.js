import { spawn } from "node:child_process";
import { once } from "node:events";
import { listen } from "./browser.js";
import { eventually, project } from "./project.js";

/** Room for the window's own bars, around the page. */
const CHROME = 120;

/** WebKitGTK, driven over WebDriver. It has no headless mode, so it gets an X server of its own. */
export async function launchWebKit({ width, height }) {
  const screen = `${width + CHROME}x${height + CHROME}x24`;
  const display = spawn("Xvfb", ["-displayfd", "1", "-nolisten", "tcp", "-screen", "0", screen], {
    stdio: ["ignore", "pipe", "ignore"],
  });
  const [number] = await once(display.stdout, "data");

  // The driver cannot pick a port by itself.
  const placeholder = await listen();
  await placeholder.close();
  const { origin } = placeholder;
  const home = project().root;
  const driver = spawn("WebKitWebDriver", ["--host=127.0.0.1", `--port=${new URL(origin).port}`], {
    detached: true,
    stdio: "ignore",
    env: {
      PATH: process.env.PATH,
      HOME: home,
      XDG_RUNTIME_DIR: home,
      DISPLAY: `:${String(number).trim()}`,
      NO_AT_BRIDGE: "1",
      // With no GPU it takes four samples a pixel, and the least shift of an edge would count as a change.
      WEBKIT_SKIA_ENABLE_CPU_RENDERING: "1",
      GIO_USE_PROXY_RESOLVER: "dummy",
    },
  });
  const stop = () => {
    process.off("exit", stop);
    // The whole group, since the browser is the driver's child.
    process.kill(-driver.pid, "SIGKILL");
    display.kill();
  };
  process.on("exit", stop);

  const command = async (path, body) => {
    const response = await fetch(origin + path, body && { method: "POST", body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKit refused ${path}: ${value.message || value.error}`);
    return value;
  };
  await eventually(() => command("/status").catch(() => false), "WebKitWebDriver to start");
  const { sessionId } = await command("/session", { capabilities: {} });
  const session = (path, body) => command(`/session/${sessionId}${path}`, body);
  await session("/window/rect", { width: width + CHROME, height: height + CHROME });
  return {
    goto: (url) => session("/url", { url }),
    evaluate: (expression) => session("/execute/sync", { script: `return ${expression}`, args: [] }),
    screenshot: async () => Buffer.from(await session("/screenshot"), "base64"),
    close: stop,
  };
}

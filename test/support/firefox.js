import { once } from "node:events";
import { WebSocket } from "ws";
import { eventually, project, start } from "./project.js";

/** It keeps to the test's own servers, and leaves colours as the page gives them. */
const PREFERENCES = {
  "network.dns.forceResolve": "127.0.0.1",
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "gfx.color_management.mode": 0,
};

/** Headless Firefox, driven over WebDriver BiDi. */
export async function launchFirefox(program, viewport) {
  const lines = Object.entries(PREFERENCES).map((entry) => `user_pref(${JSON.stringify(entry).slice(1, -1)});\n`);
  const { root } = project({ "user.js": lines.join("") });
  const flags = ["--headless", "--no-remote", "--profile", root, "--remote-debugging-port", "0"];
  const { child, seen, done } = start(program, flags, root, { HOME: root, XDG_CACHE_HOME: root });
  process.on("exit", () => child.kill());
  const [address] = await eventually(() => /ws:\/\/\S+/.exec(seen.stderr), "Firefox to start");

  const socket = new WebSocket(`${address}/session`, { maxPayload: 0 });
  await once(socket, "open");
  let sent = 0;
  socket.on("message", (data) => {
    const reply = JSON.parse(data);
    socket.emit(`reply ${reply.id}`, reply);
  });
  const command = async (method, params) => {
    const id = ++sent;
    socket.send(JSON.stringify({ id, method, params }));
    const [reply] = await once(socket, `reply ${id}`);
    if (reply.type === "error") throw new Error(`Firefox refused ${method}: ${reply.message}`);
    return reply.result;
  };

  await command("session.new", { capabilities: {} });
  const { context } = await command("browsingContext.create", { type: "tab" });
  await command("browsingContext.setViewport", { context, viewport, devicePixelRatio: 1 });
  return {
    goto: (url) => command("browsingContext.navigate", { context, url, wait: "complete" }),
    async evaluate(expression) {
      const reply = await command("script.evaluate", { expression, target: { context }, awaitPromise: true });
      if (reply.type === "exception") throw new Error(reply.exceptionDetails.text);
      return reply.result.value;
    },
    screenshot: async () =>
      Buffer.from((await command("browsingContext.captureScreenshot", { context })).data, "base64"),
    async close() {
      socket.terminate();
      child.kill();
      await done;
    },
  };
}

import { build, createServer, preview } from "vite";
import { newPage } from "./browser.js";

async function visit(server, use, view) {
  const page = await newPage(view);
  try {
    await page.goto(server.resolvedUrls.local[0]);
    await use(page);
  } finally {
    await Promise.all([page.close(), server.close()]);
  }
}

export const inDev = async (options, use, view) => visit(await (await createServer(options)).listen(), use, view);

/** `optionsOf` is called for each run of Vite, so that each has plugins of its own. */
export async function inDevAndBuilt(optionsOf, use, view) {
  await inDev(optionsOf(), use, view);
  await build(optionsOf());
  await visit(await preview(optionsOf()), use, view);
}

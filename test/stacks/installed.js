// Projects as users have them: with the package really installed, and seen in a browser.
import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { newPage, serve } from "../support/browser.js";
import { assert } from "../support/harness.js";
import { run, tarball } from "../support/packed.js";
import { eventually, project, REPO, start } from "../support/project.js";

const installs = new Map();

async function install(stacks) {
  const top = project();
  for (const file of ["package.json", "package-lock.json"]) copyFileSync(join(REPO, stacks, file), top.path(file));
  await run(top, "npm", "install", "--prefer-offline", "--ignore-scripts", "--no-audit", await tarball());
  return top;
}

/** A project under one real install of the tarball, and of all that the package.json in `stacks` names. */
export async function application(files, stacks = "test/stacks") {
  if (!installs.has(stacks)) installs.set(stacks, install(stacks));
  const top = await installs.get(stacks);
  const here = project({ "package.json": '{ "type": "module" }', ...files }, "app", top.root);
  const bin = (path) => top.path(`node_modules/${path}`);
  return Object.assign(here, {
    top,
    node: (path, ...words) => run(here, process.execPath, bin(path), ...words),
    launch: (path, ...words) =>
      start(process.execPath, [bin(path), ...words], here.root, { NO_COLOR: "1", NEXT_TELEMETRY_DISABLED: "1" }),
    polymer: (...words) => here.node("polymer-sprites/bin/polymer.js", ...words),
  });
}

/** Opens a page, and fails if that logs an error, or any word of hydration. */
export async function visit(url, use) {
  const page = await newPage();
  const errors = [];
  page.on("pageerror", ({ message }) => errors.push(message));
  page.on(
    "console",
    (line) =>
      (line.type() === "error" || /hydrat/i.test(line.text())) && errors.push(`${line.text()} ${line.location().url}`),
  );
  try {
    await page.goto(url);
    await use(page).catch((error) => assert.fail(`${error.stack}\n${errors.join("\n")}`));
    assert.deepEqual(errors, []);
  } finally {
    await page.close();
  }
}

export async function visitFolder(folder, path, use) {
  const server = await serve(folder, "");
  await visit(server.origin + path, use).finally(server.close);
}

export async function withServer(launched, use) {
  try {
    const found = () => /http:\/\/127\.0\.0\.1:\d+\S*/.exec(launched.seen.stdout)?.[0];
    await use(await eventually(found, () => launched.seen.stdout + launched.seen.stderr));
  } finally {
    launched.child.kill();
    await launched.done;
  }
}

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { project, REPO, start } from "./project.js";

/** A repository of the files as they are now, so that nothing here rebuilds the `dist` that other tests are using. */
export function repository() {
  const copy = project();
  const git = (...words) =>
    execFileSync("git", ["-c", "user.name=test", "-c", "user.email=test@example.invalid", ...words], {
      cwd: copy.root,
    });
  const listed = execFileSync("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"], {
    cwd: REPO,
    encoding: "utf8",
  });
  for (const file of listed.split("\0").filter((one) => one && existsSync(join(REPO, one))))
    cpSync(join(REPO, file), copy.path(file));
  git("init", "-q");
  git("add", "-A");
  git("commit", "-qm", "Test");
  return copy;
}

/** Runs a program that has to succeed, and gives what it printed. */
export async function run(here, command, ...words) {
  const { code, stdout, stderr } = await start(command, words, here.root, {
    NODE_EXTRA_CA_CERTS: process.env.NODE_EXTRA_CA_CERTS,
    NEXT_TELEMETRY_DISABLED: "1",
    ASTRO_TELEMETRY_DISABLED: "1",
    NUXT_TELEMETRY_DISABLED: "1",
  }).done;
  assert.equal(code, 0, stdout + stderr);
  return stdout + stderr;
}

/** The path of the package as `npm pack` makes it. */
export async function tarball() {
  const copy = repository();
  cpSync(join(REPO, "dist"), copy.path("dist"), { recursive: true });
  await run(copy, "npm", "pack", "--ignore-scripts");
  return copy.path(copy.list().find((file) => file.endsWith(".tgz")));
}

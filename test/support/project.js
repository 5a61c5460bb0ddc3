import { spawn } from "node:child_process";
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { bond } from "polymer-sprites";

export const REPO = fileURLToPath(new URL("../..", import.meta.url));
export const POLYMER = join(REPO, "bin/polymer.js");
export const installed = (path) => join(REPO, "node_modules", path);

const SCRATCH = realpathSync(mkdtempSync(join(tmpdir(), "polymer-test-")));
process.on("exit", () => rmSync(SCRATCH, { recursive: true, force: true }));
let projects = 0;

export const CAN_LINK = (() => {
  try {
    symlinkSync(REPO, join(SCRATCH, "link"));
    return existsSync(join(SCRATCH, "link"));
  } catch {
    return false;
  }
})();

// The tests leave nothing in the user's cache. Extra certificates only slow each child's start.
process.env.XDG_CACHE_HOME = installed(".cache");
const { NODE_EXTRA_CA_CERTS: _certificates, FORCE_COLOR: _colour, ...ENVIRONMENT } = process.env;

/** Starts a program. `done` gives its exit code and output. */
export function start(command, words, cwd, env = {}, stdin = "ignore") {
  const child = spawn(command, words, { cwd, env: { ...ENVIRONMENT, ...env }, stdio: [stdin, "pipe", "pipe"] });
  const seen = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"])
    child[stream].setEncoding("utf8").on("data", (text) => (seen[stream] += text));
  const done = new Promise((resolve) => child.on("close", (code, signal) => resolve({ code, signal, ...seen })));
  return { child, seen, done };
}

/** Waits until `test` gives something true. The deadline only turns a hang into a failure. */
export async function eventually(test, what = String(test)) {
  for (const deadline = Date.now() + 30_000; Date.now() < deadline;) {
    const result = await test();
    if (result) return result;
    await new Promise((resolve) => setTimeout(resolve, 25));
  }
  throw new Error(`Gave up waiting for ${typeof what === "function" ? what() : what}`);
}

/** The text of a config file whose default export is `body`. */
export const configFile = (body) =>
  `import { atlas, defineConfig, iconKit, mapSprite, sprite } from "polymer-sprites";\nexport default defineConfig(${body});\n`;

/** A temporary folder holding `files`, by their paths. */
export function project(files = {}, name = "project", parent = SCRATCH) {
  const root = join(parent, String(projects++), name);
  mkdirSync(root, { recursive: true });
  const path = (file) => join(root, file);
  const list = (folder = "") =>
    readdirSync(path(folder), { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => relative(path(folder), join(entry.parentPath, entry.name)).replaceAll(sep, "/"))
      .toSorted();

  const self = {
    root,
    path,
    list,
    has: (file) => existsSync(path(file)),
    bytes: (file) => readFileSync(path(file)),
    text: (file) => readFileSync(path(file), "utf8"),
    json: (file) => JSON.parse(self.text(file)),
    remove: (file) => rmSync(path(file), { recursive: true }),
    write(more) {
      for (const [file, data] of Object.entries(more)) {
        mkdirSync(dirname(path(file)), { recursive: true });
        writeFileSync(path(file), data);
      }
      return self;
    },
    /** Copies every `step`th image of a folder in. */
    copy(from, to, step = 1) {
      mkdirSync(path(to), { recursive: true });
      const images = readdirSync(from)
        .filter((file) => /\.(png|svg)$/.test(file))
        .toSorted()
        .filter((_, at) => at % step === 0);
      for (const file of images) copyFileSync(join(from, file), path(join(to, file)));
      return images;
    },
    /** The content of every file in a folder. */
    contents: (folder = "") =>
      Object.fromEntries(list(folder).map((file) => [file, readFileSync(path(join(folder, file)), "base64")])),
    /** Changes with any write to any file in a folder, even of the same bytes. */
    stamps: (folder = "") =>
      Object.fromEntries(
        list(folder).map((file) => [file, String(statSync(path(join(folder, file)), { bigint: true }).ctimeNs)]),
      ),
    start: (...words) => start(process.execPath, [POLYMER, ...words], root),
    cli: (...words) => self.start(...words).done,
    /** Builds in this process. Sheets are at the URL /out/…, and the manifest is out/sprites.json. */
    bond: (config, options = {}) =>
      bond({
        cwd: root,
        config: config && { sass: false, json: "out/sprites.json", url: "/out/:filename", ...config },
        ...options,
      }),
    manifest: (sprite) => self.json("out/sprites.json").sprites[sprite],
  };
  return self.write(files);
}

import { spawn, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { BENCH } from "./sets.js";

export const POLYMER = join(BENCH, "../bin/polymer.js");
const SCRATCH = mkdtempSync(join(tmpdir(), "polymer-bench-"));
process.on("exit", () => rmSync(SCRATCH, { recursive: true, force: true }));
// Extra certificates make every Node start several times slower than it does for users, which would flatter any ratio
// to a short run.
delete process.env.NODE_EXTRA_CA_CERTS;
process.env.XDG_CACHE_HOME = join(SCRATCH, "user-cache");

export function emptyFolder(...parts) {
  const folder = join(SCRATCH, ...parts);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  return folder;
}

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
export const geometricMean = (values) => values.reduce((product, value) => product * value, 1) ** (1 / values.length);

/** Wall time in seconds and peak memory in MB of a whole Node process, with its children. */
export function timeNode(words, cwd, wrapper = []) {
  const report = join(SCRATCH, "peak");
  const start = performance.now();
  const command = ["-f", "%M", "-o", report, ...wrapper, process.execPath, ...words];
  const { status, stderr, error } = spawnSync("/usr/bin/time", command, { cwd, encoding: "utf8" });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`${words.join(" ")} failed: ${error ?? stderr}`);
  return { seconds, memory: Number(readFileSync(report, "utf8")) / 1024 };
}

export function peer(script, sources, ...steps) {
  const out = emptyFolder("peers", [script, ...steps].join("-"));
  const timing = timeNode([join(BENCH, "peers", `${script}.js`), sources, out, ...steps]);
  return { ...timing, frames: JSON.parse(readFileSync(join(out, "frames.json"), "utf8")) };
}

/** Runs the contenders in turn, round after round, so that a slow spell of the machine falls on them all. */
export function race(contenders, rounds) {
  const runs = Object.fromEntries(Object.keys(contenders).map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (const [name, run] of Object.entries(contenders)) runs[name].push(run());
  }
  return Object.fromEntries(
    Object.entries(runs).map(([name, all]) => [
      name,
      { ...all.at(-1), seconds: median(all.map((one) => one.seconds)), memory: median(all.map((one) => one.memory)) },
    ]),
  );
}

/** A Polymer project with one sprite. The config is loaded once first, as it would have been in any real project. */
export function polymerProject(name, sources, target, options = {}) {
  const root = emptyFolder("projects", name);
  const config = {
    layout: "packed",
    padding: 2,
    css: "out/sprites.css",
    json: "out/sprites.json",
    sass: false,
    ...options,
  };
  const rule = JSON.stringify(`${sources}/* => out/${target}`);
  writeFileSync(
    join(root, "sprites.config.ts"),
    `import { defineConfig, sprite } from "polymer-sprites";\nexport default defineConfig({ ...${JSON.stringify(config)}, sprites: [sprite(${rule})] });\n`,
  );
  spawnSync(process.execPath, [POLYMER, "bond", "no-such-sprite"], { cwd: root });

  const bond = (flags = [], wrapper = []) => {
    const timing = timeNode([POLYMER, "bond", ...flags], root, wrapper);
    const [{ pages, sources: placed }] = Object.values(
      JSON.parse(readFileSync(join(root, "out/sprites.json"), "utf8")).sprites,
    );
    const frames = Object.entries(placed).map(([source, frame]) => ({
      ...frame,
      file: `${source}.png`,
      sheet: join(root, pages[frame.page].files[0].path),
    }));
    return { ...timing, frames };
  };
  const cold = (flags, wrapper) => {
    for (const folder of ["out", ".polymer-cache"]) rmSync(join(root, folder), { recursive: true, force: true });
    return bond(flags, wrapper);
  };
  return { root, bond, cold };
}

export const sheetsOf = (frames) => [...new Set(frames.map(({ sheet }) => sheet))];
export const bytesOf = ({ frames }) => sheetsOf(frames).reduce((sum, sheet) => sum + statSync(sheet).size, 0);

/** Median seconds from an edit to the watcher's report of the finished build. */
export async function timeWatch(root, edit, rounds) {
  const child = spawn(process.execPath, [POLYMER, "watch", "--fast", "--json"], {
    cwd: root,
    stdio: ["ignore", "pipe", "inherit"],
  });
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const times = [];
  await lines.next();
  for (let round = 0; round < rounds; round++) {
    await new Promise((resolve) => setTimeout(resolve, 500));
    const start = performance.now();
    edit(round);
    const { value } = await lines.next();
    times.push((performance.now() - start) / 1000);
    if (JSON.parse(value).sprites[0].status !== "built") throw new Error(`The edit built nothing: ${value}`);
  }
  child.kill();
  return median(times);
}

export function printTable(title, rows) {
  const [head] = rows;
  console.log(`\n### ${title}\n`);
  for (const row of [head, head.map(() => "---"), ...rows.slice(1)]) console.log(`| ${row.join(" | ")} |`);
}

/** A row for the table of aims. A miss makes the run exit 1. */
export function aim(measure, value, limit, unit = "×") {
  if (!(value <= limit)) process.exitCode = 1;
  return [
    measure,
    `${Number(value.toPrecision(value < 1 ? 2 : 3))}${unit}`,
    `${limit}${unit}`,
    value <= limit ? "met" : "MISSED",
  ];
}

/** The limits that every source keeps by default, for some results of `summarise`. */
export function limitAims(summaries, suffix = "") {
  const most = (field) => Math.max(...summaries.map((summary) => summary[field]));
  return [
    aim(`Fill shift${suffix}`, most("fillShift"), 3, ""),
    aim(`Block shift${suffix}`, most("blockShift"), 9, ""),
    aim(`Band step${suffix}`, most("bandStep"), 6, ""),
    aim(`Edge error${suffix}`, most("edgeError"), 48, ""),
    aim(`Sources streaked${suffix}`, most("streaked"), 0, ""),
    aim(`Sources with their alpha changed${suffix}`, most("alphaChanged"), 0, ""),
  ];
}

/**
 * An aim for bytes that has been given up for looks, which come first. It is shown as missed, and makes the run exit 1
 * only if the result is worse than the one that was `accepted`.
 */
export function concededAim(measure, value, limit, accepted) {
  if (value <= limit || !(value <= accepted)) return aim(measure, value, limit);
  return [...aim(measure, value, accepted).slice(0, 2), `${limit}×`, "missed, for looks"];
}

export const AIMS_HEAD = ["Measure", "Result", "Aim: at most", ""];
export const digits = (number) => number.toLocaleString("en-US");

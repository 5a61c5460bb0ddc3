// Usage: npm test -- [--slow] [--matrix] [--no-skips] [--name "part of a test's name"] [part of a file's name…]
// Runs the uvu files in a few processes, and adds up their counts. With --slow, each file has a process of its own.
import { readdirSync, statSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { REPO, start } from "./support/project.js";

const { values, positionals } = parseArgs({
  options: {
    slow: { type: "boolean" },
    matrix: { type: "boolean" },
    "no-skips": { type: "boolean" },
    name: { type: "string" },
  },
  allowPositionals: true,
});
/** Only turns a hang into a failure. */
const MAX_MS = 15 * 60_000;

const isTypeScript = (file) => file.endsWith(".ts");
const folders = readdirSync(join(REPO, "test"), { withFileTypes: true }).filter((entry) => entry.isDirectory());
const files = ["", ...folders.map(({ name }) => name)]
  .flatMap((folder) => readdirSync(join(REPO, "test", folder)).map((file) => join(folder, file)))
  .filter((file) => /\.test\.[jt]s$/.test(file))
  // The matrix installs whole frameworks, and so runs alone, when it is asked for.
  .filter((file) => file.startsWith("matrix") === Boolean(values.matrix))
  .filter((file) => !file.startsWith("windows") || process.platform === "win32")
  .filter((file) => positionals.length === 0 || positionals.some((part) => file.includes(part)))
  .map((file) => join("test", file))
  .toSorted((a, b) => statSync(join(REPO, b)).size - statSync(join(REPO, a)).size)
  // These need a loader, and so a lane of their own.
  .toSorted((a, b) => Number(isTypeScript(a)) - Number(isTypeScript(b)));

const totals = { passed: 0, failed: 0, skipped: 0 };

const END = "(end of file)";

/** A process that runs files in turn. `run` and `end` give what it printed, and its exit code if it has ended. */
function startLane(needsLoader) {
  const environment = {
    NO_COLOR: "1",
    POLYMER_SLOW_TESTS: values.slow || values.matrix ? "1" : "",
    POLYMER_TEST_NAME: values.name ?? "",
  };
  const words = [...(needsLoader ? ["--import", "tsx"] : []), "test/lane.js"];
  const { child, seen, done } = start(process.execPath, words, REPO, environment, "pipe");
  const patiently = async (waiting) => {
    const timer = setTimeout(() => child.kill("SIGKILL"), MAX_MS);
    const { code } = await Promise.race([waiting, done]).finally(() => clearTimeout(timer));
    const { stdout, stderr } = seen;
    Object.assign(seen, { stdout: "", stderr: "" });
    return { code, stdout, stderr };
  };
  return {
    run(file) {
      child.stdin.write(`${file}\n`);
      const finished = new Promise((resolve) => {
        const look = () => seen.stdout.includes(END) && child.stdout.off("data", look) && resolve({});
        child.stdout.on("data", look);
      });
      return patiently(finished);
    },
    end() {
      child.stdin.end();
      return patiently(done);
    },
  };
}

function report(file, { code, stdout, stderr }, seconds) {
  const count = (label) => Number(new RegExp(`^ +${label}: +(\\d+)`, "m").exec(stdout)?.[1] ?? 0);
  const [passed, skipped] = [count("Passed"), count("Skipped")];
  const hasCrashed = code !== undefined;
  if (values.name && !hasCrashed && count("Total") + skipped === 0) return;
  // A file that crashed, or that has no tests, counts as one failure.
  const failed = Math.max(count("Total") - passed, hasCrashed || passed + skipped === 0 ? 1 : 0);
  totals.passed += passed;
  totals.failed += failed + (values["no-skips"] ? skipped : 0);
  totals.skipped += values["no-skips"] ? 0 : skipped;
  console.log(`${failed > 0 ? "FAIL" : "ok  "} ${file} (${passed}, ${seconds.toFixed(0)} s)`);
  if (failed > 0) console.log(stdout + stderr);
  for (const line of stdout.match(/^skipped: .*/gm) ?? []) console.log(`     ${line}`);
}

/** A lane that does not end by itself, or not cleanly, has a test that left something running. */
async function endLane(lane, file) {
  const { code, stderr } = await lane.end();
  if (code === 0) return;
  totals.failed++;
  console.log(`FAIL the process did not end cleanly after ${file}\n${stderr}`);
}

async function runFiles() {
  let lane;
  while (files.length > 0) {
    const file = files.shift();
    lane ??= startLane(isTypeScript(file));
    const began = Date.now();
    const result = await lane.run(file);
    report(file, result, (Date.now() - began) / 1000);
    const isAlive = result.code === undefined;
    const servesNext = files.length > 0 && isTypeScript(files[0]) === isTypeScript(file);
    if (isAlive && servesNext && !values.slow && !values.matrix) continue;
    if (isAlive) await endLane(lane, file);
    lane = undefined;
  }
}
await Promise.all(Array.from({ length: Math.min(4, availableParallelism() + 1) }, runFiles));

console.log(
  `${totals.passed} passed, ${totals.failed} failed${totals.skipped > 0 ? `, ${totals.skipped} skipped${values.slow ? "" : " (--slow runs the long ones)"}` : ""}`,
);
process.exitCode = totals.failed > 0 || totals.passed === 0 ? 1 : 0;

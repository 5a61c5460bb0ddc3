// Usage: npm test -- [--slow] [--matrix] [--no-skips] [--name "part of a test's name"] [part of a file's name…]
// Runs each uvu file in a process of its own, several at a time, and adds up their counts.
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

const folders = readdirSync(join(REPO, "test"), { withFileTypes: true }).filter((entry) => entry.isDirectory());
const files = ["", ...folders.map(({ name }) => name)]
  .flatMap((folder) => readdirSync(join(REPO, "test", folder)).map((file) => join(folder, file)))
  .filter((file) => /\.test\.[jt]s$/.test(file))
  // The matrix installs whole frameworks, and so runs alone, when it is asked for.
  .filter((file) => file.startsWith("matrix") === Boolean(values.matrix))
  .filter((file) => positionals.length === 0 || positionals.some((part) => file.includes(part)))
  .map((file) => join("test", file))
  .toSorted((a, b) => statSync(join(REPO, b)).size - statSync(join(REPO, a)).size);

const totals = { passed: 0, failed: 0, skipped: 0 };

async function runFile(file) {
  const began = Date.now();
  const { child, done } = start(process.execPath, [...(file.endsWith(".ts") ? ["--import", "tsx"] : []), file], REPO, {
    NO_COLOR: "1",
    POLYMER_SLOW_TESTS: values.slow || values.matrix ? "1" : "",
    POLYMER_TEST_NAME: values.name ?? "",
  });
  const timer = setTimeout(() => child.kill("SIGKILL"), MAX_MS);
  const { code, stdout, stderr } = await done;
  clearTimeout(timer);

  const count = (label) => Number(new RegExp(`^ +${label}: +(\\d+)`, "m").exec(stdout)?.[1] ?? 0);
  const [passed, skipped] = [count("Passed"), count("Skipped")];
  if (values.name && code === 0 && count("Total") + skipped === 0) return;
  // A file that crashed, or that has no tests, counts as one failure.
  const failed = Math.max(count("Total") - passed, code !== 0 || passed + skipped === 0 ? 1 : 0);
  totals.passed += passed;
  totals.failed += failed + (values["no-skips"] ? skipped : 0);
  totals.skipped += values["no-skips"] ? 0 : skipped;
  console.log(`${failed > 0 ? "FAIL" : "ok  "} ${file} (${passed}, ${((Date.now() - began) / 1000).toFixed(0)} s)`);
  if (failed > 0) console.log(stdout + stderr);
  for (const line of stdout.match(/^skipped: .*/gm) ?? []) console.log(`     ${line}`);
}

const lane = async () => {
  while (files.length > 0) await runFile(files.shift());
};
await Promise.all(Array.from({ length: Math.min(4, availableParallelism()) }, lane));

console.log(
  `${totals.passed} passed, ${totals.failed} failed${totals.skipped > 0 ? `, ${totals.skipped} skipped${values.slow ? "" : " (--slow runs the long ones)"}` : ""}`,
);
process.exitCode = totals.failed > 0 || totals.passed === 0 ? 1 : 0;

// Usage: npm run bench -- [raster [flags silk coins emoji]] [shaded] [svg] [usage] [atlas] [scale] [runtime] [--rounds N]
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { availableParallelism, cpus, totalmem } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { BENCH, RASTER_SETS } from "./sets.js";

const PARTS = ["raster", "shaded", "svg", "usage", "atlas", "scale", "runtime"];
const { values, positionals } = parseArgs({
  options: { rounds: { type: "string", default: "5" } },
  allowPositionals: true,
});
const unknown = positionals.find((word) => !PARTS.includes(word) && !(word in RASTER_SETS));
if (unknown) throw new Error(`There is no benchmark "${unknown}". There are ${PARTS.join(", ")}.`);

// Not `npm ci`, which refuses a lock file that lacks the optional packages of other platforms.
if (!existsSync(join(BENCH, "node_modules")))
  execFileSync("npm", ["install", "--ignore-scripts", "--no-save"], { cwd: BENCH, stdio: "inherit" });
console.log(
  `${cpus()[0].model}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.versions.node}`,
);

const sets = positionals.filter((word) => word in RASTER_SETS);
const chosen = PARTS.filter(
  (part) => positionals.length === 0 || positionals.includes(part) || (part === "raster" && sets.length > 0),
);
for (const part of chosen) await (await import(`./${part}.js`)).run(sets, Number(values.rounds));

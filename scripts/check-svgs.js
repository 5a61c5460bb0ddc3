// Usage: node scripts/check-svgs.js [--engine chromium|webkit|firefox]… [--way NAME]… [--side PIXELS] [FOLDER…]
// Compares every SVG, drawn from a sprite, with the same browser's <img> of the file. The default is Chromium, at
// 64 px, on the benchmark's sets. test/support/fidelity.js lists the ways.
import { parseArgs } from "node:util";
import { copySet, SVG_SETS } from "../bench/sets.js";
import { closeBrowser } from "../test/support/browser.js";
import { closeEngines, ENGINES } from "../test/support/engines.js";
import { buildForWays, visibleDifferences } from "../test/support/fidelity.js";
import { project } from "../test/support/project.js";

const { values, positionals } = parseArgs({
  options: {
    engine: { type: "string", multiple: true, default: ["chromium"] },
    way: { type: "string", multiple: true, default: ["component", "external", "embed", "inline", "data"] },
    side: { type: "string", default: "64" },
  },
  allowPositionals: true,
});
for (const engine of values.engine) {
  if (!ENGINES[engine]?.isInstalled) throw new Error(`"${engine}" needs ${ENGINES[engine]?.needs ?? "another name"}.`);
}

/** The files that the warnings about the plain sprite name. */
function namedIn(warnings) {
  const lists = warnings.flatMap((text) => /^In "symbols",.* external <use>.*: (.*)\.$/.exec(text)?.[1] ?? []);
  return new Set(lists.flatMap((list) => list.split(", ").map((name) => `${name}.svg`)));
}

async function check(folder) {
  const site = project();
  copySet(folder, site.path("icons"), /\.svg$/);
  const named = namedIn((await buildForWays(site, "icons", values.way)).warnings);
  const confirmed = new Set();
  console.log(`${folder}: ${site.list("icons").length} icons`);

  for (const engine of values.engine) {
    const isForetold = ({ way, file }) => way === "external" && named.has(file);
    const altered = await visibleDifferences(
      site,
      "icons",
      values.way,
      { engine, side: Number(values.side) },
      isForetold,
    );
    for (const { file } of altered.filter(isForetold)) confirmed.add(file);
    const faults = altered.filter((one) => !isForetold(one));
    console.log(`  ${engine}: ${faults.length} altered with no warning`);
    for (const { way, file, pixels } of faults) console.log(`    ${way}: ${file} (${pixels} pixels)`);
    if (faults.length > 0) process.exitCode = 1;
  }
  if (!values.way.includes("external")) return;
  const right = [...named].filter((file) => !confirmed.has(file));
  console.log(`  The warning names ${named.size}. Of those, ${right.length} showed no fault here. ${right.join(" ")}`);
}

for (const folder of positionals.length > 0 ? positionals : Object.values(SVG_SETS)) await check(folder);
await closeEngines();
await closeBrowser();

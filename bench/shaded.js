// Large art with gradients and soft alpha, against pngquant and optipng on the same layout.
import { execFileSync } from "node:child_process";
import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { butteraugli } from "./butteraugli.js";
import {
  aim,
  AIMS_HEAD,
  bytesOf,
  concededAim,
  digits,
  emptyFolder,
  geometricMean,
  limitAims,
  polymerProject,
  printTable,
  race,
  sheetsOf,
} from "./measure.js";
import { pairsOf, summarise } from "./quality.js";
import { SHADED_SETS } from "./sets.js";

const [AUTO, EXACT] = ['Polymer `alternates: "auto"`', "Polymer `quantise: false`"];

/** The exact sheet, put through pngquant and optipng. Its time is theirs alone. */
function chain(project) {
  const { frames } = project.cold();
  const start = performance.now();
  for (const sheet of sheetsOf(frames)) {
    execFileSync("pngquant", ["--force", "--ext", ".png", sheet]);
    execFileSync("optipng", ["-quiet", "-o2", sheet]);
  }
  return { frames, seconds: (performance.now() - start) / 1000 };
}

/** The frames as a browser gets them if it reads every format. */
function smallestFiles(project) {
  const { frames, seconds } = project.cold();
  const [{ pages }] = Object.values(JSON.parse(readFileSync(join(project.root, "out/sprites.json"), "utf8")).sprites);
  const smallest = pages.map(({ files }) => {
    const paths = files.map(({ path }) => join(project.root, path));
    return paths.toSorted((a, b) => statSync(a).size - statSync(b).size)[0];
  });
  return { seconds, frames: frames.map((frame) => ({ ...frame, sheet: smallest[frame.page] })) };
}

async function measureSet(name, rounds) {
  const sources = join(emptyFolder("sets", "shaded"), name);
  await SHADED_SETS[name](sources);
  const project = (label, options) => polymerProject(label, sources, "sheet.png", options);
  const full = project("full");
  const results = {
    ...race({ Polymer: () => full.cold() }, rounds),
    chain: chain(project("chain", { quantise: false })),
    [AUTO]: smallestFiles(project("auto", { alternates: "auto" })),
    [EXACT]: project("exact", { quantise: false }).cold(),
  };
  for (const result of Object.values(results)) {
    const pairs = await pairsOf(sources, result.frames);
    Object.assign(result, summarise(pairs), { bytes: bytesOf(result), butteraugli: butteraugli(pairs) });
  }
  return results;
}

export async function run(_names, rounds) {
  const sets = {};
  for (const name of Object.keys(SHADED_SETS)) sets[name] = await measureSet(name, Math.min(rounds, 3));

  const rows = Object.entries(sets).flatMap(([name, results]) =>
    Object.entries(results).map(([tool, one]) => {
      const looks = [one.butteraugli.toFixed(2), one.blockShift.toFixed(1), one.bandStep.toFixed(1), one.edgeError];
      return [name, tool, digits(one.bytes), one.seconds.toFixed(2), ...looks];
    }),
  );
  printTable("Shaded art", [
    ["Set", "Tool", "Bytes", "Seconds", "butteraugli", "Block shift", "Band step", "Edge error"],
    ...rows,
  ]);

  const all = Object.values(sets);
  const versusChain = (tool, field) => all.map((results) => results[tool][field] / results.chain[field]);
  const [looks, bytes] = [versusChain("Polymer", "butteraugli"), versusChain("Polymer", "bytes")];
  printTable("Shaded art aims", [
    AIMS_HEAD,
    ...limitAims(all.map(({ Polymer }) => Polymer)),
    aim("butteraugli against the chain, geometric mean", geometricMean(looks), 0.6),
    aim("The same, on the worst set", Math.max(...looks), 1),
    aim("Bytes against the chain, geometric mean", geometricMean(bytes), 1.1),
    concededAim("The same, on the worst set", Math.max(...bytes), 1.3, 1.34),
    aim(
      'Bytes of the smallest file with `alternates: "auto"`, geometric mean',
      geometricMean(versusChain(AUTO, "bytes")),
      0.55,
    ),
  ]);
}

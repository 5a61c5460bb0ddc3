import { copyFileSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import {
  aim,
  AIMS_HEAD,
  bytesOf,
  digits,
  emptyFolder,
  geometricMean,
  polymerProject,
  printTable,
  race,
  timeNode,
  timeWatch,
} from "./measure.js";
import { measureQuality } from "./quality.js";
import { BENCH, copySet, RASTER_SETS } from "./sets.js";

function peer(script, sources, ...steps) {
  const out = emptyFolder("peers", [script, ...steps].join("-"));
  const timing = timeNode([join(BENCH, "peers", `${script}.js`), sources, out, ...steps]);
  return { ...timing, frames: JSON.parse(readFileSync(join(out, "frames.json"), "utf8")) };
}

async function measureSet(name, rounds) {
  const sources = copySet(RASTER_SETS[name], join(emptyFolder("sets", name), name));
  const project = (label, options) => polymerProject(label, sources, "sheet.png", options);
  const [full, fast] = [project("full"), project("fast")];
  const results = {
    ...race(
      {
        spritesmith: () => peer("spritesmith", sources),
        "Polymer `--fast`": () => fast.cold(["--fast"]),
        chain: () => peer("spritesmith", sources, "pngquant", "optipng"),
        Polymer: () => full.cold(),
        AssetPack: () => peer("assetpack", sources),
      },
      rounds,
    ),
    // These are compared by bytes and quality only, so one run is enough.
    "spritesmith + optipng": peer("spritesmith", sources, "optipng"),
    "Polymer `quantise: false`": project("lossless", { quantise: false }).cold(),
    "Polymer `minQuality: 30, palettes: 8`": project("floor", { minQuality: 30, palettes: 8 }).cold(),
  };
  for (const result of Object.values(results)) {
    Object.assign(result, { bytes: bytesOf(result) }, await measureQuality(sources, result.frames));
  }

  const idle = race({ node: () => timeNode(["-e", "0"]), polymer: () => full.bond() }, 15);
  const files = readdirSync(sources).map((file) => join(sources, file));
  const edit =
    name === "silk" ? await timeWatch(fast.root, (round) => copyFileSync(files[round + 1], files[0]), 9) : undefined;
  return { name, results, idle, edit };
}

export async function run(names, rounds) {
  const sets = [];
  for (const name of names.length > 0 ? names : Object.keys(RASTER_SETS)) {
    // The peers take a minute a run on emoji.
    sets.push(await measureSet(name, name === "emoji" ? Math.min(rounds, 3) : rounds));
  }

  const dB = (value) => (value === Infinity ? "exact" : value.toFixed(1));
  const rows = sets.flatMap(({ name, results }) =>
    Object.entries(results).map(([tool, { bytes, worst, median, seconds, memory }]) => {
      return [name, tool, digits(bytes), dB(worst), dB(median), seconds.toFixed(2), memory.toFixed(0)];
    }),
  );
  printTable("Raster sets", [["Set", "Tool", "Bytes", "Worst dB", "Median dB", "Seconds", "Peak MB"], ...rows]);

  const each = (measure) => sets.map(({ results }) => measure(results));
  const versusBest = (field) => each((all) => all.Polymer[field] / Math.min(all.chain[field], all.AssetPack[field]));
  const aims = [
    aim("Bytes against the smaller of chain and AssetPack, geometric mean", geometricMean(versusBest("bytes")), 0.75),
    aim("The same, on the worst set", Math.max(...versusBest("bytes")), 1),
    aim(
      "Worst source below the chain's, on the worst set",
      Math.max(...each((all) => all.chain.worst - all.Polymer.worst)),
      0,
      " dB",
    ),
    aim(
      "Median source below the chain's, on the worst set",
      Math.max(...each((all) => all.chain.median - all.Polymer.median)),
      1.5,
      " dB",
    ),
    aim("Time against the faster of chain and AssetPack, geometric mean", geometricMean(versusBest("seconds")), 0.35),
    aim("The same, on the worst set", Math.max(...versusBest("seconds")), 0.7),
    aim(
      "Bytes with `quantise: false` against spritesmith + optipng, geometric mean",
      geometricMean(each((all) => all["Polymer `quantise: false`"].bytes / all["spritesmith + optipng"].bytes)),
      0.8,
    ),
    aim(
      "Worst source below 30 dB with `minQuality: 30, palettes: 8`",
      Math.max(...each((all) => 30 - all["Polymer `minQuality: 30, palettes: 8`"].worst)),
      0,
      " dB",
    ),
  ];
  for (const { name, results, idle, edit } of sets) {
    const { spritesmith, Polymer } = results;
    if (name !== "flags")
      aims.push(
        aim(
          `Time with \`--fast\` against spritesmith, ${name}`,
          results["Polymer `--fast`"].seconds / spritesmith.seconds,
          0.3,
        ),
      );
    if (edit)
      aims.push(
        aim(
          `One edit in \`watch --fast\` (${(edit * 1000).toFixed(0)} ms) against spritesmith, silk`,
          edit / spritesmith.seconds,
          0.15,
        ),
      );
    if (name !== "emoji") continue;
    const times = [idle.polymer, idle.node].map(({ seconds }) => `${(seconds * 1000).toFixed(0)} ms`);
    aims.push(
      aim("Peak memory against spritesmith, emoji", Polymer.memory / spritesmith.memory, 0.6),
      aim(
        `Nothing changed (${times[0]}) against \`node -e 0\` (${times[1]}), emoji`,
        idle.polymer.seconds / idle.node.seconds,
        2.5,
      ),
    );
  }
  printTable("Raster aims", [AIMS_HEAD, ...aims]);
}

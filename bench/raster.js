import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import sharp from "sharp";
import { butteraugli } from "./butteraugli.js";
import {
  aim,
  AIMS_HEAD,
  bytesOf,
  digits,
  emptyFolder,
  geometricMean,
  limitAims,
  peer,
  polymerProject,
  printTable,
  race,
  sheetsOf,
  timeNode,
  timeWatch,
} from "./measure.js";
import { pairsOf, summarise } from "./quality.js";
import { copySet, RASTER_SETS } from "./sets.js";

const [FAST, WEBP, LOSSLESS] = ["Polymer `--fast`", "Polymer, `.webp`", "Polymer `quantise: false`"];
const EDITS = 9;

async function measureSet(name, rounds) {
  const sources = copySet(RASTER_SETS[name], join(emptyFolder("sets", name), name));
  const project = (label, options, target = "sheet.png") => polymerProject(label, sources, target, options);
  const [full, fast] = [project("full"), project("fast")];
  const results = {
    ...race(
      {
        Polymer: () => full.cold(),
        chain: () => peer("spritesmith", sources, "pngquant", "optipng"),
        AssetPack: () => peer("assetpack", sources),
        spritesmith: () => peer("spritesmith", sources),
        [FAST]: () => fast.cold(["--fast"]),
      },
      rounds,
    ),
    // These are compared by bytes and looks only, so one run is enough.
    [WEBP]: project("webp", {}, "sheet.webp").cold(),
    "Polymer `maxShift: false`": project("8-bit", { maxShift: false }).cold(),
    "chain with `--nofs --speed 1`": peer("spritesmith", sources, "pngquant", "undithered", "optipng"),
    [LOSSLESS]: project("lossless", { quantise: false }).cold(),
    "spritesmith + optipng": peer("spritesmith", sources, "optipng"),
  };
  for (const result of Object.values(results)) {
    const pairs = await pairsOf(sources, result.frames);
    const looks = summarise(pairs);
    const isExact = looks.worst === Infinity;
    Object.assign(result, looks, { bytes: bytesOf(result), butteraugli: isExact ? 0 : butteraugli(pairs) });
  }
  const idle = race({ node: () => timeNode(["-e", "0"]), polymer: () => full.bond() }, 41);
  return { name, results, idle, ...(await measureEdits(sources, full, fast)) };
}

/** Each edit mirrors another source. Afterwards, a cold build on one core has to give the bytes of the cached one. */
async function measureEdits(sources, full, fast) {
  const files = readdirSync(sources).map((file) => join(sources, file));
  const edits = [];
  for (let edit = 0; edit < 2 * EDITS; edit++) {
    const file = files[Math.floor(((edit + 0.5) * files.length) / (2 * EDITS))];
    const mirrored = await sharp(readFileSync(file)).flip().flop().png().toBuffer();
    edits.push(() => writeFileSync(file, mirrored));
  }
  const watched = await timeWatch(fast.root, () => edits.pop()(), EDITS);
  full.bond();
  const { edited } = race({ edited: () => edits.pop()() ?? full.bond() }, EDITS);
  const contentOf = ({ frames }) => Buffer.concat(sheetsOf(frames).map((sheet) => readFileSync(sheet)));
  const differs = !contentOf(edited).equals(contentOf(full.cold([], ["taskset", "-c", "0"])));
  return { watched, edited, differs };
}

function printResults(sets) {
  const rows = (cells) =>
    sets.flatMap(({ name, results }) => Object.entries(results).flatMap(([tool, one]) => cells([name, tool], one)));
  printTable("Bytes, time and memory", [
    ["Set", "Tool", "Bytes", "Seconds", "Peak MB"],
    ...rows((start, { bytes, seconds, memory }) => [[...start, digits(bytes), seconds.toFixed(2), memory.toFixed(0)]]),
  ]);
  printTable("Looks", [
    [
      "Set",
      "Tool",
      "Fill shift",
      "Block shift",
      "Band step",
      "Edge error",
      "Streaked",
      "Alpha changed",
      "butteraugli",
      "Worst dB",
      "Median dB",
    ],
    ...rows((start, one) => {
      const shifts = [one.fillShift, one.blockShift, one.bandStep].map((shift) => shift.toFixed(1));
      const decibels = [one.worst, one.median].map((figure) => figure.toFixed(1));
      const cells = [
        ...start,
        ...shifts,
        one.edgeError,
        one.streaked,
        one.alphaChanged,
        one.butteraugli.toFixed(2),
        ...decibels,
      ];
      return one.worst === Infinity ? [] : [cells];
    }),
  ]);
  printTable("Later builds", [
    ["Set", "One edit, seconds", "One edit in `watch --fast`, ms", "Nothing changed, ms", "`node -e 0`, ms"],
    ...sets.map(({ name, edited, watched, idle }) => [
      name,
      edited.seconds.toFixed(2),
      ...[watched, idle.polymer.seconds, idle.node.seconds].map((seconds) => (seconds * 1000).toFixed(0)),
    ]),
  ]);
}

function aimsOf(sets) {
  const each = (measure) => sets.map(({ results }) => measure(results));
  const versusBest = (tool, field) =>
    each((all) => all[tool][field] / Math.min(all.chain[field], all.AssetPack[field]));
  const meanAndWorst = (measure, ratios, mean, worst) => [
    aim(`${measure}, geometric mean`, geometricMean(ratios), mean),
    aim("The same, on the worst set", Math.max(...ratios), worst),
  ];
  const aims = [
    ...limitAims(each((all) => [all.Polymer, all[WEBP]]).flat()),
    ...meanAndWorst(
      "butteraugli against the chain",
      each((all) => all.Polymer.butteraugli / all.chain.butteraugli),
      0.9,
      1.05,
    ),
    ...meanAndWorst("Bytes against the smaller of chain and AssetPack", versusBest("Polymer", "bytes"), 0.77, 0.85),
    aim("Bytes as `.webp` against the same, geometric mean", geometricMean(versusBest(WEBP, "bytes")), 0.62),
    ...meanAndWorst("Time against the faster of chain and AssetPack", versusBest("Polymer", "seconds"), 0.4, 0.6),
    aim(
      "Bytes with `quantise: false` against spritesmith + optipng, geometric mean",
      geometricMean(each((all) => all[LOSSLESS].bytes / all["spritesmith + optipng"].bytes)),
      0.8,
    ),
    aim("Sets that differ when built cold on one core", sets.filter(({ differs }) => differs).length, 0, ""),
  ];
  for (const { name, results, idle, edited, watched } of sets) {
    const { spritesmith, Polymer } = results;
    if (name !== "flags")
      aims.push(
        aim(`Time with \`--fast\` against spritesmith, ${name}`, results[FAST].seconds / spritesmith.seconds, 0.3),
      );
    if (name === "silk")
      aims.push(aim("One edit in `watch --fast` against spritesmith, silk", watched / spritesmith.seconds, 0.15));
    if (name !== "emoji") continue;
    aims.push(
      aim("Peak memory against spritesmith, emoji", Polymer.memory / spritesmith.memory, 0.6),
      aim("One edit against a cold build, emoji", edited.seconds / Polymer.seconds, 0.5),
      aim("Nothing changed against `node -e 0`, emoji", idle.polymer.seconds / idle.node.seconds, 2.5),
    );
  }
  return aims;
}

export async function run(names, rounds) {
  const sets = [];
  for (const name of names.length > 0 ? names : Object.keys(RASTER_SETS)) {
    // The peers take half a minute a run on emoji.
    sets.push(await measureSet(name, name === "emoji" ? Math.min(rounds, 3) : rounds));
  }
  printResults(sets);
  printTable("Raster aims", [AIMS_HEAD, ...aimsOf(sets)]);
}

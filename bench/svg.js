import { appendFileSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import {
  aim,
  AIMS_HEAD,
  digits,
  emptyFolder,
  geometricMean,
  polymerProject,
  printTable,
  race,
  timeNode,
} from "./measure.js";
import { BENCH, copySet, SVG_SETS } from "./sets.js";

export async function run(_names, rounds, sets = SVG_SETS) {
  const [rows, aims, times, bytes] = [[], [], [], []];
  for (const [name, from] of Object.entries(sets)) {
    const sources = copySet(from, emptyFolder("sets", "svg"));
    const out = emptyFolder("peers", "svg-sprite");
    const project = polymerProject("svg", sources, "icons.svg");
    const { peer, cold, edit } = race(
      {
        peer: () => timeNode([join(BENCH, "peers/svg-sprite.js"), sources, out]),
        cold: () => project.cold(),
        edit() {
          appendFileSync(join(sources, readdirSync(sources)[0]), "\n");
          return project.bond();
        },
      },
      rounds,
    );
    const [theirs, ours] = [out, join(project.root, "out")].map(
      (folder) => gzipSync(readFileSync(join(folder, "icons.svg"))).length,
    );
    rows.push(
      [name, "svg-sprite", digits(theirs), peer.seconds.toFixed(2), "", peer.memory.toFixed(0)],
      [name, "Polymer", digits(ours), cold.seconds.toFixed(2), edit.seconds.toFixed(2), cold.memory.toFixed(0)],
    );
    times.push(cold.seconds / peer.seconds);
    bytes.push(ours / theirs);
    aims.push(
      aim(`Gzipped bytes against svg-sprite, ${name}`, ours / theirs, 1),
      aim(`Build after one edit against svg-sprite, ${name}`, edit.seconds / peer.seconds, 0.15),
    );
  }
  aims.push(
    aim("Gzipped bytes against svg-sprite, geometric mean", geometricMean(bytes), 0.82),
    aim("Cold build against svg-sprite, geometric mean", geometricMean(times), 0.6),
  );
  printTable("SVG sets", [["Set", "Tool", "Gzipped bytes", "Cold, seconds", "One edit, seconds", "Peak MB"], ...rows]);
  printTable("SVG aims", [AIMS_HEAD, ...aims]);
}

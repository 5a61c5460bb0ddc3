import { appendFileSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { aim, AIMS_HEAD, digits, emptyFolder, polymerProject, printTable, race, timeNode } from "./measure.js";
import { BENCH, copySet, SVG_SETS } from "./sets.js";

export async function run(_names, rounds) {
  const [rows, aims] = [[], []];
  for (const [name, from] of Object.entries(SVG_SETS)) {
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
    const [time, bytes] = name === "editor SVGs" ? [0.8, 0.9] : [0.3, 1.02];
    aims.push(
      aim(`Cold build against svg-sprite, ${name}`, cold.seconds / peer.seconds, time),
      aim(`Build after one edit against svg-sprite, ${name}`, edit.seconds / peer.seconds, 0.15),
      aim(`Gzipped bytes against svg-sprite, ${name}`, ours / theirs, bytes),
    );
  }
  printTable("SVG sets", [["Set", "Tool", "Gzipped bytes", "Cold, seconds", "One edit, seconds", "Peak MB"], ...rows]);
  printTable("SVG aims", [AIMS_HEAD, ...aims]);
}

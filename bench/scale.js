import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import sharp from "sharp";
import { tsImport } from "tsx/esm/api";
import { aim, AIMS_HEAD, emptyFolder, median, polymerProject, printTable, race, sheetsOf } from "./measure.js";
import { RASTER_SETS } from "./sets.js";

const { layOut } = await tsImport("../src/layout/lay-out.ts", import.meta.url);

/** Distinct icons: the silk set, over and over with its hues turned. */
async function distinctIcons(count) {
  const folder = emptyFolder("sets", `distinct-${count}`);
  const files = readdirSync(RASTER_SETS.silk);
  for (let at = 0; at < count; at++) {
    const turn = Math.floor(at / files.length);
    const icon = sharp(readFileSync(join(RASTER_SETS.silk, files[at % files.length]))).toColourspace("srgb");
    writeFileSync(
      join(folder, `${at}.png`),
      await icon
        .modulate({ hue: turn * 36, brightness: 1 - turn / 50 })
        .png()
        .toBuffer(),
    );
  }
  return folder;
}

function layoutSeconds(count) {
  const boxes = Array.from({ length: count }, (_, at) => ({
    width: 8 + ((at * 37) % 57),
    height: 8 + ((at * 53) % 59),
  }));
  const once = () => {
    const start = performance.now();
    layOut(boxes, { layout: "packed", padding: 2, align: 0, maxSize: 16_383, width: Math.ceil(38 * Math.sqrt(count)) });
    return (performance.now() - start) / 1000;
  };
  return median(Array.from({ length: 21 }, once));
}

export async function run(_names, rounds) {
  const few = polymerProject("few", await distinctIcons(1000), "sheet.png");
  const many = polymerProject("many", await distinctIcons(10_000), "sheet.png");
  const builds = race({ few: () => few.cold(), many: () => many.cold() }, rounds);
  const [manyLayout, fewLayout] = [10_000, 1000].map(layoutSeconds);
  const row = (label, { seconds, memory }, layout) => [
    label,
    seconds.toFixed(2),
    memory.toFixed(0),
    (layout * 1000).toFixed(1),
  ];
  printTable("Scale", [
    ["Sources", "Build, seconds", "Peak MB", "One `packed` pass, mixed sizes, ms"],
    row("1,000", builds.few, fewLayout),
    row("10,000", builds.many, manyLayout),
  ]);

  const bytesOn = (cores) =>
    Buffer.concat(sheetsOf(many.cold([], ["taskset", "-c", cores]).frames).map((sheet) => readFileSync(sheet)));
  printTable("Scale aims", [
    AIMS_HEAD,
    aim("Time for ten times the sources", builds.many.seconds / builds.few.seconds, 12),
    aim("Memory for ten times the sources", builds.many.memory / builds.few.memory, 12),
    aim("Sheets that differ between one core and two", Number(!bytesOn("0").equals(bytesOn("0,1"))), 0, ""),
  ]);
}

import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import sharp from "sharp";
import {
  aim,
  AIMS_HEAD,
  concededAim,
  digits,
  emptyFolder,
  limitAims,
  median,
  POLYMER,
  printTable,
  race,
  timeNode,
} from "./measure.js";
import { decode, summarise } from "./quality.js";
import { ATLAS_SETS, BENCH, copySet, MAKI } from "./sets.js";

const FAST = "Polymer `--fast`";
const EDITED_SETS = ["penguins", "effects"];
const EDITS = 11;
/** Shaded sets, with their bytes against AssetPack's. It gives them one palette, and so bands. */
const SHADED_BYTES = { "game screens": 1.24, effects: 1.78 };

/** The time of a run, and the bytes and area of the PNG files that it wrote. */
function measured(out, words, cwd) {
  const timing = timeNode(words, cwd);
  const sheets = readdirSync(out).flatMap((file) => (file.endsWith(".png") ? join(out, file) : []));
  const total = (sizeOf) => sheets.reduce((sum, sheet) => sum + sizeOf(sheet), 0);
  const area = total((sheet) => readFileSync(sheet).readUInt32BE(16) * readFileSync(sheet).readUInt32BE(20));
  return { ...timing, out, area, bytes: total((sheet) => statSync(sheet).size) };
}

function peer(script, sources, ...words) {
  const out = emptyFolder("peers", script);
  return measured(out, [join(BENCH, "peers", `${script}.js`), sources, out, ...words]);
}

function polymer(call, sources, options = {}, flags = []) {
  const root = emptyFolder("projects", call + flags.join(""));
  const rule = `${call}(${JSON.stringify(`${sources} => out/sprite.png`)}, ${JSON.stringify(options)})`;
  writeFileSync(
    join(root, "sprites.config.ts"),
    `import { ${call} } from "polymer-sprites";\nexport default { sprites: [${rule}] };\n`,
  );
  return measured(emptyFolder("projects", basename(root), "out"), [POLYMER, "bond", ...flags], root);
}

/** Each edit mirrors another source, and is timed beside a cold build of the same sources. */
async function editAims(name, sources) {
  const files = readdirSync(sources).toSorted();
  const contentOf = (out) => Buffer.concat(readdirSync(out).map((file) => readFileSync(join(out, file))));
  const ratios = [];
  let differing = 0;
  let { out } = polymer("atlas", sources);
  for (let edit = 0; edit < EDITS; edit++) {
    const file = join(sources, files[Math.floor(((edit + 0.5) * files.length) / EDITS)]);
    writeFileSync(file, await sharp(readFileSync(file)).flop().png().toBuffer());
    const { seconds } = timeNode([POLYMER, "bond"], dirname(out));
    const edited = contentOf(out);
    const cold = polymer("atlas", sources);
    ({ out } = cold);
    ratios.push(seconds / cold.seconds);
    if (!edited.equals(contentOf(out))) differing++;
  }
  return [
    aim(`One edit against a cold build, ${name}`, median(ratios), 0.35),
    aim(`Edits that gave other bytes than a cold build, ${name}`, differing, 0, ""),
  ];
}

/** Each source beside its frame, with the turn and the trim undone as PixiJS does. */
async function pairsOf(sources, out) {
  const { frames, meta } = JSON.parse(readFileSync(join(out, "sprite.json"), "utf8"));
  const sheet = await decode(readFileSync(join(out, meta.image)));
  const pairs = [];
  for (const [name, { frame, rotated, spriteSourceSize: kept }] of Object.entries(frames)) {
    const source = await decode(readFileSync(join(sources, `${name}.png`)));
    const data = Buffer.alloc(source.data.length);
    for (let y = 0; y < frame.h; y++) {
      for (let x = 0; x < frame.w; x++) {
        const from = ((frame.y + (rotated ? x : y)) * sheet.width + frame.x + (rotated ? frame.h - 1 - y : x)) * 4;
        sheet.data.copy(data, ((kept.y + y) * source.width + kept.x + x) * 4, from, from + 4);
      }
    }
    pairs.push({ source, frame: { ...source, data } });
  }
  return pairs;
}

export async function run(_names, rounds) {
  const [rows, aims] = [[], []];
  const list = (set, results) => {
    for (const [tool, { area, bytes, seconds, memory }] of Object.entries(results))
      rows.push([set, tool, digits(area), digits(bytes), seconds.toFixed(2), memory.toFixed(0)]);
  };

  for (const [name, fill] of Object.entries(ATLAS_SETS)) {
    const sources = join(emptyFolder("sets", "atlas"), name);
    await fill(sources);
    const results = race(
      {
        Polymer: () => polymer("atlas", sources),
        [FAST]: () => polymer("atlas", sources, {}, ["--fast"]),
        "free-tex-packer": () => peer("free-tex-packer", sources),
        AssetPack: () => peer("assetpack", sources, "atlas"),
      },
      Math.min(rounds, 3),
    );
    list(name, results);
    const { Polymer: ours, "free-tex-packer": tightest, AssetPack } = results;
    const looks = summarise(await pairsOf(sources, ours.out));
    aims.push(
      aim(`Area against free-tex-packer, ${name}`, ours.area / tightest.area, 1),
      aim(`Time against AssetPack, ${name}`, ours.seconds / AssetPack.seconds, 0.5),
      // free-tex-packer does not compress, and on a large shaded sheet that is most of the work.
      name in SHADED_BYTES
        ? aim(`Time with \`--fast\` against free-tex-packer, ${name}`, results[FAST].seconds / tightest.seconds, 0.5)
        : aim(`Time against free-tex-packer, ${name}`, ours.seconds / tightest.seconds, 0.5),
      concededAim(`Bytes against AssetPack, ${name}`, ours.bytes / AssetPack.bytes, 0.75, SHADED_BYTES[name]),
      ...limitAims([looks], `, ${name}`),
    );
    if (EDITED_SETS.includes(name)) aims.push(...(await editAims(name, sources)));
  }

  const icons = copySet(MAKI, emptyFolder("sets", "maki"));
  for (const [name, sdf] of [
    ["maki", false],
    ["maki as SDF", true],
  ]) {
    const results = race(
      {
        Polymer: () => polymer("mapSprite", icons, { sdf }),
        "sprite-one": () => peer("sprite-one", icons, ...(sdf ? ["sdf"] : [])),
      },
      rounds,
    );
    list(name, results);
    for (const [label, field] of [
      ["Bytes", "bytes"],
      ["Time", "seconds"],
    ])
      aims.push(aim(`${label} against sprite-one, ${name}`, results.Polymer[field] / results["sprite-one"][field], 1));
  }
  printTable("Atlases and maps", [["Set", "Tool", "Area, px²", "Bytes", "Seconds", "Peak MB"], ...rows]);
  printTable("Atlas aims", [AIMS_HEAD, ...aims]);
}

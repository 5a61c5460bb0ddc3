import { mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { aim, AIMS_HEAD, digits, emptyFolder, POLYMER, printTable, race, timeNode } from "./measure.js";
import { BENCH } from "./sets.js";

const ICONS = Object.keys(JSON.parse(readFileSync(join(BENCH, "node_modules/@iconify-json/mdi/icons.json"))).icons);
const USED = Array.from({ length: 20 }, (_, at) => ICONS[at * 350]);

/** A React component of about 2 kB. One in five shows an icon. */
function component(at) {
  const rows = Array.from(
    { length: 20 },
    (_, row) =>
      `      <li className="row row-${row} is-quiet" onClick={() => choose(${row})}>{items[${row}].label}</li>\n`,
  );
  const icon = at % 5 === 0 ? `      <Icon name="ui/${USED[(at / 5) % USED.length]}" size={20} />\n` : "";
  return `import { Icon } from "../Icon";\nexport function List${at}({ items, choose }) {\n  return (\n    <ul>\n${icon}${rows.join("")}    </ul>\n  );\n}\n`;
}

function application(files) {
  const root = emptyFolder("projects", `application-${files}`);
  symlinkSync(join(BENCH, "node_modules"), join(root, "node_modules"));
  for (let at = 0; at < files; at++) {
    mkdirSync(join(root, `src/${Math.floor(at / 20)}`), { recursive: true });
    writeFileSync(join(root, `src/${Math.floor(at / 20)}/${at}.tsx`), component(at));
  }
  writeFileSync(
    join(root, "sprites.config.ts"),
    `import { defineConfig, sprite } from "polymer-sprites";
export default defineConfig({ sass: false, components: "src/Icon.tsx", sprites: [sprite("iconify:mdi/* => out/ui.svg", { usedIn: ["src/**"] })] });\n`,
  );
  const cold = () => {
    for (const path of ["out", ".polymer-cache", "src/Icon.tsx"])
      rmSync(join(root, path), { recursive: true, force: true });
    const timing = timeNode([POLYMER, "build"], root);
    return { ...timing, sheet: readFileSync(join(root, "out/ui.svg"), "utf8") };
  };
  // The config is loaded once first, as it would have been in any real project.
  cold();
  return cold;
}

export async function run(_names, rounds) {
  const { node, few, many } = race(
    { node: () => timeNode(["-e", "0"]), few: application(2000), many: application(20_000) },
    rounds,
  );
  const symbols = ({ sheet }) => sheet.split("<symbol ").length - 1;
  const row = (files, one) => [
    digits(files),
    symbols(one),
    digits(one.sheet.length),
    one.seconds.toFixed(2),
    one.memory.toFixed(0),
  ];
  printTable("Icons in use", [
    ["Files", "Symbols", "Bytes", "Cold, seconds", "Peak MB"],
    row(2000, few),
    row(20_000, many),
  ]);
  printTable("Icons in use: aims", [
    AIMS_HEAD,
    aim("Cold build against `node -e 0`, 2,000 files", few.seconds / node.seconds, 20),
    aim("Time for ten times the files", many.seconds / few.seconds, 10),
    aim("Symbols more or fewer than the 20 in use", Math.abs(symbols(few) - USED.length), 0, ""),
  ]);
}

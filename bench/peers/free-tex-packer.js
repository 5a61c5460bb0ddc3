// Usage: node free-tex-packer.js SOURCES OUT
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { packAsync } from "free-tex-packer-core";

const [sources, out] = process.argv.slice(2);
const images = readdirSync(sources).map((path) => ({ path, contents: readFileSync(join(sources, path)) }));
// Its padding is on every side, so this leaves the same gaps as Polymer's defaults.
const options = {
  packer: "OptimalPacker",
  packerMethod: "Automatic",
  width: 4096,
  height: 4096,
  padding: 1,
  extrude: 1,
};
for (const { name, buffer } of await packAsync(images, options)) writeFileSync(join(out, name), buffer);

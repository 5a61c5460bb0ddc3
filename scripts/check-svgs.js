// Usage: node scripts/check-svgs.js [FOLDER…]
// Compares every SVG, drawn from a sprite, with Chromium's rendering of the file itself. By default: the four benchmark sets.
import { readdirSync } from "node:fs";
import { copySet, SVG_SETS } from "../bench/sets.js";
import { closeBrowser } from "../test/support/browser.js";
import { alteredSvgs } from "../test/support/fidelity.js";
import { installed, project } from "../test/support/project.js";

const USE = ["inline", "external", "data"];
const DEFAULTS = [
  [installed("flag-icons/flags/4x3"), [...USE, "view", "background"]],
  [installed("material-icon-theme/icons"), USE],
  [installed("bootstrap-icons/icons"), USE],
  [SVG_SETS["editor SVGs"], USE],
];

const folders = process.argv.slice(2);
for (const [folder, ways] of folders.length > 0 ? folders.map((one) => [one, USE]) : DEFAULTS) {
  const site = project();
  const { length } = readdirSync(copySet(folder, site.path("icons")));
  const altered = await alteredSvgs(site, "icons", ways);
  console.log([`${folder}: ${length} icons, ${altered.length} altered (${ways.join(", ")})`, ...altered].join("\n  "));
  if (altered.length > 0) process.exitCode = 1;
}
await closeBrowser();

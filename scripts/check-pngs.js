// Usage: node scripts/check-pngs.js FOLDER
// Packs the folder's PNGs, and compares each one in the sheet with Chromium's rendering of the file itself.
import { closeBrowser } from "../test/support/browser.js";
import { rasterDifferences } from "../test/support/fidelity.js";
import { project } from "../test/support/project.js";

/** Of 255. Decoders round 16-bit samples and colour conversions differently. */
const ROUNDING = 2;

const site = project();
site.copy(process.argv[2], "images");
const differences = await rasterDifferences(site, "images").finally(closeBrowser);
const failures = differences.filter(({ most }) => most > ROUNDING);
for (const { file, most } of failures) console.log(`${file} differs by up to ${most} levels`);
console.log(`${differences.length - failures.length} passed, ${failures.length} failed`);
process.exitCode = failures.length > 0 ? 1 : 0;

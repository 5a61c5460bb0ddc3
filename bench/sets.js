import { cpSync, existsSync, mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const BENCH = fileURLToPath(new URL(".", import.meta.url));
const installed = (path) => join(BENCH, "node_modules", path);

export const RASTER_SETS = {
  flags: installed("famfamfam-flags/dist/png"),
  silk: "/usr/share/icons/silk/16x16",
  coins: installed("cryptocurrency-icons/32/color"),
  emoji: installed("emoji-datasource-google/img/google/64"),
};

export const SVG_SETS = {
  "flag SVGs": installed("flag-icons/flags/4x3"),
  "file SVGs": installed("material-icon-theme/icons"),
  "glyph SVGs": installed("bootstrap-icons/icons"),
};

/** Copies a set's images to `to`, where a benchmark may edit them. */
export function copySet(from, to) {
  if (!existsSync(from)) throw new Error(`${from} is missing. See docs/benchmarks.md for what to install.`);
  mkdirSync(to, { recursive: true });
  for (const file of readdirSync(from).filter((name) => /\.(png|svg)$/.test(name))) {
    cpSync(join(from, file), join(to, file), { dereference: true });
  }
  return to;
}

import { existsSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";

const CONFIG_NAMES: string[] = [
  ...["ts", "mts", "js", "mjs"].map((end) => `sprites.config.${end}`),
  ".polymer",
  "polymer.rb",
];

export function configIn(folder: string): string | undefined {
  return CONFIG_NAMES.map((name) => join(folder, name)).find(
    (file) => existsSync(file) && !statSync(file).isDirectory(),
  );
}

/** The nearest config file from `start` upward. */
export function searchConfig(start: string): string | undefined {
  for (let folder = resolve(start); ; folder = dirname(folder)) {
    const file = configIn(folder);
    if (file || dirname(folder) === folder) return file;
  }
}

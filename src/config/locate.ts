import { dirname, join, resolve } from "node:path";
import { kindOf } from "../support/files.js";
import type { ConfigFormat } from "./extension.js";

export function configIn(folder: string, formats: ConfigFormat[]): string | undefined {
  return formats
    .flatMap(({ names }) => names.map((name) => join(folder, name)))
    .find((file) => kindOf(file) === "file");
}

/** The nearest config file from `start` upward. */
export function searchConfig(start: string, formats: ConfigFormat[]): string | undefined {
  for (let folder = resolve(start); ; folder = dirname(folder)) {
    const file = configIn(folder, formats);
    if (file || dirname(folder) === folder) return file;
  }
}

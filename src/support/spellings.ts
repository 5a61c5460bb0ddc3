import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { clashKey } from "./paths.js";

/** How names are spelt on a disk that ignores case. Each folder is listed once. */
export class Spellings {
  readonly #listings = new Map<string, string[]>();

  /** The name that this entry of an absolute folder has on disk. `name` itself if that is it, or if nothing is there. */
  of(folder: string, name: string): string {
    const other = name === name.toLowerCase() ? name.toUpperCase() : name.toLowerCase();
    // Where case counts, this spares the listing.
    if (other === name || !existsSync(join(folder, other)) || !existsSync(join(folder, name))) return name;
    const key = clashKey(name);
    const alike = this.#list(folder).filter((one) => clashKey(one) === key);
    // macOS may store an accent apart from its letter, which is no other spelling.
    return alike.length === 1 && alike[0].normalize("NFC") !== name.normalize("NFC") ? alike[0] : name;
  }

  #list(folder: string): string[] {
    try {
      if (!this.#listings.has(folder)) this.#listings.set(folder, readdirSync(folder));
    } catch {
      this.#listings.set(folder, []);
    }
    return this.#listings.get(folder) as string[];
  }
}

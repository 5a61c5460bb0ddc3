import { PolymerError } from "../errors.js";
import { sumOf } from "../support/order.js";
import { count } from "../support/words.js";
import type { Records } from "./records.js";

export interface Pruned {
  /** How many maps were removed, and their sheets' bytes. */
  removed: number;
  freed: number;
  /** How many are left, and their sheets' bytes. */
  kept: number;
  bytes: number;
}

/** After this long, parts with no record are from a build that died, not from one that is under way. */
const ABANDONED_MS = 3_600_000;

/** Removes maps last used more than `age` ms ago, and then the least recently used until the rest fit in `size`. */
export async function prune(records: Records, age: number, size: number): Promise<Pruned> {
  const now = Date.now();
  const gone = new Set<string>();
  let [removed, freed] = [0, 0];
  // Where a list is cut, each removal lets more into it.
  for (;;) {
    const { maps, isCut } = await records.list();
    const before = gone.size;
    let [kept, bytes] = [maps.filter(({ isWhole }) => isWhole).length, sumOf(maps, (map) => map.bytes)];
    for (const map of maps.toSorted((a, b) => a.used - b.used)) {
      if (map.isWhole ? now - map.used < age && bytes <= size : now - map.used < ABANDONED_MS) continue;
      await records.remove(map);
      gone.add(map.keys[0]);
      if (map.isWhole) [removed, freed, kept, bytes] = [removed + 1, freed + map.bytes, kept - 1, bytes - map.bytes];
    }
    if (!isCut) return { removed, freed, kept, bytes };
    if (gone.size === before)
      throw new PolymerError(
        "limit",
        `prune() removed ${count(removed, "map")}, and cannot see them all: the storage's driver lists only its first keys. ` +
          "Use a driver that lists every key, or have the storage expire old objects by itself.",
      );
  }
}

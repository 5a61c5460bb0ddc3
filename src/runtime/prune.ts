import { PolymerError } from "../errors.js";
import { sumOf } from "../support/order.js";
import { count } from "../support/words.js";
import type { Records } from "./records.js";

export interface Pruned {
  /** How many runtime maps were removed, and their sheets' bytes. */
  removed: number;
  freed: number;
  /** How many are left, and their sheets' bytes. */
  kept: number;
  bytes: number;
}

/** After this long, parts with no record are from a build that died, not from one that is under way. */
const ABANDONED_MS = 3_600_000;

/** Removes runtime maps unused for `age` ms, and then the least recently used until the rest fit in `size`. */
export async function prune(records: Records, age: number, size: number): Promise<Pruned> {
  const now = Date.now();
  const gone = new Set<string>();
  let removed = 0;
  let freed = 0;
  // A store may list only its first keys. Removing some brings others into the list, so it is read again.
  for (;;) {
    const { maps, isCut } = await records.list();
    const before = gone.size;
    let kept = maps.filter(({ isWhole }) => isWhole).length;
    let bytes = sumOf(maps, (map) => map.bytes);
    for (const map of maps.toSorted((a, b) => a.used - b.used)) {
      const idle = now - map.used;
      const mayStay = map.isWhole ? idle < age && bytes <= size : idle < ABANDONED_MS;
      if (mayStay) continue;
      await records.remove(map);
      gone.add(map.keys[0]);
      if (!map.isWhole) continue;
      removed++;
      kept--;
      freed += map.bytes;
      bytes -= map.bytes;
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

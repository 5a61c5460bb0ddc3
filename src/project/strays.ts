import { readdirSync } from "node:fs";
import { posix, resolve } from "node:path";
import { sheetsOfTarget } from "../compile/sheet-names.js";
import { hasSignature } from "../compile/signature.js";
import type { Plan } from "../sources/plan.js";
import { kindOf, readIfThere } from "../support/files.js";
import { clashKey, joinPaths } from "../support/paths.js";
import { listSome } from "../support/words.js";

/**
 * A note on old hashed sheets that no cache lists, as after a merge. They are not deleted, since a site may keep them
 * for pages that browsers have cached.
 */
export function strayNotes(root: string, plans: Plan[], outputs: string[]): string[] {
  const current = new Set(outputs.map(clashKey));
  const strays = plans.flatMap(({ target }) => {
    const folder = posix.dirname(target ?? "");
    if (!target?.includes(":hash") || kindOf(resolve(root, folder)) !== "folder") return [];
    const isSheet = sheetsOfTarget(target);
    return readdirSync(resolve(root, folder))
      .map((name) => joinPaths(folder, name))
      .filter(
        (path) => isSheet.test(path) && !current.has(clashKey(path)) && hasSignature(readIfThere(resolve(root, path))),
      );
  });
  if (strays.length === 0) return [];
  return [
    `These sheets are from another build, and this one does not use them: ${listSome(strays.toSorted(), 12)}. Delete them if nothing else does.`,
  ];
}

import { posix, resolve } from "node:path";
import type { KitRule } from "../../config/kit.js";
import { PolymerError } from "../../errors.js";
import type { Source } from "../../model.js";
import { findFiles, type Search } from "../../sources/find.js";
import { nameSources } from "../../sources/names.js";
import { clashKey, fileName, forwardSlashes } from "../../support/paths.js";

export interface KitPlan extends KitRule {
  folders: { name: string; sources: Source[] }[];
}

/** Each folder of SVGs becomes one pair of sprites. Folders of one name are told apart as `D~1`, `D~2`. */
export function planKit(rule: KitRule, search: Search): KitPlan {
  const { patterns, settings } = rule;
  const refusals = patterns.filter((pattern) => pattern.startsWith("!"));
  const found = patterns
    .filter((pattern) => !pattern.startsWith("!"))
    .flatMap((pattern) => {
      const groups = [...findFiles([pattern, ...refusals], search).groups]
        .map(([name, paths]) => ({ name, paths: paths.filter((path) => /\.svg$/i.test(path)) }))
        .filter(({ paths }) => paths.length > 0);
      if (groups.length === 0)
        throw new PolymerError("source", `"${pattern}" has no SVG files, and an icon kit is made of those.`);
      return groups.map(({ name, paths }) => ({
        paths,
        name: name || fileName(forwardSlashes(resolve(search.root, posix.dirname(paths[0])))),
      }));
    });

  const folders = found.map((folder) => {
    const namesakes = found.filter(({ name }) => clashKey(name) === clashKey(folder.name));
    const name = namesakes.length > 1 ? `${folder.name}~${namesakes.indexOf(folder) + 1}` : folder.name;
    const own = posix.join(settings.out, name);
    if (folder.paths.some((path) => clashKey(posix.dirname(path)) === clashKey(own))) {
      throw new PolymerError(
        "config",
        `The icon kit would write into ${own}, which holds its sources. Choose another output folder.`,
      );
    }
    return {
      name,
      sources: nameSources(
        name,
        folder.paths.map((path) => ({ path })),
        { states: settings.pseudo, densities: false },
      ),
    };
  });
  return { ...rule, folders };
}

import { posix, resolve } from "node:path";
import { optionsFor } from "../../kinds/plain.js";
import { PolymerError } from "../../errors.js";
import type { OutputContext } from "../../outputs/output.js";
import { type Plan, planSprite } from "../../sources/plan.js";
import type { FoundFile } from "../../sources/provider.js";
import { clashKey, fileName, forwardSlashes, joinPaths } from "../../support/paths.js";
import type { KitRule } from "./kit-options.js";

/** Each folder of SVGs becomes one gapless sprite. Folders of one name are told apart as `D~1`, `D~2`. */
export async function kitFolders({ patterns, settings }: KitRule, context: OutputContext): Promise<Plan[]> {
  const refusals = patterns.filter((pattern) => pattern.startsWith("!"));
  const folders: { name: string; files: FoundFile[] }[] = [];
  for (const pattern of patterns.filter((one) => !one.startsWith("!"))) {
    const before = folders.length;
    for (const [name, all] of await context.findSources([pattern, ...refusals])) {
      const files = all.filter(({ path }) => /\.svg$/i.test(path));
      if (files.length === 0) continue;
      folders.push({
        files,
        name: name || fileName(forwardSlashes(resolve(context.root, posix.dirname(files[0].path)))),
      });
    }
    if (folders.length === before)
      throw new PolymerError("source", `"${pattern}" has no SVG files, and an icon kit is made of those.`);
  }

  const options = optionsFor("svg", {
    padding: 0,
    prefix: "",
    states: settings.pseudo,
    svg: { as: "sheet", svgo: false, external: false },
  });
  return folders.map((folder) => {
    const namesakes = folders.filter(({ name }) => clashKey(name) === clashKey(folder.name));
    const name = namesakes.length > 1 ? `${folder.name}~${namesakes.indexOf(folder) + 1}` : folder.name;
    const own = joinPaths(settings.out, name);
    if (folder.files.some(({ path }) => clashKey(posix.dirname(path)) === clashKey(own))) {
      throw new PolymerError(
        "config",
        `The icon kit would write into ${own}, which holds its sources. Choose another output folder.`,
      );
    }
    return planSprite(name, folder.files, options, joinPaths(own, `${name}.svg`));
  });
}

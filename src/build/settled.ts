import { type Project, sourcePatterns } from "../config/project.js";
import { walk } from "../sources/walk.js";
import { isPlainData, valueHash } from "../support/hash.js";
import { toolVersions } from "../support/installation.js";
import { templatesOf } from "./outputs.js";

/** Names a project's state, given the paths of its outputs. */
export type StateOf = (outputs: string[]) => string | undefined;

/**
 * The state of a project but for its files' contents: the config, and what is in its source folders right now.
 * While that stays the same and no file's stamp moves, a build has nothing to plan or emit. There is no state
 * when the outputs depend on more, as they do on a function, which may read anything.
 */
export function captureState(project: Project): StateOf {
  const { root, rules, kits, outputs: texts } = project;
  const settings = [rules.map((rule) => ({ ...rule, overrides: [...rule.overrides] })), kits, texts];
  if (project.cache === false || !isPlainData(settings) || templatesOf(project).length > 0) return () => undefined;
  const entries = sourcePatterns(project).flatMap((pattern) => walk(root, pattern));

  return (outputs) => {
    const isOutput = new Set(outputs);
    let listing = "";
    for (const { path, kind } of entries)
      if (!isOutput.has(path)) listing += `/${path}${kind === "file" ? "" : `/${kind}.`}\n`;
    // Whether a file with no extension is a source depends on its content, of which there may be no stamp.
    if (/\/[^./\n]+\n/.test(listing)) return undefined;
    // The root counts, for relative URLs that leave the project and come back into it.
    return valueHash([toolVersions(), root, settings, listing]);
  };
}

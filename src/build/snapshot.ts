import { resolve, sep } from "node:path";
import { type Project, sourcePatterns } from "../config/project.js";
import { mayBeImage } from "../sources/find.js";
import { walk } from "../sources/walk.js";
import { versionFiles } from "../support/installation.js";
import { stampOf } from "../support/stamps.js";
import type { Build } from "./build.js";
import { templatesOf } from "./outputs.js";
import { asUnchanged, type Report } from "./report.js";
import { configText, keepSnapshot } from "./up-to-date.js";

export function snapshotName({ configFiles, root, id }: Project): string {
  return configFiles[0] ?? resolve(root, id);
}

/**
 * Stamps all that a build will read, before it reads any, so that an edit during the build is seen by the next one.
 * The function that it returns adds what was written, and keeps the snapshot.
 */
export function startSnapshot(project: Project): (build: Build, report: Report) => void {
  const { root } = project;
  const config = configText(project.given);
  // After an upgrade, a process that started before it is still running the old code.
  const isCurrent = stampOf(versionFiles(), performance.timeOrigin) !== undefined;
  if (config === undefined || project.cache === false || !isCurrent) return () => undefined;
  const now = Date.now();
  const inputs = [...versionFiles(), ...templatesOf(project).map((path) => resolve(root, path))];
  for (const pattern of sourcePatterns(project)) {
    // A folder's stamp moves when a name in it comes or goes. A link may come to lead to anything.
    const folder = resolve(root, pattern.folder);
    const start = pattern.folder === "" ? 0 : pattern.folder.length + 1;
    inputs.push(folder);
    for (const { path, kind } of walk(root, pattern))
      if (kind !== "file" || mayBeImage(path)) inputs.push(folder + sep + path.slice(start));
  }
  const inputStamp = stampOf(inputs, now);

  return (build, report) => {
    if (inputStamp === undefined) return;
    const outputs = [...build.files.outputs, build.indexFile()].map(([path, hash]): [string, string] => [
      resolve(root, path),
      hash,
    ]);
    keepSnapshot(snapshotName(project), {
      config,
      fast: build.isFast,
      inputs,
      inputStamp,
      outputs,
      report: asUnchanged(report),
    });
  };
}

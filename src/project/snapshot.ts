import { resolve } from "node:path";
import type { ResolvedConfig } from "../config/resolve.js";
import { versionFiles } from "../support/installation.js";
import { stampOf } from "../support/stamps.js";
import type { Build } from "./build.js";
import { asUnchanged, type Report } from "./report.js";
import { configText, keepSnapshot } from "./up-to-date.js";

export function snapshotName({ files, root, id }: ResolvedConfig): string {
  return files[0] ?? resolve(root, id);
}

/** Notes all that a whole build read and wrote. Each input has the stamp from before it was read. */
export function takeSnapshot({ config, dependencies, cache, store, writer }: Build, report: Report): void {
  const text = configText(config.given);
  // After an upgrade, a process that started before it is still running the old code.
  const isCurrent = stampOf(versionFiles(), performance.timeOrigin) !== undefined;
  if (text === undefined || config.settings.cache === false || !isCurrent) return;
  for (const file of versionFiles()) dependencies.look(file);
  const { paths: inputs, stamp: inputStamp } = dependencies.stamped();
  if (inputStamp === undefined) return;
  keepSnapshot(snapshotName(config), {
    config: text,
    fast: cache.hasFastResults,
    inputs,
    inputStamp,
    outputs: [...writer.outputs, store.indexFile()].map(([path, hash]) => [resolve(config.root, path), hash]),
    report: asUnchanged(report),
  });
}

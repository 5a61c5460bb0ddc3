import { type ConfigSource, loadProject } from "../config/load.js";
import type { Project } from "../config/project.js";
import { Build, type Progress } from "./build.js";
import { type Run, runPipeline } from "./pipeline.js";
import type { Report } from "./report.js";
import { snapshotName, startSnapshot } from "./snapshot.js";
import { upToDateReport } from "./up-to-date.js";

export interface BondOptions extends ConfigSource {
  /** Build only the sprites with these names. */
  sprites?: string[];
  /** Ignore the cache. */
  force?: boolean;
  /** Skip optimising. A later full build does not take the result for its own. */
  fast?: boolean;
  /** Write nothing, and list in `stale` what a build would change. */
  check?: boolean;
  onProgress?(progress: Progress): void;
}

/** Paths are relative to `root`, the config's folder. */
export interface BondResult extends Report {
  root: string;
  written: string[];
  removed: string[];
  /** For a check: the files that a build would write or remove. */
  stale: string[];
}

export async function bond(options: BondOptions = {}): Promise<BondResult> {
  const project = await loadProject(options);
  const { sprites, force, fast, check, onProgress } = options;
  const isWhole = !sprites?.length;
  const report = isWhole && !force && (await upToDateReport(snapshotName(project), project.given, Boolean(fast)));
  if (report) return resultOf(project, { report, written: [], removed: [] }, check);
  const onCommit = isWhole && !check ? startSnapshot(project) : undefined;
  const build = new Build(project, { force, fast, onProgress });
  return resultOf(project, await runPipeline(project, build, { sprites, check, onCommit }), check);
}

export function resultOf(
  { root }: Project,
  { report, written, removed }: Pick<Run, "report" | "written" | "removed">,
  check?: boolean,
): BondResult {
  const changes = check
    ? { written: [], removed: [], stale: [...written, ...removed] }
    : { written, removed, stale: [] };
  return { root, ...report, ...changes };
}

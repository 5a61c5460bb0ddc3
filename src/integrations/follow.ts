import type { BondResult, OpenProject, Watching, WatchOptions } from "../index.js";

export interface Following extends Watching {
  /** Of the last build, if it failed. */
  readonly fault: Error | undefined;
  readonly warnings: string[];
}

export interface News extends Pick<BondResult, "sprites" | "written" | "removed"> {
  /** The warnings that the previous build did not have. */
  warnings: string[];
  fault?: Error;
}

/** Watches a project for a bundler. `onNews` hears of each build that changes a file, or what there is to say. */
export async function follow(
  project: OpenProject,
  onNews: (news: News) => void,
  { quickFirst }: Pick<WatchOptions, "quickFirst"> = {},
): Promise<Following> {
  const state: { fault: Error | undefined; warnings: string[] } = { fault: undefined, warnings: [] };
  const watching = await project.watch({
    quickFirst,
    onBuild({ sprites, written, removed, warnings }) {
      const fresh = warnings.filter((warning) => !state.warnings.includes(warning));
      const isNews =
        state.fault || written.length + removed.length + fresh.length > 0 || warnings.length < state.warnings.length;
      Object.assign(state, { fault: undefined, warnings });
      if (isNews) onNews({ sprites, written, removed, warnings: fresh });
    },
    onError(fault) {
      const isNews = fault.message !== state.fault?.message;
      state.fault = fault;
      if (isNews) onNews({ sprites: [], written: [], removed: [], warnings: [], fault });
    },
  });
  return Object.assign(state, watching);
}

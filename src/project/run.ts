import { notesOn } from "../compile/notes.js";
import type { Build } from "./build.js";
import { type BuildResult, type Report, reportOf } from "./report.js";
import { strayNotes } from "./strays.js";

/** Plan, compile, emit, commit. Nothing is written until every sprite and every text has been made. */
export async function runBuild(build: Build, check: boolean): Promise<{ result: BuildResult; lasting: Report }> {
  const { plans, notes } = await build.plan();
  const sprites = await build.sprites(plans);
  const reported = await build.emit(sprites);
  const changes = build.changes();
  if (!check) await build.commit(changes, sprites);

  const { root } = build.config;
  const { written, removed } = changes;
  const lasting = reportOf(sprites, reported, { warnings: [...build.warnings], notes }, check ? written : undefined);
  if (check)
    return { lasting, result: { root, ...lasting, written: [], removed: [], stale: [...written, ...removed] } };
  // Warnings and notes that concern only this build stay out of the lasting report, which later builds may repeat.
  const built = sprites.filter(({ status }) => status === "built");
  const builtPlans = plans.filter((plan) => built.some(({ name }) => name === plan.name));
  const strays = strayNotes(
    root,
    builtPlans,
    build.writer.outputs.map(([path]) => path),
  );
  const news = {
    warnings: [...lasting.warnings, ...changes.warnings],
    notes: [...lasting.notes, ...changes.notes, ...strays, ...notesOn(built)],
  };
  return { lasting, result: { root, ...lasting, ...news, written, removed, stale: [] } };
}

import { readdirSync } from "node:fs";
import { posix, resolve } from "node:path";
import type { Project } from "../config/project.js";
import { allOrEveryError, PolymerError } from "../errors.js";
import type { Search } from "../sources/find.js";
import { isMarked, sheetsOfTarget } from "../sources/mark.js";
import { kindOf } from "../sources/pattern.js";
import { planSprites } from "../sources/plan.js";
import type { Plan } from "../sources/rule.js";
import { projectPath } from "../support/paths.js";
import { didYouMean, listSome } from "../support/words.js";
import { announcer } from "./announce.js";
import type { Build } from "./build.js";
import { type KitPlan, planKit } from "./kit/folders.js";
import type { KitReport } from "./kit/kit.js";
import type { Changes } from "./ledger.js";
import { notesOn } from "./notes.js";
import { emitOutputs, type Rebase, templatesOf } from "./outputs.js";
import { type Report, spriteReport } from "./report.js";
import { type BuiltSprite, buildSprite, spriteAsItStands } from "./sprite.js";

export interface RunOptions {
  /** Build only these. */
  sprites?: string[];
  /** Work out the changes, and make none. */
  check?: boolean;
  rebase?: Rebase;
  /** Called after the commit, with what a build that had nothing to do would also say. */
  onCommit?(build: Build, report: Report): void;
}

export interface Run extends Changes {
  built: BuiltSprite[];
  report: Report;
}

/** Plan, draw, emit, commit. Nothing is written until every sprite and every text has been made. */
export async function runPipeline(project: Project, build: Build, options: RunOptions = {}): Promise<Run> {
  const search = searchOf(project, build);
  const { plans, notes } = planSprites(project.rules, search);
  const kitPlans = project.kits.map((kit) => planKit(kit, search));
  const chosen = choose(plans, options.sprites);
  const isPartial = Boolean(options.sprites?.length);

  const drawn = await allOrEveryError(
    plans.map((plan) => (chosen.has(plan) ? buildSprite(plan, build) : leaveAlone(plan, build))),
  );
  const built = drawn.filter((one) => one !== undefined);
  const kits = await buildKits(kitPlans, build, isPartial);
  if (isPartial) build.sources.keepOthers();

  for (const file of await emitOutputs(project, built, build, options.rebase)) build.files.add(file);

  const changes = build.changes(inputsOf(project, [...plans, ...kitPlans.flatMap(({ folders }) => folders)]));
  const looked = [...built, ...kits].filter(({ status }) => status !== "skipped");
  const report = {
    sprites: built.map((one) => spriteReport(one, options.check ? changes.written : undefined)),
    kits,
    warnings: [...new Set([...search.warnings, ...looked.flatMap(({ warnings }) => warnings)])],
    notes: [...notes, ...kits.flatMap((kit) => kit.notes)],
  };
  if (!options.check) {
    const hook = project.onSpriteSaved;
    await build.commit(
      changes,
      hook &&
        announcer(
          hook,
          built.map(({ sprite }) => sprite),
          project.root,
        ),
    );
    options.onCommit?.(build, report);
  }
  const fresh = built.filter(({ status }) => status === "built" && !options.check);
  const news = notesOn(fresh.map(({ plan, remarks }) => ({ name: plan.name, ...remarks })));
  return { ...changes, built, report: { ...report, notes: [...report.notes, ...news] } };
}

async function buildKits(plans: KitPlan[], build: Build, skip: boolean): Promise<KitReport[]> {
  const reports: KitReport[] = [];
  for (const plan of plans) {
    const report = await (await import("./kit/kit.js")).buildKit(plan, build, skip);
    if (report) reports.push(report);
  }
  return reports;
}

/** Every file of the user's that the build reads. */
function inputsOf(project: Project, plans: Pick<Plan, "sources">[]): string[] {
  const sources = plans.flatMap((plan) => plan.sources.flatMap(({ files }) => files.map(({ path }) => path)));
  return [...sources, ...project.configFiles.map((file) => projectPath(project.root, file)), ...templatesOf(project)];
}

/** A file is ours if the cache says so, or if it has a sheet's name and carries the mark. */
function searchOf({ root, rules }: Project, build: Build): Search {
  const targets = rules.flatMap(({ target }) => (target === null ? [] : sheetsOfTarget(target)));
  return {
    root,
    warnings: new Set(),
    isOurs: (path) =>
      build.files.wrote(path) || (targets.some((target) => target.test(path)) && isMarked(resolve(root, path))),
  };
}

function choose(plans: Plan[], names: string[] = []): Set<Plan> {
  const known = plans.map(({ name }) => name);
  const wanted = names.map((name) => name.normalize("NFC"));
  const unknown = wanted.find((name) => !known.includes(name));
  if (unknown !== undefined) {
    throw new PolymerError(
      "config",
      `There is no sprite named "${unknown}".${didYouMean(unknown, known)} The sprites are: ${listSome(known, 20)}.`,
    );
  }
  return new Set(wanted.length === 0 ? plans : plans.filter(({ name }) => wanted.includes(name)));
}

/**
 * A sprite that was not asked for keeps its sheets and its place in the stylesheets. If it has sheets and the
 * cache has lost their frames, only building it can keep the two in step.
 */
async function leaveAlone(plan: Plan, build: Build): Promise<BuiltSprite | undefined> {
  return spriteAsItStands(plan, build) ?? (hasSheets(plan, build.root) ? buildSprite(plan, build) : undefined);
}

function hasSheets({ target }: Plan, root: string): boolean {
  if (target === null) return true;
  const folder = posix.dirname(target);
  const isSheet = sheetsOfTarget(target);
  return (
    kindOf(resolve(root, folder)) === "folder" &&
    readdirSync(resolve(root, folder)).some((name) => isSheet.test(posix.join(folder, name)))
  );
}

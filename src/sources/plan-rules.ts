import type { Options } from "../config/options.js";
import type { Rule } from "../config/rules.js";
import { inLanes } from "../support/limiter.js";
import { maxSizeWarnings } from "../config/sheet-options.js";
import { mapOrEveryError, PolymerError, throwAll } from "../errors.js";
import { once } from "../support/once.js";
import { groupBy } from "../support/order.js";
import { clashKey } from "../support/paths.js";
import { nameOf } from "./names.js";
import { checkNamesUsed, checkOverridesUsed, fillName, type Offer, type Plan, planSprite } from "./plan.js";
import type { Found, FoundFile, SourceContext } from "./provider.js";
import { type Application, readApplication, type Text } from "./usage/application.js";
import { missingWarnings } from "./usage/missing.js";
import { Selection } from "./usage/select.js";

interface Planned {
  rule: Rule;
  plan: Plan;
  /** The names of the sources that `usedIn` has left out. */
  unused: string[];
  selection?: Selection;
}

/** Whether a source is built, and why. */
export interface Verdict {
  sprite: string;
  source: string;
  isKept: boolean;
  reason: string;
}

/** The sources of a sprite that are not built, and that types offer all the same. */
export interface Unused {
  sprite: string;
  options: Options;
  names: string[];
}

export interface Plans {
  plans: Plan[];
  unused: Unused[];
  notes: string[];
  verdicts(): Verdict[];
}

/** Which files make which sprites. Every clash is found here, before any image is read. `components` are the config's. */
export async function planRules(
  rules: Rule[],
  find: (patterns: string[]) => Promise<Found>,
  context: SourceContext,
  components: string[] = [],
): Promise<Plans> {
  const planned: Planned[] = [];
  const notes: string[] = [];
  const errors: PolymerError[] = [];
  const applications = new Map<string, Promise<Application>>();
  const found: [Rule, Found][] = [];
  await inLanes(rules, 1, errors, async (rule) => void found.push([rule, await filesOf(rule, find)]));
  // An SVG often holds its own name, as a class or an id, and that is no use of it.
  const sources = once(() => new Set(found.flatMap(([, all]) => [...all.values()].flat()).map(({ path }) => path)));
  await inLanes(found, 1, errors, async ([rule, groups]) => {
    const { usedIn } = rule.options;
    const key = JSON.stringify(usedIn);
    if (usedIn && !applications.has(key))
      applications.set(key, readApplication(usedIn, sources(), components, context));
    const application = await applications.get(key);
    for (const [group, files] of groups) {
      if (files.length > 0) planned.push(planOne(rule, rule.name ?? group, files, application));
      else if (!found.some(([, other]) => other.get(group)?.length))
        notes.push(`Skipped "${group}": its folder has no images that ${rule.label} matches.`);
    }
  });
  throwAll(errors);
  notes.push(...planned.flatMap(({ selection }) => selection?.remarks.notes ?? []));
  const texts = (await Promise.all(applications.values())).flatMap((application) => application.texts);
  for (const warning of usageWarnings(planned, texts)) context.warn(warning);

  // Rules that take an option from the top of the config share its value, and each name need fit only one of them.
  const offerOf = (one: Planned): Offer => [one.plan.name, namesOf(one)];
  for (const sharers of groupBy(planned, ({ rule }) => rule.options.overrides ?? rule).values())
    checkOverridesUsed(sharers[0].plan.options, sharers.map(offerOf));
  for (const [keep, sharers] of groupBy(planned, ({ rule }) => rule.options.keep))
    if (keep.length > 0) checkNamesUsed("keep", keep, sharers.map(offerOf));
  checkDistinct(planned);
  for (const { plan } of planned) maxSizeWarnings(plan.name, plan.options).forEach((one) => context.warn(one));
  return {
    plans: planned.flatMap(({ plan }) => (plan.sources.length > 0 ? plan : [])),
    unused: planned.flatMap(({ plan: { name, options }, unused }) =>
      unused.length > 0 ? { sprite: name, options, names: unused } : [],
    ),
    notes,
    verdicts: () => planned.flatMap(verdictsOf),
  };
}

function namesOf({ plan, unused }: Planned): string[] {
  return plan.sources.map(({ name }) => name).concat(unused);
}

function usageWarnings(planned: Planned[], texts: Text[]): string[] {
  const ofOneKind = [...groupBy(planned, ({ rule }) => rule.options.kind).values()].flatMap((some) => {
    const missing = some.flatMap(({ selection }) => selection?.missing ?? []);
    return missing.length > 0 ? missingWarnings(missing, some.flatMap(namesOf), texts) : [];
  });
  return [...planned.flatMap(({ selection }) => selection?.remarks.warnings ?? []), ...ofOneKind];
}

function verdictsOf(one: Planned): Verdict[] {
  const { plan, selection } = one;
  return namesOf(one).map((source) => {
    const reason = selection?.reasonFor(source) ?? "its rule has no `usedIn`";
    return { sprite: plan.name, source, isKept: selection?.has(source) ?? true, reason };
  });
}

/** Sources are chosen before they are compared, so two sets may share a name for as long as it is not used. */
function planOne(rule: Rule, sprite: string, files: FoundFile[], application: Application | undefined): Planned {
  const { options, target } = rule;
  if (!application) {
    const listed = files.filter(({ isUnlisted }) => !isUnlisted);
    return { rule, plan: planSprite(sprite, listed.length > 0 ? listed : files, options, target), unused: [] };
  }
  const candidates = files.map((file) => ({
    name: nameOf(sprite, file, options).name,
    path: file.path,
    isFromSet: file.isFromSet,
  }));
  const filled = { ...options, prefix: fillName(options.prefix, sprite) };
  const selection = new Selection(sprite, candidates, application, filled);
  const isUsed = (at: number): boolean => selection.has(candidates[at].name);
  const unused = candidates.filter((_, at) => !isUsed(at) && !files[at].isUnlisted).map(({ name }) => name);
  const chosen = files.filter((_, at) => isUsed(at));
  return { rule, plan: planSprite(sprite, chosen, options, target), unused: [...new Set(unused)], selection };
}

/** A rule's files, with those of its parallel folders for other densities. */
async function filesOf({ patterns, options }: Rule, find: (patterns: string[]) => Promise<Found>): Promise<Found> {
  const groups = await find(patterns);
  for (const { density, patterns: parallel } of options.densitySources) {
    for (const [group, files] of await find(parallel)) {
      const denser = new Set(files.map(({ path }) => path));
      const others = (groups.get(group) ?? []).filter((file) => file.density || !denser.has(file.path));
      groups.set(group, [...others, ...files.map((file): FoundFile => ({ ...file, density }))]);
    }
  }
  return groups;
}

function checkDistinct(planned: Planned[]): void {
  const sources = new Set(
    planned.flatMap(({ plan }) => plan.sources.flatMap(({ files }) => files.map(({ path }) => clashKey(path)))),
  );
  const names = new Map<string, Rule>();
  const targets = new Map<string, Planned>();
  mapOrEveryError(planned, (one) => {
    const {
      rule,
      plan: { name, target },
    } = one;
    const key = target ? clashKey(target) : undefined;
    const other = key === undefined ? undefined : targets.get(key);
    if (other) {
      const twin = other.plan.target === target ? "" : `, which is ${other.plan.target} where case does not count`;
      throw new PolymerError(
        "config",
        `${other.rule.label} and ${rule.label} both write ${target}${twin}. Give each sprite its own target.`,
      );
    }
    if (names.has(name)) {
      throw new PolymerError(
        "config",
        `${names.get(name)?.label} and ${rule.label} both make a sprite named "${name}". Set \`name\` on one of them.`,
      );
    }
    if (key !== undefined && sources.has(key)) throw targetIsSource(target as string);
    names.set(name, rule);
    if (key !== undefined) targets.set(key, one);
  });
}

export function targetIsSource(path: string): PolymerError {
  return new PolymerError(
    "config",
    `${path} is a source, and the build would write over it. Choose another target; or, if it is a sheet from another tool, delete it.`,
  );
}

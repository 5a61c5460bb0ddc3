import type { Rule } from "../config/rules.js";
import { inLanes } from "../support/limiter.js";
import { mapOrEveryError, PolymerError, throwAll } from "../errors.js";
import { groupBy } from "../support/order.js";
import { clashKey } from "../support/paths.js";
import { checkOverridesUsed, type Plan, planSprite } from "./plan.js";
import type { Found, FoundFile } from "./provider.js";

interface Planned {
  rule: Rule;
  plan: Plan;
}

/** Which files make which sprites. Every clash is found here, before any image is read. */
export async function planRules(
  rules: Rule[],
  find: (patterns: string[]) => Promise<Found>,
): Promise<{ plans: Plan[]; notes: string[] }> {
  const planned: Planned[] = [];
  const notes: string[] = [];
  const errors: PolymerError[] = [];
  await inLanes(rules, 1, errors, async (rule) => {
    for (const [group, files] of await filesOf(rule, find)) {
      if (files.length === 0) notes.push(`Skipped "${group}": its folder has no images that ${rule.label} matches.`);
      else planned.push({ rule, plan: planSprite(rule.name ?? group, files, rule.options, rule.target) });
    }
  });
  throwAll(errors);

  // Rules that take their overrides from the top of the config share one object, and each key need fit only one of them.
  for (const sharers of groupBy(planned, ({ rule }) => rule.options.overrides ?? rule).values())
    checkOverridesUsed(sharers.map(({ plan }) => plan));
  checkDistinct(planned);
  return { plans: planned.map(({ plan }) => plan), notes };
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
  const [names, targets] = [new Map<string, Rule>(), new Map<string, Planned>()];
  mapOrEveryError(planned, (one) => {
    const {
      rule,
      plan: { name, target },
    } = one;
    const key = target ? clashKey(target) : undefined;
    const other = key === undefined ? undefined : targets.get(key);
    if (other) {
      throw new PolymerError(
        "config",
        `${other.rule.label} and ${rule.label} both write ${target}${other.plan.target === target ? "" : `, which is ${other.plan.target} where case does not count`}. Give each sprite its own target.`,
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

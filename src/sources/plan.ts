import { realpathSync } from "node:fs";
import { resolve } from "node:path";
import { mapOrEveryError, PolymerError } from "../errors.js";
import type { Override, Source } from "../model.js";
import { groupBy } from "../support/order.js";
import { clashKey, splitExtension } from "../support/paths.js";
import { didYouMean } from "../support/words.js";
import { findFiles, type Found, type Search } from "./find.js";
import { nameSources, type SourceFile } from "./names.js";
import type { Plan, Rule } from "./rule.js";

export interface Planning {
  plans: Plan[];
  notes: string[];
}

function fillName(text: string, name: string): string {
  return text.replaceAll(":name", () => name);
}

/** Which files make which sprites. Every clash is found here, before any image is read. */
export function planSprites(rules: Rule[], search: Search): Planning {
  const notes: string[] = [];
  const searches: Found[] = [];
  const planned = mapOrEveryError(rules, (rule) => {
    const main = findFiles(rule.patterns, search);
    const parallel = rule.densitySources.map(({ density, patterns }) => ({ density, ...findFiles(patterns, search) }));
    searches.push(main, ...parallel);
    const groups = new Set([main, ...parallel].flatMap((found) => [...found.groups.keys()]));
    return [...groups].flatMap((group) => {
      const denser = parallel.flatMap(({ density, groups: own }) =>
        (own.get(group) ?? []).map((path) => ({ path, density })),
      );
      const taken = new Set(denser.map(({ path }) => path));
      const plain = (main.groups.get(group) ?? []).filter((path) => !taken.has(path)).map((path) => ({ path }));
      if (plain.length + denser.length > 0)
        return { rule, plan: planOne(rule, rule.name ?? group, [...plain, ...denser], search.root) };
      notes.push(`Skipped "${group}": its folder has no images that ${rule.label} matches.`);
      return [];
    });
  }).flat();

  checkOverridesUsed(planned);
  checkDistinct(planned);
  const wouldMatch = (path: string): boolean => searches.some((found) => found.wouldMatch(path));
  const plans = planned.map(({ plan }) => plan);
  for (const plan of plans) {
    const stem = plan.target === null ? undefined : splitExtension(plan.target.replaceAll(":hash", "0"));
    const formats = plan.sheet.alternates.map((format) => `.${format}`);
    plan.marked = Boolean(
      stem &&
      ["", ".2", "@2x"].some((suffix) => [stem[1], ...formats].some((end) => wouldMatch(stem[0] + suffix + end))),
    );
  }
  return { plans, notes };
}

function planOne(rule: Rule, name: string, files: SourceFile[], root: string): Plan {
  const isSame = (a: string, b: string): boolean => realpathSync(resolve(root, a)) === realpathSync(resolve(root, b));
  const sources = nameSources(name, files, { ...rule, densities: rule.sheet.densities }, isSame);
  if (rule.overrides.size > 0)
    for (const source of sources) source.override = overrideFor(rule.overrides, name, source);
  // Asking for densities is asking for pixels.
  const inlineSvg = rule.target === null && !rule.sheet.densities && files.every(({ path }) => /\.svg$/i.test(path));
  return {
    name,
    sources,
    target: rule.target && fillName(rule.target, name),
    sheet: inlineSvg ? { ...rule.sheet, format: "svg" } : rule.sheet,
    style: { ...rule.style, prefix: fillName(rule.style.prefix, name) },
    stylesheets: rule.stylesheets.map((stylesheet) => ({ ...stylesheet, path: fillName(stylesheet.path, name) })),
    marked: false,
  };
}

function overrideFor(overrides: Map<string, Override>, sprite: string, { name }: Source): Override | undefined {
  return overrides.get(`${sprite}/${name}`) ?? overrides.get(name);
}

interface Planned {
  rule: Rule;
  plan: Plan;
}

function checkOverridesUsed(planned: Planned[]): void {
  const overridden = planned.filter(({ rule }) => rule.overrides.size > 0);
  for (const users of groupBy(overridden, ({ rule }) => rule.sharesOverrides || rule).values()) {
    checkOverrideNames(
      users[0].rule.overrides,
      users.flatMap(({ plan }) => plan.sources.flatMap(({ name }) => [name, `${plan.name}/${name}`])),
    );
  }
}

export function checkOverrideNames(overrides: Map<string, Override>, names: string[]): void {
  const known = new Set(names);
  mapOrEveryError([...overrides.keys()], (key) => {
    if (!known.has(key))
      throw new PolymerError(
        "config",
        `\`overrides\` names "${key}", and no source has that name.${didYouMean(key, names)}`,
      );
  });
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
    const key = target === null ? undefined : clashKey(target);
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

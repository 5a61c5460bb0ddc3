import type { Options } from "../config/options.js";
import { mapOrEveryError, PolymerError } from "../errors.js";
import type { Source } from "../model.js";
import { checkLimit, LIMITS } from "../support/limits.js";
import { sumOf } from "../support/order.js";
import { didYouMean } from "../support/words.js";
import { nameSources } from "./names.js";
import { nameTest, overrideFinder } from "./overrides.js";
import type { FoundFile } from "./provider.js";

/** One sprite to compile. */
export interface Plan<O = Options> {
  name: string;
  /** The path of its first sheet in the project; `null` for a data URI; undefined for sheets that stay in memory. */
  target?: string | null;
  options: O;
  sources: Source[];
}

export function fillName(text: string, name: string): string {
  return text.replaceAll(":name", () => name);
}

/** Names the files, pairs their densities and states, and gives each source its override. */
export function planSprite(name: string, files: FoundFile[], options: Options, target?: string | null): Plan {
  const sources = nameSources(name, files, options);
  if (options.overrides || options.kind.impliedOverride) {
    const overrideOf = overrideFinder(name, options);
    for (const source of sources) source.override = overrideOf(source.name);
  }
  // Asking for densities is asking for pixels.
  const isInlineSvg = target === null && !options.densities && files.every(({ isVector }) => isVector);
  return {
    name,
    sources,
    target: target && fillName(target, name),
    options: { ...options, prefix: fillName(options.prefix, name), format: isInlineSvg ? "svg" : options.format },
  };
}

/** A sprite's name, and those of all the sources that it could have. */
export type Offer = [sprite: string, sources: string[]];

/** Every key of `overrides`, and every pattern that implies one, has to fit a source of a plan that shares them. */
export function checkOverridesUsed(options: Options, offers: Offer[]): void {
  checkNamesUsed("overrides", Object.keys(options.overrides ?? {}), offers);
  const implied = options.kind.impliedOverride?.(options);
  if (implied && implied.sources !== true) checkNamesUsed(implied.option, implied.sources, offers);
}

export function checkNamesUsed(option: string, keys: string[], offers: Offer[]): void {
  if (keys.length === 0) return;
  const names = offers.flatMap(([sprite, sources]) => sources.flatMap((name) => [name, `${sprite}/${name}`]));
  const known = new Set(names);
  mapOrEveryError(keys, (key) => {
    const test = known.has(key.normalize("NFC")) ? undefined : nameTest(key);
    if (test && !offers.some(([sprite, sources]) => sources.some((name) => test(sprite, name))))
      throw new PolymerError(
        "config",
        `\`${option}\` names "${key}", and no source has that name.${didYouMean(key, names) || " Correct it in the config, or remove it."}`,
      );
  });
}

/** The path and content of each file, for a cache key. Their sizes are checked before any is read. */
export function fingerprintsOf(what: string, sources: Source[]): string[] {
  const files = sources.flatMap((source) => source.files);
  const bytes = sumOf(
    mapOrEveryError(files, (file) => file.size()),
    (size) => size,
  );
  checkLimit(what, bytes, "bytes of sources", LIMITS.spriteBytes, "Split it.");
  return mapOrEveryError(files, (file) => `${file.path} ${file.density} ${file.hash()}`);
}

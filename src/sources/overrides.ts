import picomatch from "picomatch";
import { overrideOf } from "../config/option-values.js";
import type { Options } from "../config/options.js";
import type { Override } from "../model.js";
import { globTest } from "./files/glob.js";

/** Tests a source by its name, and by `sprite/name`. */
export type NameTest = (sprite: string, name: string) => boolean;

/** A key that is a name as it stands counts as that, whatever signs it has in it. `!` before a key turns it round. */
export function nameTest(written: string): NameTest {
  const key = written.normalize("NFC");
  if (isRefusal(key)) {
    const refused = nameTest(key.slice(1));
    return (sprite, name) => name === key || !refused(sprite, name);
  }
  const matches = picomatch.scan(key).isGlob ? globTest(key, true) : () => false;
  return (sprite, name) => [name, `${sprite}/${name}`].some((one) => one === key || matches(one));
}

/** For a list: a name has to fit one of its patterns, and none of those after `!`. */
export function namesTest(patterns: string[]): NameTest {
  const wanted = patterns.filter((pattern) => !isRefusal(pattern)).map(nameTest);
  const others = patterns.filter(isRefusal).map(nameTest);
  return (sprite, name) =>
    (wanted.length === 0 ? others.length > 0 : wanted.some((test) => test(sprite, name))) &&
    others.every((test) => test(sprite, name));
}

function isRefusal(key: string): boolean {
  return /^![^(]/.test(key);
}

/** Finds a source's override. Patterns apply in the order written, and then its own name has the last word. */
export function overrideFinder(sprite: string, options: Options): (name: string) => Override | undefined {
  const entries = Object.entries(options.overrides ?? {}).map(([key, given]) => ({ key: key.normalize("NFC"), given }));
  const byKey = new Map(entries.map(({ key, given }) => [key, given]));
  const patterns: { test: NameTest; given: object }[] = entries
    .filter(({ key }) => picomatch.scan(key).isGlob || isRefusal(key))
    .map(({ key, given }) => ({ test: nameTest(key), given }));

  const implied = options.kind.impliedOverride?.(options);
  if (implied) {
    const test = implied.sources === true ? () => true : namesTest(implied.sources);
    patterns.unshift({ test, given: implied.override });
  }

  return (name) => {
    const matching = patterns.flatMap(({ test, given }) => (test(sprite, name) ? given : []));
    const named = byKey.get(`${sprite}/${name}`) ?? byKey.get(name);
    if (matching.length === 0 && !named) return undefined;
    return overrideOf(Object.assign({}, ...matching, named), options.layout);
  };
}

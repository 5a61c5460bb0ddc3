import type { Sprite } from "../../compile/compile.js";
import { callUserFunction, PolymerError } from "../../errors.js";
import type { Source } from "../../model.js";
import { cssIdentifier } from "../../support/escape.js";
import { className } from "../../support/class-name.js";

/** Later states win, as in the usual link, visited, hover, focus, active. A state that is not listed comes first. */
const STATE_ORDER = [
  "link",
  "visited",
  "target",
  "checked",
  "hover",
  "focus-within",
  "focus",
  "focus-visible",
  "active",
  "disabled",
];

export function stateRank({ state }: Pick<Source, "state">): number {
  return state ? STATE_ORDER.indexOf(state.pseudoClass) + 2 : 0;
}

function selectorFor(sprite: Sprite, name: string, path: string): string {
  const { prefix, selector } = sprite.options;
  const own = className(prefix, name);
  if (!selector) return `.${cssIdentifier(own)}`;
  const what = `The \`selector\` function, given ${path},`;
  const result: unknown = callUserFunction(what, () =>
    selector({ name, path, sprite: sprite.name, className: cssIdentifier(own) }),
  );
  if (typeof result === "string" && result.trim() !== "") return result;
  throw new PolymerError("config", `${what} returned ${JSON.stringify(result)}. Return a CSS selector.`);
}

/** A source's own selector, which for a state is the class that forces it, and then the state's pseudo-class. */
export function selectorsOf(sprite: Sprite, { name, files: [{ path }], state }: Source): string[] {
  const own = selectorFor(sprite, name, path);
  if (!state) return [own];
  const inState = splitList(selectorFor(sprite, state.of, path)).map((selector) =>
    selector.replace(
      /((?<!\\)::[\w-]+|(?<!\\):(?:before|after))?$/,
      (pseudoElement) => `:${state.pseudoClass}${pseudoElement}`,
    ),
  );
  return [own, ...inState];
}

/** Splits at the commas that are outside brackets, strings and escapes. */
function splitList(selectors: string): string[] {
  const parts = [""];
  let depth = 0;
  for (const [token] of selectors.matchAll(/\\.|"(?:\\.|[^"])*"|'(?:\\.|[^'])*'|./gs)) {
    if (token === "(" || token === "[") depth++;
    if (token === ")" || token === "]") depth--;
    if (token === "," && depth === 0) parts.push("");
    else parts[parts.length - 1] += token;
  }
  return parts.map((part) => part.trim());
}

/** Of two sources with one class, one would never show. */
export function checkClassesDiffer(classes: { className: string; path: string }[], remedy: string): void {
  const owners = new Map<string, string>();
  for (const { className: own, path } of classes) {
    if (owners.has(own))
      throw new PolymerError("config", `${owners.get(own)} and ${path} would both get the class "${own}". ${remedy}`);
    owners.set(own, path);
  }
}

/** Within one sprite the names differ already, but two sprites may share a prefix. */
export function checkSpriteClasses(sprites: Sprite[]): void {
  const plain = sprites.filter(({ options }) => !options.selector);
  if (plain.length < 2) return;
  const classes = plain.flatMap(({ sources, options }) =>
    sources.map(({ name, files }) => ({ className: className(options.prefix, name), path: files[0].path })),
  );
  checkClassesDiffer(classes, "Give their sprites different values of `prefix`, or use `rename`.");
}

import type { Source } from "../model.js";

/** With `_` or `-` only these count, and only beside their base, since such names are common otherwise. */
const COMPASS_STATES = new Set(["hover", "target", "active", "focus"]);

const PSEUDO_CLASSES = new Set(
  `active any-link autofill blank buffering checked current default defined disabled empty enabled first-child
  first-of-type focus focus-visible focus-within fullscreen future hover in-range indeterminate invalid last-child
  last-of-type link local-link modal muted only-child only-of-type open optional out-of-range past paused
  picture-in-picture placeholder-shown playing popover-open read-only read-write required root scope seeking stalled
  target target-current target-within user-invalid user-valid valid visited volume-locked`.split(/\s+/),
);
const WITH_ARGUMENT = /^(nth-(last-)?(child|of-type)|not|is|where|has|lang|dir|state)\([\w .+-]+\)$/;

/** The state that a name such as `ok~hover` stands for. `backup~old` is only a name, as there is no `:old`. */
export function stateOf(name: string, separator: string | false, exists: (name: string) => boolean): Source["state"] {
  if (separator === false) return undefined;
  const isCompass = separator === "_" || separator === "-";
  const at = name.lastIndexOf(separator);
  if (at <= 0) return undefined;
  const state = { of: name.slice(0, at), pseudoClass: name.slice(at + separator.length) };
  if (isCompass) return COMPASS_STATES.has(state.pseudoClass) && exists(state.of) ? state : undefined;
  return PSEUDO_CLASSES.has(state.pseudoClass) || WITH_ARGUMENT.test(state.pseudoClass) ? state : undefined;
}

// compass-mixins follows Compass 0.12. Compass 1.0 had more mixins, and imported more of them by default.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { escapeRegExp } from "../../support/escape.js";
import { forwardSlashes } from "../../support/paths.js";

/** What to write for the mixins of Compass 1.0 that only added fallbacks for old browsers. */
const DEFINITIONS: Record<string, string> = {
  "output-rhythm": "@mixin output-rhythm($property, $values) { #{$property}: $values; }",
  rem: "@mixin rem($property, $values, $rest...) { #{$property}: $values; }",
  "prefixed-properties":
    "@mixin prefixed-properties($feature, $threshold, $properties) { @each $name, $value in $properties { #{$name}: $value; } }",
};

/** The remedy for a mixin that Sass does not know. `library` is the folder of compass-mixins' stylesheets. */
export function remedyForMixin(name: string, library: string): string {
  const plain = name.replaceAll("_", "-");
  const holder = importWith(plain, library);
  if (holder) return `The mixin ${name} needs an import of its own. Add @import "${holder}" to the stylesheet.`;
  if (Object.hasOwn(DEFINITIONS, plain))
    return `Only Compass 1.0 had the mixin ${name}. Define it before its first use: ${DEFINITIONS[plain]}`;
  return `compass-mixins has no mixin ${name}. If it came from Compass 1.0 or another gem, install that one's npm package, or define it with @mixin.`;
}

function importWith(name: string, library: string): string | undefined {
  const definition = new RegExp(`@mixin\\s+${escapeRegExp(name)}\\s*[({]`);
  const file = readdirSync(library, { recursive: true, encoding: "utf8" })
    .map(forwardSlashes)
    .filter((path) => /^(compass\/.*|animation\/_core)\.scss$/.test(path))
    // The shortest name is the current form, as `utilities` is beside `utilities-legacy`.
    .toSorted((a, b) => a.length - b.length || (a < b ? -1 : 1))
    .find((path) => definition.test(readFileSync(join(library, path), "utf8")));
  return file?.startsWith("animation/") ? "compass/css3/animation" : file?.replace(/_([^/]+)\.scss$/, "$1");
}

import { createRequire } from "node:module";
import { generate, parse, walk } from "css-tree/dist/csstree.esm";

const require = createRequire(import.meta.url);

/** The oldest Dart Sass that is supported, and the newest. */
export const SASS_PACKAGES = ["sass1", "sass2"];
export const loadSass = (name = "sass2") => require(name);

/** `warnings` leaves out the one for the caller's own `@import`. */
export async function compileSass(source, options = {}, name = "sass2") {
  const warnings = [];
  const logger = { warn: (message, { deprecationType }) => deprecationType?.id !== "import" && warnings.push(message) };
  const sass = loadSass(name);
  const compile = options.functions ? sass.compileStringAsync : sass.compileString;
  return { css: (await compile(source, { logger, ...options })).css, warnings };
}

export const compileLess = async (source) => (await require("less").render(source)).css;
export const compileStylus = (source) => require("stylus").render(source);

/** Each rule as `[selector, { property: value }]`, through a real parser that must find no fault. */
export function rulesOf(css) {
  const rules = [];
  const tree = parse(css, {
    onParseError: (error) => {
      throw new Error(`${error.formattedMessage}\n${css}`);
    },
  });
  walk(tree, function (node) {
    if (node.type !== "Rule") return;
    const query = this.atrule ? `@media ${generate(this.atrule.prelude)} ` : "";
    const parts = (value) =>
      value.children
        .toArray()
        .map((part) => generate(part))
        .join(" ");
    rules.push([
      query + generate(node.prelude),
      Object.fromEntries(node.block.children.toArray().map(({ property, value }) => [property, parts(value)])),
    ]);
  });
  return rules;
}

/** All that the rules with this selector in their lists declare. */
export function styleOf(css, selector) {
  return Object.assign(
    {},
    ...rulesOf(css)
      .filter(([list]) => list.split(",").includes(selector))
      .map(([, declarations]) => declarations),
  );
}

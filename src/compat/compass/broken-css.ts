import type { CssNode, Declaration } from "css-tree";
import { cssTree } from "../../support/css-tree.js";

const SPRITES =
  /^(inline-sprite|sprite(-(map|map-name|url|position|path|file|names|width|height|has-selector|selector-file|does-not-have-parent))?)$/;
const MIXINS =
  /^(compact|blank|prefix(ed)?|reject|first-value-of|opposite-position|elements-of-type|color-stops|tint|shade|(adjust|scale)-(lightness|saturation)|contrast-color-(light|dark)|rhythm|lines-for-font-size|nest|append-selector|enumerate|head(ings|ers)|is-url|pi|e|-(css2|svg|owg|pie|webkit|moz|o|ms|compass-(nth|list|list-size|slice|space-list)))$/;
/** Compass had these in Ruby, and nothing has them now. */
const GONE =
  /^(grad-(point|color-stops|end-position)|color-stops-in-percentages|linear-(end-position|svg-gradient)|radial-svg-gradient|font-formats|compass-(env|extensions)|current-(date|time|source-file|output-file)|md5sum|glob|is-position(-list)?|logarithm|browsers?(-(versions|prefixes|minimums))?|prefix-usage|omitted-usage|absolute-path|join-file-segments|split-filename|(asset|image|font)-path|asset-url|sprite-(files-in|file-from)-folder|image-basename)$/;

const REMEDIES: [RegExp, string][] = [
  [SPRITES, 'Add @import "compass/utilities/sprites" to the stylesheet.'],
  [MIXINS, 'Run `npm install --save-dev compass-mixins`, and add @import "compass" to the stylesheet.'],
  [GONE, "Only Ruby had that: define it with @function, or write its value."],
];

/** Sass passes a function that it does not know on to the CSS, with no word. Comments and strings do not count. */
export function leftOverCalls(css: string): { names: string[]; remedy: string }[] {
  const { tokenize, tokenTypes } = cssTree() as unknown as Tokenizer;
  const names = new Set<string>();
  tokenize(css, (type, start, end) => {
    if (type === tokenTypes.Function) names.add(css.slice(start, end - 1));
  });
  return REMEDIES.map(([pattern, remedy]) => ({
    names: [...names].filter((name) => pattern.test(name.replaceAll("_", "-"))),
    remedy,
  })).filter((group) => group.names.length > 0);
}

/** The at-rules whose name or condition holds a variable, such as `@keyframes $name`. Ruby Sass filled those in. */
export function leftOverVariables(css: string): string[] {
  const { tokenize, tokenTypes } = cssTree() as unknown as Tokenizer;
  const { AtKeyword, Delim, LeftCurlyBracket, Semicolon } = tokenTypes;
  const found = new Set<string>();
  let atRule: string | undefined;
  tokenize(css, (type, start, end) => {
    if (type === AtKeyword) atRule = css.slice(start, end);
    else if (type === LeftCurlyBracket || type === Semicolon) atRule = undefined;
    const variable = atRule && type === Delim && /^\$[\w-]+/.exec(css.slice(start, start + 100));
    if (variable) found.add(`${atRule} ${variable[0]}`);
  });
  return [...found];
}

interface Tokenizer {
  tokenize(css: string, onToken: (type: number, start: number, end: number) => void): void;
  tokenTypes: Record<"Function" | "AtKeyword" | "Delim" | "LeftCurlyBracket" | "Semicolon", number>;
}

/** The declarations that hold a `/` between two numbers which CSS has no meaning for. */
export function undoneDivisions(css: string): string[] {
  const { parse, walk, generate, lexer } = cssTree();
  const found = new Set<string>();
  walk(parse(css), {
    visit: "Declaration",
    enter(node) {
      if (hasDivision(node) && lexer.matchDeclaration(node).error?.name === "SyntaxMatchError")
        found.add(
          generate(node)
            .replace(/url\([^)]*\)/g, "url(…)")
            .replace(":", ": "),
        );
    },
  });
  return [...found];
}

function hasDivision({ value }: Declaration): boolean {
  const isNumber = (node: CssNode | undefined): boolean => /^(Number|Dimension|Percentage)$/.test(node?.type ?? "");
  const divides = (node: CssNode): boolean => {
    const parts = "children" in node && node.children ? [...node.children] : [];
    return parts.some((part, at) =>
      part.type === "Operator"
        ? part.value === "/" && isNumber(parts[at - 1]) && isNumber(parts[at + 1])
        : !(part.type === "Function" && /^(calc|min|max|clamp)$/.test(part.name)) && divides(part),
    );
  };
  return divides(value);
}

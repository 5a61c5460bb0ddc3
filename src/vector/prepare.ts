import { PolymerError } from "../errors.js";
import type { Size, SvgOptions, VariableSlot } from "../model.js";
import type { Task } from "../support/threads.js";
import { useCurrentColour } from "./current-colour.js";
import { optimiseSvg } from "./optimise.js";
import { resolvePercentages } from "./percentages.js";
import { readSvg, standalone } from "./read.js";
import { drawRootEffects } from "./root-effects.js";
import { scopeTree } from "./scope.js";
import { wholePixels } from "./size.js";
import { childElements, element, serialise, serialiseAttributes, text } from "./tree.js";
import { asTemplate, hasVariables, withCustomProperties, withDefaults } from "./variables.js";

export interface Preparation {
  path: string;
  name: string;
  data: Uint8Array;
  options: SvgOptions;
  /** A `symbol` is scoped, and is the markup that follows `<symbol id="…"`. A `file` stands alone. */
  form: "symbol" | "file";
  fallbackSize?: Size;
}

export interface Prepared extends Size {
  markup: string;
  template?: (string | VariableSlot)[];
  warnings: string[];
}

/** Errors come back as values, so that one bad file in a batch does not hide the next. */
export type Outcome = Prepared | Pick<PolymerError, "code" | "message">;

export const PREPARE_TASK: Task<Preparation[], Outcome[]> = {
  name: "prepare-svg",
  async run(batch) {
    const outcomes: Outcome[] = [];
    for (const preparation of batch) {
      try {
        outcomes.push(await prepare(preparation));
      } catch (error) {
        if (!(error instanceof PolymerError)) throw error;
        outcomes.push({ code: error.code, message: error.message });
      }
    }
    return outcomes;
  },
};

/** All the work on one SVG source that does not depend on the others. */
async function prepare({ path, name, data, options, form, fallbackSize }: Preparation): Promise<Prepared> {
  const svg = readSvg(data, path, fallbackSize);
  // Before SVGO, which drops a black fill as the default that it is.
  if (options.currentColor) useCurrentColour(svg.root);
  if (form === "symbol") resolvePercentages(svg.root, svg.viewBox);
  drawRootEffects(svg);
  if (options.svgo) await optimiseSvg(svg, options.svgo, path);

  const size = wholePixels(svg);
  const variable = hasVariables(svg.root);
  const common = {
    ...size,
    warnings: svg.warnings,
    template: variable ? asTemplate(standalone(svg, size)) : undefined,
  };
  if (form === "file") return { ...common, markup: serialise(withDefaults(standalone(svg, size))) };

  const root = variable ? withCustomProperties(svg.root) : svg.root;
  if (options.title && !childElements(root).some((child) => child.name === "title")) {
    root.children.unshift(element("title", {}, [text(name)]));
  }
  scopeTree(root);
  const attributes = serialiseAttributes({ viewBox: svg.viewBox, ...root.attributes });
  return { ...common, markup: `${attributes}>${root.children.map(serialise).join("")}</symbol>` };
}

import type { SvgOptions } from "../config/option-values.js";
import { PolymerError } from "../errors.js";
import type { Size, VariableSlot } from "../model.js";
import type { Task } from "../support/threads.js";
import { useCurrentColour } from "./current-colour.js";
import { optimiseSvg } from "./svgo.js";
import { resolvePercentages } from "./percentages.js";
import { readSvg, standalone, type Svg } from "./read.js";
import { drawRootEffects } from "./root-effects.js";
import { scopeTree } from "./scope.js";
import { wholePixels } from "./size.js";
import { childElements, type Element, element, serialise, serialiseAttributes, SVG_NAMESPACE, text } from "./tree.js";
import { asTemplate, hasVariables, withCustomProperties, withDefaults } from "./variables.js";

export interface Preparation {
  path: string;
  name: string;
  data: Uint8Array;
  options: SvgOptions;
  /** Makes it a `<symbol>` whose inner ids are its own. Without this it is a file that stands alone. */
  symbol?: { id: string; separator: string };
  fallbackSize?: Size;
  /** For a file: shrinks it in proportion to be `within` a size, and then adds `padding` on all four sides. */
  fit?: { within: Size; padding: number };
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
async function prepare({ path, name, data, options, symbol, fallbackSize, fit }: Preparation): Promise<Prepared> {
  const svg = readSvg(data, path, fallbackSize);
  // Before SVGO, which drops a black fill as the default that it is.
  if (options.currentColor) useCurrentColour(svg.root);
  if (symbol) resolvePercentages(svg.root, svg.viewBox);
  drawRootEffects(svg);
  if (options.svgo) await optimiseSvg(svg, options.svgo, path);

  const size = wholePixels(svg);
  const variable = hasVariables(svg.root);
  const common = {
    ...size,
    warnings: svg.warnings,
    template: variable ? asTemplate(standalone(svg, size)) : undefined,
  };
  if (!symbol)
    return { ...common, markup: serialise(withDefaults(fit ? fitted(svg, size, fit) : standalone(svg, size))) };

  const root = variable ? withCustomProperties(svg.root) : svg.root;
  if (options.title && !childElements(root).some((child) => child.name === "title")) {
    root.children.unshift(element("title", {}, [text(name)]));
  }
  scopeTree(root, symbol.id, symbol.separator);
  const attributes = serialiseAttributes({ id: symbol.id, viewBox: svg.viewBox, ...root.attributes });
  return { ...common, markup: `<symbol${attributes}>${root.children.map(serialise).join("")}</symbol>` };
}

function fitted(svg: Svg, size: Size, { within, padding }: NonNullable<Preparation["fit"]>): Element {
  const scale = Math.min(1, within.width / size.width, within.height / size.height);
  const inner = wholePixels({ width: size.width * scale, height: size.height * scale });
  const file = standalone(svg, inner);
  if (padding === 0) return file;
  const { xmlns: _xmlns, ...own } = file.attributes;
  const [width, height] = [inner.width, inner.height].map((side) => String(side + 2 * padding));
  const nested = element("svg", { x: String(padding), y: String(padding), ...own }, file.children);
  return element("svg", { xmlns: SVG_NAMESPACE, width, height, viewBox: `0 0 ${width} ${height}` }, [nested]);
}

import type { SvgOptions } from "../config/option-values.js";
import { PolymerError } from "../errors.js";
import { fitWithin, type Size, type VariableSlot, wholePixels } from "../model.js";
import type { Task } from "../support/threads.js";
import { licenceComments } from "./licences.js";
import { type Fallback, optimise, optimiseAsAsked } from "./optimise/optimise.js";
import { resolvePercentages } from "./percentages.js";
import { type PreparedSymbol, prepareSymbol } from "./prepare-symbol.js";
import { readSvg, standalone, type Svg } from "./read.js";
import type { SymbolSettings } from "./symbol.js";
import { type Element, element, serialise, SVG_NAMESPACE } from "./tree.js";
import { asTemplate, hasVariables, withDefaults } from "./variables.js";

export interface Preparation {
  path: string;
  name: string;
  data: Uint8Array;
  options: SvgOptions;
  /** The file's own size is divided by this. */
  density: number;
  /** The box that it is scaled to fit, whatever its own size. */
  box?: Size;
  /** Makes it a `<symbol>`. Without this it is a file that stands alone. */
  symbol?: SymbolSettings;
  fallbackSize?: Size;
  /** For a file: shrinks it in proportion to be `within` a size, and then adds `padding` on all four sides. */
  fit?: { within: Size; padding: number };
}

export interface Prepared extends Size, Partial<PreparedSymbol> {
  markup: string;
  template?: (string | VariableSlot)[];
  fallback?: Fallback;
  warnings: string[];
}

/** Errors come back as values, so that one bad file in a batch does not hide the next. */
export type Outcome = Prepared | Pick<PolymerError, "code" | "message">;

export const PREPARE_TASK: Task<Preparation[], Outcome[]> = {
  name: "prepare-svg",
  run: (batch) => Promise.all(batch.map((preparation) => prepare(preparation).catch(asOutcome))),
};

function asOutcome(error: unknown): Outcome {
  if (error instanceof PolymerError) return { code: error.code, message: error.message };
  throw error;
}

/** All the work on one SVG source that does not depend on the others. */
async function prepare(preparation: Preparation): Promise<Prepared> {
  const { path, name, data, options, density, box, symbol, fallbackSize, fit } = preparation;
  const { svgo, verify, currentColor } = options;
  const svg = readSvg(data, path, {
    use: symbol ? "symbol" : "image",
    keepsStyles: svgo !== true && !currentColor,
    currentColor,
    fallbackSize,
  });
  const size = box ? fitWithin(svg, box) : wholePixels({ width: svg.width / density, height: svg.height / density });
  if (symbol) resolvePercentages(svg.root, svg.viewBox);

  let fallback: Fallback | undefined;
  if (typeof svgo === "object") fallback = await optimiseAsAsked(svg, svgo, verify, path);
  else if (svgo) fallback = await optimise(svg, size, verify);

  const notices = licenceComments(svg.licences);
  const template = hasVariables(svg.root) ? asTemplate(standalone(svg, size), notices) : undefined;
  const written = symbol
    ? await prepareSymbol(svg, { path, name, size, options, symbol })
    : { markup: notices + serialise(withDefaults(fit ? fitted(svg, size, fit) : standalone(svg, size))) };
  return { width: size.width, height: size.height, template, fallback, warnings: svg.warnings, ...written };
}

function fitted(svg: Svg, size: Size, { within, padding }: NonNullable<Preparation["fit"]>): Element {
  const inner = size.width > within.width || size.height > within.height ? fitWithin(size, within) : size;
  const file = standalone(svg, inner);
  if (padding === 0) return file;
  const { xmlns: _xmlns, ...own } = file.attributes;
  const width = String(inner.width + 2 * padding);
  const height = String(inner.height + 2 * padding);
  const nested = element("svg", { x: String(padding), y: String(padding), ...own }, file.children);
  return element("svg", { xmlns: SVG_NAMESPACE, width, height, viewBox: `0 0 ${width} ${height}` }, [nested]);
}

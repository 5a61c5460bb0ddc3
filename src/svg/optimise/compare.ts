import { PolymerError } from "../../errors.js";
import type { Size } from "../../model.js";
import { adapt } from "../librsvg/adapt.js";
import { BROWSER_DEFAULTS, convertEmbeddedImages, drawMarkup } from "../librsvg/draw.js";
import type { Svg } from "../read.js";
import { withClipElements } from "../references/clip-shapes.js";
import type { Viewport } from "../size.js";
import { symbolMarkup } from "../symbol.js";
import { type Element, element, serialise, serialiseAttributes, SVG_NAMESPACE } from "../tree.js";

/** A drawing as librsvg shows it: alone, and below that under the paint of a page. */
interface Rendering extends Size {
  data: Buffer;
}

/** What it judges is meant to be exact, so a fault is a large one, and shows at a small size. */
const MIN_SIDE = 64;
const MAX_SIDE = 128;
/** Another way of writing a curve moves the smoothing of its edge by less than this. */
const EDGE_LEVELS = 48;
/** Over a block of this side, smoothing evens out, and the mean may move by only `BLOCK_LEVELS`. */
const BLOCK = 4;
const BLOCK_LEVELS = 6;

const renderings = new WeakMap<Svg, Rendering>();

/**
 * Whether a rewritten tree looks as the drawing does, alone and under a page's paint. Undefined if librsvg cannot draw
 * the original, which leaves nothing to go by.
 */
export async function drawAlike(
  svg: Svg,
  rewritten: Element,
  viewBox: string = svg.viewBox,
): Promise<boolean | undefined> {
  const [before, after] = await Promise.all([render(svg.root, svg, svg.viewBox), render(rewritten, svg, viewBox)]);
  if (before) renderings.set(svg, before);
  return before && after !== undefined && looksSame(before, after);
}

/** Whether a rewrite draws alike, for a change far larger than rounding makes. It reuses any earlier rendering. */
export async function drawRoughlyAlike(svg: Svg, rewritten: Element): Promise<boolean | undefined> {
  const before = renderings.get(svg);
  if (!before) return drawAlike(svg, rewritten);
  const after = await render(rewritten, svg, svg.viewBox);
  return after !== undefined && looksSame(before, after);
}

/** Undefined if librsvg cannot draw it. The viewport is the original's, so that two renderings line up. */
async function render(
  source: Element,
  { viewBox, ...size }: Viewport,
  ownViewBox: string,
): Promise<Rendering | undefined> {
  const root = withClipElements(adapt(source, ownViewBox).root);
  const longer = Math.max(size.width, size.height);
  const scale = Math.min(MAX_SIDE, Math.max(MIN_SIDE, longer)) / longer;
  const width = Math.ceil((size.width * scale) / BLOCK) * BLOCK;
  const height = Math.ceil((size.height * scale) / BLOCK) * BLOCK;
  const box = { href: "#a", width: String(width), height: String(height) };
  const page = {
    y: String(height),
    color: "#36f",
    fill: "#e3a",
    "fill-opacity": ".8",
    "fill-rule": "evenodd",
    stroke: "#1b5",
    "stroke-opacity": ".7",
    "stroke-width": String((1.5 * Number(viewBox.split(" ")[2])) / width),
    "stroke-linecap": "round",
    "stroke-linejoin": "round",
  };
  try {
    await convertEmbeddedImages(root);
    const sheet = serialiseAttributes({
      xmlns: SVG_NAMESPACE,
      width: box.width,
      height: String(2 * height),
      ...BROWSER_DEFAULTS,
    });
    const symbol = symbolMarkup(root, ownViewBox, { id: "a", separator: "_", isClipped: true });
    const uses = [box, { ...box, ...page }].map((attributes) => serialise(element("use", attributes)));
    return { width, height: 2 * height, data: await drawMarkup(`<svg${sheet}>${symbol}${uses.join("")}</svg>`) };
  } catch (error) {
    // A fault of the installation is not one of the drawing.
    if (error instanceof PolymerError) throw error;
    return undefined;
  }
}

function looksSame(a: Rendering, b: Rendering): boolean {
  if (a.data.equals(b.data)) return true;
  const columns = a.width / BLOCK;
  const sums = new Float32Array(columns * (a.height / BLOCK) * 4);
  for (let pixel = 0; pixel < a.width * a.height; pixel++) {
    const at = pixel * 4;
    const block = (Math.floor(pixel / a.width / BLOCK) * columns + Math.floor((pixel % a.width) / BLOCK)) * 4;
    for (let channel = 0; channel < 4; channel++) {
      const gap =
        channel === 3
          ? a.data[at + 3] - b.data[at + 3]
          : (a.data[at + channel] * a.data[at + 3] - b.data[at + channel] * b.data[at + 3]) / 255;
      if (Math.abs(gap) > EDGE_LEVELS) return false;
      sums[block + channel] += gap;
    }
  }
  return sums.every((sum) => Math.abs(sum) <= BLOCK_LEVELS * BLOCK ** 2);
}

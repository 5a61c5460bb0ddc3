import type { Size } from "../../model.js";
import { maxOf, sumOf } from "../../support/order.js";
import { allElements, type Element, element, serialise, SVG_NAMESPACE } from "../tree.js";
import { BROWSER_DEFAULTS, drawMarkup } from "./draw.js";

// For a small icon, a call of librsvg costs more than the drawing does. Those that are asked for at one time, and that
// cannot affect each other, are drawn as one column.

interface Waiting extends Size {
  root: Element;
  resolve(pixels: Buffer | Promise<Buffer>): void;
}

const SMALL_PIXELS = 64 * 64;
/** A drawing of these alone refers to nothing, and needs no layer as large as the whole column. */
const PLAIN_ELEMENT = /^(svg|g|path|rect|circle|ellipse|line|poly(line|gon)|title|desc)$/;
const NOT_PLAIN = /url\(|(^|[; ])(opacity|filter|mix-blend-mode|overflow|vector-effect|isolation)/;

let waiting: Waiting[] = [];

/** RGBA pixels for a root that states this size. */
export function drawRoot(root: Element, size: Size): Promise<Buffer> {
  const isPlain = ({ name, attributes }: Element): boolean =>
    PLAIN_ELEMENT.test(name) && !NOT_PLAIN.test(Object.entries(attributes).flat().join(" "));
  if (size.width * size.height > SMALL_PIXELS || !allElements(root).every(isPlain))
    return drawColumn([{ root, ...size }]);
  if (waiting.length === 0) setImmediate(drawWaiting);
  return new Promise((resolve) => waiting.push({ root, ...size, resolve }));
}

function drawWaiting(): void {
  const batch = waiting;
  waiting = [];
  const column = drawColumn(batch);
  const stride = maxOf(batch, ({ width }) => width) * 4;
  let top = 0;
  for (const one of batch) {
    const starts = Array.from({ length: one.height }, () => stride * top++);
    const cutOut = (pixels: Buffer): Buffer =>
      Buffer.concat(starts.map((start) => pixels.subarray(start, start + one.width * 4)));
    // If the column fails, only the drawing at fault must.
    one.resolve(column.then(cutOut, () => drawColumn([one])));
  }
}

function drawColumn(drawings: Omit<Waiting, "resolve">[]): Promise<Buffer> {
  let top = 0;
  const placed = drawings.map(({ root, height }) => ({
    ...root,
    attributes: { ...root.attributes, y: String((top += height) - height) },
  }));
  const size = {
    width: String(maxOf(drawings, ({ width }) => width)),
    height: String(sumOf(drawings, ({ height }) => height)),
  };
  return drawMarkup(serialise(element("svg", { xmlns: SVG_NAMESPACE, ...size, ...BROWSER_DEFAULTS }, placed)));
}

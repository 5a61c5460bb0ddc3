import type { Encoding, SheetOptions, Worst } from "../../model.js";
import { leastBy } from "../../support/order.js";
import type { Canvas } from "../canvas.js";
import type { Palettised } from "../palette/palettise.js";

export interface SheetJob {
  canvas: Canvas;
  options: SheetOptions;
  /** A palette that keeps `minQuality` for every source on the canvas. */
  palette: Palettised | undefined;
  /** True when this is the only sheet being built. */
  alone: boolean;
}

export interface Encoded {
  data: Uint8Array;
  encoding: Encoding;
  worst?: Worst;
}

/** The least of the spots' qualities, rounded down so that the figure shown always holds. */
export function worstOf({ spots }: Canvas, qualities: number[]): Worst | undefined {
  const at = leastBy([...qualities.keys()], (index) => qualities[index]);
  if (qualities[at] === Infinity) return undefined;
  return { source: spots[at].name, quality: Math.floor(qualities[at] * 100) / 100 };
}

export function smallest(candidates: Encoded[]): Encoded {
  return leastBy(candidates, ({ data }) => data.length);
}

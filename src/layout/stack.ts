import type { Axis } from "../model.js";
import { type Box, type LaidPage, type LayoutOptions, leastCommonMultiple, roundUp } from "./boxes.js";

interface Run<B> {
  entries: { box: B; along: number }[];
  length: number;
  /** The room that the boxes need across the stack. */
  breadth: number;
  /** Repeating boxes tile without a seam when the breadth is a multiple of this. */
  period: number;
}

/** A column (`axis` y) or a row (`axis` x). The gap between neighbours is the larger of their spacings. */
export function stack<B extends Box>(boxes: B[], axis: Axis, options: LayoutOptions): LaidPage<B>[] {
  const [length, breadth] = axis === "y" ? (["height", "width"] as const) : (["width", "height"] as const);
  const spacing = (box: B): number => box.override?.spacing ?? options.padding;

  const extend = (run: Run<B>, box: B): Run<B> & { along: number } => {
    const last = run.entries.at(-1);
    const along = last ? run.length + Math.max(spacing(last.box), spacing(box)) : 0;
    const { position, repeat } = box.override ?? {};
    const inset = position && "pixels" in position ? position.pixels : 0;
    return {
      along,
      entries: run.entries,
      length: along + box[length],
      breadth: Math.max(run.breadth, inset + box[breadth]),
      period: repeat ? leastCommonMultiple(run.period, box[breadth]) : run.period,
    };
  };

  const runs: Run<B>[] = [];
  for (const box of boxes) {
    let run = runs.length > 0 ? extend(runs[runs.length - 1], box) : undefined;
    if (run && Math.max(run.length, roundUp(run.breadth, run.period)) <= options.maxSize) runs.pop();
    else run = extend({ entries: [], length: 0, breadth: 0, period: 1 }, box);
    run.entries.push({ box, along: run.along });
    runs.push(run);
  }

  return runs.map((run) => {
    const room = roundUp(run.breadth, run.period);
    const placed = run.entries.map(({ box, along }) => {
      const position = box.override?.position ?? { share: options.align };
      const across = "pixels" in position ? position.pixels : Math.floor((room - box[breadth]) * position.share);
      return axis === "y" ? { box, x: across, y: along } : { box, x: along, y: across };
    });
    return axis === "y" ? { width: room, height: run.length, placed } : { width: run.length, height: room, placed };
  });
}

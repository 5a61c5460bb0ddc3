import type { PlacedSource } from "../model.js";
import { groupBy } from "../support/order.js";

/** Each animation's frames, in order. */
export function animationsOf(sources: PlacedSource[]): [name: string, frames: PlacedSource[]][] {
  const steps = sources.flatMap((source) => {
    const { animation, step = 0, tags = {} } = source;
    const own: [string, number[]][] = animation === undefined ? [] : [[animation, [step]]];
    return [...own, ...Object.entries(tags)].flatMap(([name, at]) => at.map((one) => ({ name, step: one, source })));
  });
  const animations = groupBy(
    steps.toSorted((a, b) => a.step - b.step),
    ({ name }) => name,
  );
  return [...animations]
    .toSorted(([a], [b]) => (a < b ? -1 : 1))
    .map(([name, own]) => [name, own.map(({ source }) => source)]);
}

/** By animation: the frames' names, and for those that came with them, their milliseconds. */
export function animationFields(sources: PlacedSource[]): {
  animations: Record<string, string[]>;
  durations: Record<string, number[]>;
} {
  const all = animationsOf(sources);
  const timed = all.filter(([, [first]]) => first.duration !== undefined);
  return {
    animations: Object.fromEntries(all.map(([name, frames]) => [name, frames.map((frame) => frame.name)])),
    durations: Object.fromEntries(
      timed.map(([name, frames]) => [name, frames.map(({ duration }) => duration as number)]),
    ),
  };
}

import type { PlacedSource } from "../model.js";
import { groupBy } from "../support/order.js";

/** Each animation's frames, in order. */
export function animationsOf(sources: PlacedSource[]): [name: string, frames: PlacedSource[]][] {
  const frames = sources
    .filter(({ animation }) => animation !== undefined)
    .toSorted((a, b) => Number(a.step) - Number(b.step));
  return [...groupBy(frames, ({ animation }) => animation as string)].toSorted(([a], [b]) => (a < b ? -1 : 1));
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

import { stepOf } from "../../sources/animation-names.js";
import { groupBy } from "../../support/order.js";
import type { Still } from "./animated-files.js";

/** The animation that each frame is part of, and its place there. Names that differ only in a closing number form one. */
export function findAnimations(sprite: string, stills: Still[]): Map<Still, { animation: string; step: number }> {
  const steps = new Map<Still, { animation: string; step: number }>();
  for (const still of stills) if (still.part) steps.set(still, still.part);
  const taken = new Set([...steps.values()].map(({ animation }) => animation));

  const numbered = stills.flatMap((still) => {
    const step = still.part ? undefined : stepOf(sprite, still.name);
    return step ? { still, ...step } : [];
  });
  for (const [start, frames] of groupBy(numbered, (frame) => frame.start)) {
    if (frames.length < 2) continue;
    let animation = frames[0].animations.find((name) => !taken.has(name)) ?? start;
    while (taken.has(animation)) animation += "_";
    taken.add(animation);
    frames.toSorted((a, b) => a.number - b.number).forEach(({ still }, step) => steps.set(still, { animation, step }));
  }
  return steps;
}

import { groupBy } from "../../support/order.js";
import type { StaticImage } from "./animated-files.js";
import { stepOf } from "./animation-names.js";

/** An animation's name, and a frame's place in it. */
interface Membership {
  animation: string;
  step: number;
}

/** The animation that each image is part of. Names that differ only in a closing number form one. */
export function findAnimations(sprite: string, images: StaticImage[]): Map<StaticImage, Membership> {
  const memberships = new Map<StaticImage, Membership>();
  for (const image of images) if (image.timing) memberships.set(image, image.timing);
  const taken = new Set([...memberships.values()].map(({ animation }) => animation));
  for (const { tags = {} } of images) for (const name of Object.keys(tags)) taken.add(name);

  const numbered = images.flatMap((image) => {
    const step = image.timing ? undefined : stepOf(sprite, image.name);
    return step ? { image, ...step } : [];
  });
  const unnumbered = new Set(images.filter((image) => !image.timing && !stepOf(sprite, image.name)));
  const byName = new Map([...unnumbered].map((image) => [image.name.replace(/\.[a-z]{3,4}$/i, ""), image]));
  for (const [start, frames] of groupBy(numbered, (frame) => frame.start)) {
    if (frames.length < 2) continue;
    // In `die`, `die2`, `die3`, the first has no number.
    const [plainName] = frames[0].animations;
    const first =
      frames.every(({ number }) => number > 1) && frames.some(({ number }) => number === 2) && byName.get(plainName);
    if (first && !memberships.has(first)) frames.push({ ...frames[0], image: first, number: 1 });
    let animation = frames[0].animations.find((name) => !taken.has(name)) ?? start;
    while (taken.has(animation)) animation += "_";
    taken.add(animation);
    const inOrder = frames.toSorted((a, b) => a.number - b.number);
    inOrder.forEach(({ image }, step) => memberships.set(image, { animation, step }));
  }
  return memberships;
}

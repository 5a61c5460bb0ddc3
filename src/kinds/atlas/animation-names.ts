/** A frame's place in an animation, as its name tells it. */
export interface Step {
  /** The name without its closing number. Frames that share it form one animation. */
  start: string;
  number: number;
  /** What to call that animation. `walk_01` and `walk/01` are both of `walk`, so the second keeps its separator. */
  animations: string[];
}

export function stepOf(sprite: string, name: string): Step | undefined {
  const digits = /(?<!\d)\d+$/.exec(name)?.[0];
  if (digits === undefined) return undefined;
  const start = name.slice(0, -digits.length);
  return {
    start,
    number: Number(digits),
    animations: [start.replace(/[-_. /]$/, "") || sprite, start].filter(Boolean),
  };
}

/** A frame's place in an animation, as its name tells it. */
export interface Step {
  /** The name without its closing number. Frames that share it form one animation. */
  start: string;
  number: number;
  /** What to call that animation. `walk_01` and `walk/01` are both of `walk`, so the second keeps its separator. */
  animations: string[];
}

/** What may follow the number: a bracket as in `Run (1)`, the delay that a GIF splitter adds, and a file's extension. */
const CLOSING_NUMBER = /(?<!\d)(\d+)\)?(?:_delay-[\d.]+s)?(?:\.(?:a?png|jpe?g|gif|webp|avif|svg))?$/i;

export function stepOf(sprite: string, name: string): Step | undefined {
  const match = CLOSING_NUMBER.exec(name);
  if (!match) return undefined;
  const start = name.slice(0, match.index);
  return {
    start,
    number: Number(match[1]),
    animations: [start.replace(/[-_. (]*\/?$/, "") || sprite, start].filter(Boolean),
  };
}

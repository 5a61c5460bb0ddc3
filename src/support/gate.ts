export type Gate = <T>(work: () => Promise<T>) => Promise<T>;

/** Lets `width` pieces of work run at a time, in the order that they came. */
export function createGate(width: number): Gate {
  const waiting: (() => void)[] = [];
  let next = 0;
  let free = width;
  return async (work) => {
    if (free > 0) free--;
    else await new Promise<void>((resolve) => waiting.push(resolve));
    try {
      return await work();
    } finally {
      if (next < waiting.length) waiting[next++]();
      else free++;
      if (next === waiting.length) waiting.length = next = 0;
    }
  };
}

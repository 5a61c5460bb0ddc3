import { PolymerError } from "../errors.js";

export type Limiter = <T>(work: () => Promise<T>) => Promise<T>;

/** Lets `width` pieces of work run at a time, in the order that they came. */
export function createLimiter(width: number): Limiter {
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

/** Works through the items, `width` at a time. Faults in the input gain `errors`, in the order of the items. */
export async function inLanes<T>(
  items: T[],
  width: number,
  errors: PolymerError[],
  work: (item: T, at: number) => Promise<void>,
): Promise<void> {
  const found: PolymerError[] = [];
  let next = 0;
  const lane = async (): Promise<void> => {
    while (next < items.length) {
      const at = next++;
      try {
        await work(items[at], at);
      } catch (error) {
        if (!(error instanceof PolymerError)) throw error;
        found[at] = error;
      }
    }
  };
  await Promise.all(Array.from({ length: width }, lane));
  found.forEach((error) => errors.push(error));
}

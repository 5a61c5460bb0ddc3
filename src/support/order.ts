/** Pads each number with its length, so that plain comparison puts 2 before 10. */
function naturalKey(text: string): string {
  return text
    .toLowerCase()
    .replace(/0*(\d+)/g, (_run, digits: string) => `0${String.fromCharCode(digits.length)}${digits}`);
}

function compare(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** Natural order, the same in every locale: `a2` before `a10`, with case breaking ties only. */
export function sortNaturally<T>(items: readonly T[], textOf: (item: T) => string): T[] {
  return items
    .map((item) => {
      const text = textOf(item);
      return { item, text, key: naturalKey(text) };
    })
    .toSorted((a, b) => compare(a.key, b.key) || compare(a.text, b.text))
    .map(({ item }) => item);
}

/** At most `max` items, evenly spread. */
export function spread<T>(items: readonly T[], max: number): T[] {
  const length = Math.min(items.length, max);
  return Array.from({ length }, (_, index) => items[Math.floor(((index + 0.5) * items.length) / length)]);
}

export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** Runs of neighbours, each ended by the item that brings it to `size`. */
export function batchesOf<T>(items: readonly T[], sizeOf: (item: T) => number, size: number): T[][] {
  const batches: T[][] = [];
  let filled = Infinity;
  for (const item of items) {
    if (filled >= size) {
      batches.push([]);
      filled = 0;
    }
    batches[batches.length - 1].push(item);
    filled += sizeOf(item);
  }
  return batches;
}

export function sumOf<T>(items: readonly T[], valueOf: (item: T) => number): number {
  return items.reduce((sum, item) => sum + valueOf(item), 0);
}

/** Zero for no items. Unlike `Math.max(...values)`, it takes any number of them. */
export function maxOf<T>(items: readonly T[], valueOf: (item: T) => number): number {
  return items.reduce((max, item) => Math.max(max, valueOf(item)), 0);
}

/** The first item with the least value. */
export function minBy<T>(items: readonly T[], valueOf: (item: T) => number): T {
  if (items.length === 1) return items[0];
  const values = items.map(valueOf);
  return items[values.reduce((best, value, index) => (value < values[best] ? index : best), 0)];
}

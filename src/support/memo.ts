import type { Memo } from "../model.js";

/** The value that the last build kept under this key, or else a new one. Either way it is kept for the next build. */
export function memoised<Value>(memo: Memo | undefined, key: string, make: () => Value): Value {
  const value = (memo?.get(key) as Value | undefined) ?? make();
  memo?.set(key, value);
  return value;
}

/** As `memoised`, for work that has to be waited for. */
export async function memoisedLater<Value>(
  memo: Memo | undefined,
  key: string,
  make: () => Promise<Value>,
): Promise<Value> {
  const value = (memo?.get(key) as Value | undefined) ?? (await make());
  memo?.set(key, value);
  return value;
}

/** What a memo said has turned out not to hold. The work has to be done again without it. */
export class StaleMemo extends Error {}

import type { Encoded } from "../pipeline.js";
import { groupBy, sumOf } from "../support/order.js";
import { formatBytes, listSome } from "../support/words.js";

/** A smaller saving than this is within the error of its estimate. */
const MIN_SHARE = 0.03;

const REMEDIES: Record<string, string> = {
  maxShift: "moves some colours by more than `maxShift`. A higher one, or `maxShift: false`, allows it",
  minQuality: "takes some sources below `minQuality`. A lower one allows it",
  "maxShift,minQuality":
    "keeps neither `maxShift` nor `minQuality`. `maxShift: false` with a lower `minQuality` allows it",
};

/** The notes on sprites that have just been compiled. However many rejected an 8-bit sheet, that is said once. */
export function notesOn(sprites: ({ name: string } & Pick<Encoded, "notes" | "rejectedSaving">)[]): string[] {
  const rejected = sprites.flatMap(({ name, rejectedSaving: saving }) =>
    saving && saving.bytes >= saving.of * MIN_SHARE ? { name, ...saving } : [],
  );
  const savings = [...groupBy(rejected, ({ by }) => String(by))].map(([by, some]) => {
    const bytes = sumOf(some, (one) => one.bytes);
    const share = Math.round((100 * bytes) / sumOf(some, ({ of }) => of));
    const names = listSome(some.map(({ name }) => `"${name}"`));
    return `An 8-bit sheet would save about ${formatBytes(bytes)} (${share}%) on ${names}, but one palette ${REMEDIES[by]}.`;
  });
  return [...savings, ...sprites.flatMap(({ notes = [] }) => notes)];
}

import type { Placement } from "../model.js";
import type { Plan } from "../sources/plan.js";
import { sumOf } from "../support/order.js";
import { listSome } from "../support/words.js";

/** The spread of widths, in pixels, from which the empty room beside the narrow sources is worth a word. */
const MIN_DEVIATION = 100;

/** Names the sources that stretch a stacked sheet far beyond the others. */
export function wasteWarning({ name, target, options, sources }: Plan, placements: Placement[]): string[] {
  const isStack = options.layout === "vertical" || options.layout === "horizontal";
  const hasLayout = options.format !== "svg" || (target !== null && options.svg.as === "sheet");
  if (!isStack || !hasLayout || sources.length < 2) return [];
  const side = options.layout === "vertical" ? "width" : "height";
  const broader = side === "width" ? "wider" : "taller";
  const sizes = placements.map(({ frame }) => frame[side]);
  const mean = sumOf(sizes, (size) => size) / sizes.length;
  const squares = sumOf(sizes, (size) => (size - mean) ** 2);
  if (Math.sqrt(squares / (sizes.length - 1)) < MIN_DEVIATION) return [];

  const threshold = Math.min(mean + Math.sqrt(squares / sizes.length), sizes.toSorted((a, b) => b - a)[0]);
  const broad = sources.flatMap((source, at) => (sizes[at] >= threshold ? `${source.name} (${sizes[at]} px)` : []));
  return [
    `Sprite "${name}" wastes room: ${listSome(broad)} ${broad.length === 1 ? "is" : "are"} much ${broader} than its other sources ` +
      `(${Math.round(mean)} px on average). Use \`layout: "packed"\`, or a sprite of their own.`,
  ];
}

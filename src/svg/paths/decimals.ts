/** More than a browser's floats hold. Rounding to it removes only the noise of binary fractions. */
export const MAX_DECIMALS = 9;

const POWERS = Array.from({ length: MAX_DECIMALS + 1 }, (_, decimals) => 10 ** decimals);

/** Halves go away from zero, so that a shape and its mirror image round alike. */
export function roundTo(value: number, decimals: number): number {
  const power = POWERS[decimals];
  return (value < 0 ? -Math.round(-value * power) : Math.round(value * power)) / power;
}

/** The fewest decimals to which any number can be rounded with at most this error. */
export function decimalsFor(error: number): number {
  return Math.min(MAX_DECIMALS, Math.max(0, Math.ceil(-Math.log10(2 * error))));
}

/** The number with the fewest decimals that is within `error` of the value. */
export function shortestNear(value: number, error: number): number {
  let decimals = 0;
  while (decimals < MAX_DECIMALS && Math.abs(roundTo(value, decimals) - value) > error) decimals++;
  return roundTo(value, decimals);
}

/** With no zero before the point. */
export function numberText(value: number): string {
  const rounded = roundTo(value, MAX_DECIMALS);
  const text = String(rounded);
  if (Math.abs(rounded) >= 1 || rounded === 0 || text.includes("e")) return text;
  return rounded < 0 ? `-${text.slice(2)}` : text.slice(1);
}

import { png, random } from "./images.js";

const mix = (from, to, share) => from.map((value, at) => Math.round(value + (to[at] - value) * share));
const clamp = (value) => Math.min(1, Math.max(0, value));

/** Made-up sources of the kinds that icon sets have. Each takes two colours, and gives the colour at a point. */
const PAINTERS = {
  flat: (one, other, next) => {
    const [slope, edge] = [next() * 2 - 1, 0.3 + next() * 0.4];
    return (x, y, side) => mix(one, other, clamp((x + slope * (y - 0.5) - edge) * side));
  },
  shaded: (one, other, next) => {
    const grain = next() < 0.5 ? 0 : 0.1;
    return (x, y) => mix(one, other, clamp((x + y) / 2 + (next() - 0.5) * grain));
  },
  translucent: (one, other) => (x, y) => [...mix(one, other, y), Math.round(255 * clamp(x * 1.5))],
};

export const KINDS = Object.keys(PAINTERS);

/** A disc with a smooth edge. One seed gives the same drawing at any `side`. */
export function madeUp(kind, seed, side) {
  const next = random(seed);
  const colour = () => [next(), next(), next()].map((share) => Math.floor(share * 256));
  const paint = PAINTERS[kind](colour(), colour(), next);
  return png(side, side, (column, row) => {
    const [x, y] = [(column + 0.5) / side, (row + 0.5) / side];
    const [red, green, blue, alpha = 255] = paint(x, y, side);
    return [red, green, blue, Math.round(alpha * clamp((0.5 - Math.hypot(x - 0.5, y - 0.5)) * side + 0.5))];
  });
}

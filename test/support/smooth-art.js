// Made-up sources of the kinds that fewer colours harm most. One seed gives the same drawing.
import { png, random } from "./images.js";

const clamp = (value) => Math.min(1, Math.max(0, value));
const mix = (from, to, share) => from.map((value, at) => Math.round(value + (to[at] - value) * clamp(share)));

/** Each takes two colours, and gives the colour at a point of the unit square. */
const PAINTERS = {
  /** A lit ball, whose colour changes in two directions. */
  gradient: (one, other, next) => {
    const light = [0.2 + next() * 0.3, 0.2 + next() * 0.3];
    return (x, y, side) => {
      const lit = mix([255, 255, 255], mix(one, other, x), 0.3 + 1.6 * Math.hypot(x - light[0], y - light[1]));
      return [...mix(lit, [0, 0, 0], y - 0.5), Math.round(255 * clamp((0.5 - Math.hypot(x - 0.5, y - 0.5)) * side))];
    };
  },
  glow: (one, other, next) => {
    const peak = 40 + next() * 215;
    return (x, y) => {
      const distance = 2 * Math.hypot(x - 0.5, y - 0.5);
      return [...mix(one, other, distance), Math.round(peak * clamp(1 - distance) ** 2)];
    };
  },
  /** A thin wavy line with smooth edges. */
  stroke: (one, other, next) => {
    const [waves, thickness] = [3 + next() * 9, 0.8 + next() * 1.5];
    return (x, y, side) => {
      const away = Math.abs(y - 0.5 - 0.35 * Math.sin(x * waves)) / Math.hypot(1, 0.35 * waves * Math.cos(x * waves));
      return [...mix(one, other, x), Math.round(255 * clamp(thickness - away * side))];
    };
  },
};

export const SMOOTH_KINDS = Object.keys(PAINTERS);

export function smooth(kind, seed, side) {
  const next = random(seed);
  const colour = () => [next(), next(), next()].map((share) => Math.floor(share * 256));
  const paint = PAINTERS[kind](colour(), colour(), next);
  return png(side, side, (column, row) => {
    const pixel = paint((column + 0.5) / side, (row + 0.5) / side, side);
    return pixel[3] === 0 ? [0, 0, 0, 0] : pixel;
  });
}

/** Shaded art with a fine grain, as a painter's has. */
export function painted(seed, side) {
  const next = random(seed);
  const phases = [next(), next(), next()].map((share) => share * 6);
  return png(side, side, (x, y) => {
    const grain = next() * 6;
    return phases.map(
      (phase, at) => 125 + 110 * Math.sin(phase + x / (19 + 7 * at) + 2 * Math.sin(y / 23 + phase)) + grain,
    );
  });
}

/** Sources by name, as `pack` takes them: "gradient-a", "gradient-b" and so on, which are no animation. */
export function several(kind, count, side) {
  const draw = (seed) => (kind === "painted" ? painted(seed, side) : smooth(kind, seed, side));
  return Object.fromEntries(
    Array.from({ length: count }, (_, at) => [`${kind}-${String.fromCharCode(97 + at)}`, draw(at + 1)]),
  );
}

/** The same sources as files of a project. */
export const inFolder = (folder, images) =>
  Object.fromEntries(Object.entries(images).map(([name, data]) => [`${folder}/${name}.png`, data]));

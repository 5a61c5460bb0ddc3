// The band step of docs/quality.md. Like the other measures here, it shares no code with the product.

const WINDOW = 4;
const MAX_BEND = 4;
/** A source's step is that of this many windows, so that a stray pixel does not count as a contour. */
const RANK = 16;

/** The height, in levels, of the false contours that a frame has where its source is smooth. */
export function bandStepOf(source, frame) {
  const { width, height } = source;
  const before = planesOf(source);
  const errors = planesOf(frame).map((plane, channel) => plane.map((value, at) => value - before[channel][at]));
  const isSmooth = smoothnessOf(before, width, height);
  const withRing = square(WINDOW + 2).map(([x, y]) => (y - 1) * width + x - 1);
  const halvings = [0, 1].map((axis) =>
    square(WINDOW).map((place) => ({ offset: place[1] * width + place[0], sign: place[axis] < WINDOW / 2 ? 1 : -1 })),
  );

  const steps = [];
  for (let y = 1; y < height - WINDOW; y++) {
    for (let x = 1; x < width - WINDOW; x++) {
      const corner = y * width + x;
      const isClear = before[3][corner + width + 1] === 0;
      if (isClear || !withRing.every((offset) => isSmooth[corner + offset])) continue;
      steps.push(Math.max(...halvings.map((halves) => stepBetween(halves, errors, corner))));
    }
  }
  return Float64Array.from(steps).toSorted().at(-RANK) ?? 0;
}

function square(side) {
  return Array.from({ length: side ** 2 }, (_, at) => [at % side, Math.floor(at / side)]);
}

/** Premultiplied red, green and blue, and alpha. */
function planesOf({ data, width, height }) {
  return [0, 1, 2, 3].map((channel) =>
    new Float32Array(width * height).map(
      (_, at) => data[at * 4 + channel] * (channel < 3 ? data[at * 4 + 3] / 255 : 1),
    ),
  );
}

function smoothnessOf(planes, width, height) {
  const isStraight = (at, by) =>
    planes.every((plane) => Math.abs(plane[at - by] + plane[at + by] - 2 * plane[at]) <= MAX_BEND);
  return new Uint8Array(width * height).map((_, at) => {
    const [x, y] = [at % width, Math.floor(at / width)];
    return (x === 0 || x === width - 1 || isStraight(at, 1)) && (y === 0 || y === height - 1 || isStraight(at, width));
  });
}

/** How far the mean errors of a window's halves differ, over black or over white. */
function stepBetween(halves, errors, corner) {
  const [red, green, blue, alpha] = errors.map(
    (plane) => (2 * halves.reduce((sum, { offset, sign }) => sum + sign * plane[corner + offset], 0)) / halves.length,
  );
  const heightOf = (r, g, b) => Math.max(Math.abs(0.3 * r + 0.59 * g + 0.11 * b), Math.max(r, g, b, -r, -g, -b) / 2);
  return Math.max(heightOf(red, green, blue), heightOf(red - alpha, green - alpha, blue - alpha));
}

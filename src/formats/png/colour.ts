import { type Chunk, chunkData, hasRightSum } from "./chunks.js";

type Vector = number[];
type Matrix = Vector[];

/** How to turn a PNG's samples into sRGB. */
export interface ColourSpace {
  toLinear(sample: number): number;
  /** x and y of white, red, green and blue, when they are not sRGB's. */
  primaries?: number[];
}

/** 1 / 2.2, which is what a gAMA chunk says for sRGB. */
const SRGB_GAMMA = 0.45455;
/** libpng's threshold for a gamma worth correcting, which browsers follow. */
const NEAR_GAMMA = 0.05;
const SRGB = [0.3127, 0.329, 0.64, 0.33, 0.3, 0.6, 0.15, 0.06];
/** Primaries by their ITU-T H.273 code. */
const CICP_PRIMARIES: Record<number, number[]> = {
  1: SRGB,
  4: [0.31, 0.316, 0.67, 0.33, 0.21, 0.71, 0.14, 0.08],
  5: [0.3127, 0.329, 0.64, 0.33, 0.29, 0.6, 0.15, 0.06],
  6: [0.3127, 0.329, 0.63, 0.34, 0.31, 0.595, 0.155, 0.07],
  7: [0.3127, 0.329, 0.63, 0.34, 0.31, 0.595, 0.155, 0.07],
  9: [0.3127, 0.329, 0.708, 0.292, 0.17, 0.797, 0.131, 0.046],
  11: [0.314, 0.351, 0.68, 0.32, 0.265, 0.69, 0.15, 0.06],
  12: [0.3127, 0.329, 0.68, 0.32, 0.265, 0.69, 0.15, 0.06],
};
const VIDEO_CURVES = [1, 6, 14, 15];
/** Curves by their code. */
const CICP_CURVES: Record<number, ColourSpace["toLinear"]> = {
  ...Object.fromEntries(VIDEO_CURVES.map((code) => [code, (sample: number) => sample ** 2.4])),
  4: (sample) => sample ** 2.2,
  5: (sample) => sample ** 2.8,
  8: (sample) => sample,
  13: fromSrgbCurve,
};
/** The ITU-T H.273 code for "unspecified". */
const CICP_UNSTATED = 2;
const BRADFORD: Matrix = [
  [0.8951, 0.2664, -0.1614],
  [-0.7502, 1.7135, 0.0367],
  [0.0389, -0.0685, 1.0296],
];

/** What a file says of its colours that browsers apply and sharp does not. */
export interface Described {
  /** Undefined when the samples stand as they are. */
  colourSpace?: ColourSpace;
  /** Whether this wins over an ICC profile. */
  isFirst?: boolean;
  /** An HDR curve, or a code that is not known. */
  isUnknown?: boolean;
}

/** For H.273 codes, as a PNG's cICP and an AVIF's nclx have them. */
export function describedByCodes(primaries: number, curve: number, format: "png" | "avif"): Described {
  // In an AVIF, Chromium takes video's curve for sRGB's.
  const isSrgb = curve === CICP_UNSTATED || (format === "avif" && VIDEO_CURVES.includes(curve));
  const toLinear = isSrgb ? fromSrgbCurve : CICP_CURVES[curve];
  const own = CICP_PRIMARIES[primaries === CICP_UNSTATED ? 1 : primaries];
  if (!toLinear || !own) return { isUnknown: true };
  if (own === SRGB) return toLinear === fromSrgbCurve ? {} : { colourSpace: { toLinear } };
  return { colourSpace: { toLinear, primaries: own } };
}

/** By cICP, or else by gAMA with cHRM. */
export function describedIn(all: Chunk[]): Described {
  if (!all.some(({ type }) => type === "gAMA" || type === "cICP")) return {};
  // Browsers pass over one that comes after the pixels, is damaged, or is for video's narrow range.
  const chunks = all
    .slice(
      0,
      all.findIndex(({ type }) => type === "IDAT"),
    )
    .filter(hasRightSum);
  const codes = chunkData(chunks, "cICP");
  const [primaries = CICP_UNSTATED, curve = CICP_UNSTATED] = codes?.[3] === 1 ? codes : [];
  const coded =
    primaries !== CICP_UNSTATED && curve !== CICP_UNSTATED ? describedByCodes(primaries, curve, "png") : undefined;
  if (coded && !coded.isUnknown) return { ...coded, isFirst: true };
  return chunkData(chunks, "iCCP") ? { ...coded } : { ...coded, colourSpace: byGamma(chunks) };
}

function byGamma(chunks: Chunk[]): ColourSpace | undefined {
  const stored = chunkData(chunks, "gAMA");
  const gamma = stored?.length === 4 ? stored.readUInt32BE(0) / 1e5 : 0;
  if (!gamma || chunkData(chunks, "sRGB")) return undefined;

  const stated = chromaticitiesIn(chunkData(chunks, "cHRM"));
  const usable = stated?.every((value, at) => value < 1 && (value > 0 || at % 2 === 0));
  const primaries = usable && stated?.some((value, at) => Math.abs(value - SRGB[at]) > 0.01) ? stated : undefined;
  if (!primaries && Math.abs(gamma / SRGB_GAMMA - 1) <= NEAR_GAMMA) return undefined;
  return { toLinear: (sample) => sample ** (1 / gamma), primaries };
}

function chromaticitiesIn(data: Buffer | undefined): number[] | undefined {
  return data?.length === 32 ? SRGB.map((_, at) => data.readUInt32BE(at * 4) / 1e5) : undefined;
}

/** In place. */
export function convertToSrgb(rgba: Uint8Array | Uint8ClampedArray, { toLinear, primaries }: ColourSpace): void {
  const linear = Array.from({ length: 256 }, (_, sample) => toLinear(sample / 255));
  const mix = primaries && multiply(invert(toCones(SRGB)), toCones(primaries));
  const direct = linear.map(toSrgbSample);
  for (let at = 0; at < rgba.length; at += 4) {
    const red = linear[rgba[at]];
    const green = linear[rgba[at + 1]];
    const blue = linear[rgba[at + 2]];
    for (let channel = 0; channel < 3; channel++) {
      const row = mix?.[channel];
      rgba[at + channel] = row
        ? toSrgbSample(row[0] * red + row[1] * green + row[2] * blue)
        : direct[rgba[at + channel]];
    }
  }
}

function fromSrgbCurve(sample: number): number {
  return sample <= 0.04045 ? sample / 12.92 : ((sample + 0.055) / 1.055) ** 2.4;
}

function toSrgbSample(light: number): number {
  const clamped = Math.min(1, Math.max(0, light));
  return Math.round(255 * (clamped <= 0.0031308 ? clamped * 12.92 : 1.055 * clamped ** (1 / 2.4) - 0.055));
}

/** Linear RGB to cone responses in which the space's own white is 1, 1, 1 (Bradford adaptation). */
function toCones(primaries: number[]): Matrix {
  const [white, ...colours] = [0, 2, 4, 6].map((at) => {
    const [x, y] = primaries.slice(at);
    return apply(BRADFORD, [x / y, 1, (1 - x - y) / y]);
  });
  const cones = white.map((_, cone) => colours.map((colour) => colour[cone]));
  const amounts = apply(invert(cones), white);
  return cones.map((row, cone) => row.map((value, at) => (value * amounts[at]) / white[cone]));
}

function apply(matrix: Matrix, vector: Vector): Vector {
  return matrix.map((row) => row[0] * vector[0] + row[1] * vector[1] + row[2] * vector[2]);
}

function multiply(a: Matrix, b: Matrix): Matrix {
  return a.map((row) => row.map((_, at) => row[0] * b[0][at] + row[1] * b[1][at] + row[2] * b[2][at]));
}

function invert(matrix: Matrix): Matrix {
  const cell = (row: number, column: number): number => matrix[row % 3][column % 3];
  const cofactor = (row: number, column: number): number =>
    cell(row + 1, column + 1) * cell(row + 2, column + 2) - cell(row + 1, column + 2) * cell(row + 2, column + 1);
  const determinant = matrix[0].reduce((sum, value, column) => sum + value * cofactor(0, column), 0);
  return matrix.map((line, row) => line.map((_, column) => cofactor(column, row) / determinant));
}

import { distance, Point, toPoint, UNIT } from "../metrics/points";
import { FLAT, FULL_WEIGHT } from "../metrics/weights";
import { alphaGap, Bytes, isOpaque, Pixels } from "../pixels";

/** The price of what is not allowed. */
export const NEVER: f32 = 1e9;
/** No pixel takes on more error than this many bits are worth, so none stands out. */
const MAX_BITS_A_PIXEL: f32 = 14;

/** What another colour would cost each pixel of a row, in bits. */
export class RowErrors {
  readonly points: StaticArray<Point>;
  /** Zero for a pixel that must stay as it is. */
  readonly rates: StaticArray<f32>;
  private readonly originals: StaticArray<Point>;
  private readonly targets: StaticArray<Point>;
  private readonly present: StaticArray<i32>;
  /** How far each pixel of the row above ended from its source, with a spare place at both ends. */
  private readonly drifts: StaticArray<Point>;
  private row: i32 = 0;

  constructor(
    private readonly sources: Pixels,
    private readonly weights: Bytes,
    private readonly entries: StaticArray<i32>,
    private readonly colours: Pixels,
    private readonly width: i32,
    private readonly bitsPerError: f32,
    private readonly feedback: f32,
    private readonly maxAlphaGap: i32,
  ) {
    this.points = new StaticArray<Point>(colours.length);
    this.rates = new StaticArray<f32>(width);
    this.originals = new StaticArray<Point>(width);
    this.targets = new StaticArray<Point>(width);
    this.present = new StaticArray<i32>(width);
    this.drifts = new StaticArray<Point>(width + 2);
    for (let entry = 0; entry < colours.length; entry++) this.points[entry] = toPoint(colours[entry]);
  }

  /** Each pixel aims against a share of the errors above it, so that they cancel and do not add up to a shift. */
  startRow(row: i32): void {
    this.row = row;
    // The three errors above are summed with weights 1, 2 and 1, and this is in 32,768ths.
    const share = i16x8.splat(i16(this.feedback * 8192));
    for (let x = 0; x < this.width; x++) {
      const weight = this.weights[row + x];
      this.rates[x] = weight & FLAT ? 0 : (f32(weight) * this.bitsPerError) / (f32(FULL_WEIGHT) * UNIT);
      if (this.rates[x] === 0) continue;
      const sides = i16x8.add(i64x2.splat(this.drifts[x]), i64x2.splat(this.drifts[x + 2]));
      const drift = i16x8.add(sides, i16x8.shl(i64x2.splat(this.drifts[x + 1]), 1));
      this.originals[x] = toPoint(this.sources[row + x]);
      const against = i16x8.q15mulr_sat_s(drift, share);
      this.targets[x] = i64x2.extract_lane(i16x8.sub(i64x2.splat(this.originals[x]), against), 0);
      this.present[x] = distance(this.targets[x], this.points[this.entries[row + x]]);
    }
  }

  endRow(): void {
    for (let x = 0; x < this.width; x++) {
      const drift = i16x8.sub(i64x2.splat(this.points[this.entries[this.row + x]]), i64x2.splat(this.originals[x]));
      this.drifts[x + 1] = this.rates[x] === 0 ? 0 : i64x2.extract_lane(drift, 0);
    }
  }

  @inline
  price(x: i32, entry: i32): f32 {
    if (this.rates[x] === 0) return NEVER;
    const bits = f32(distance(this.targets[x], this.points[entry]) - this.present[x]) * this.rates[x];
    if (bits > MAX_BITS_A_PIXEL) return NEVER;
    const source = this.sources[this.row + x];
    return alphaGap(source, this.colours[entry]) > (isOpaque(source) ? 0 : this.maxAlphaGap) ? NEVER : bits;
  }
}

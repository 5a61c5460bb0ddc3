import { distance, Point, toPoint } from "../metrics/points";
import { addressOf, alphaGap, filled, isOpaque, Pixels } from "../pixels";

const ENTRY_BITS = 10;
export const MAX_ENTRIES = 1 << ENTRY_BITS;

/** Colours among which the nearest can be found. It compares them all, four at a time, and never branches. */
export class Palette {
  readonly colours: Pixels;
  readonly points: StaticArray<Point>;
  size: i32 = 0;
  /** Twelve words for each four entries: the first halves of their points, the second halves, and their marks. */
  private readonly lanes: StaticArray<i32>;

  constructor(room: i32) {
    this.colours = new StaticArray<i32>(room);
    this.points = new StaticArray<Point>(room);
    this.lanes = filled<i32>(((room + 3) >> 2) * 12, -1);
  }

  static of(colours: Pixels): Palette {
    const palette = new Palette(colours.length);
    for (let entry = 0; entry < colours.length; entry++) palette.add(colours[entry]);
    return palette;
  }

  add(colour: i32): i32 {
    this.set(this.size, colour);
    return this.size++;
  }

  set(entry: i32, colour: i32): void {
    const point = toPoint(colour);
    const lane = (entry >> 2) * 12 + (entry & 3);
    this.colours[entry] = colour;
    this.points[entry] = point;
    this.lanes[lane] = i32(point);
    this.lanes[lane + 4] = i32(point >> 32);
    // The top bit puts a translucent entry behind all the opaque ones.
    this.lanes[lane + 8] = entry | (isOpaque(colour) ? 0 : i32.MIN_VALUE);
  }

  /** The nearest entry whose alpha is within `maxAlphaGap` of the colour's, or else the nearest of all. */
  nearestInAlpha(colour: i32, point: Point, maxAlphaGap: i32): i32 {
    let best = this.nearest(colour, point);
    if (alphaGap(this.colours[best], colour) <= maxAlphaGap) return best;
    let least = i32.MAX_VALUE;
    for (let entry = 0; entry < this.size; entry++) {
      if (alphaGap(this.colours[entry], colour) > maxAlphaGap) continue;
      const away = distance(this.points[entry], point);
      if (away >= least) continue;
      least = away;
      best = entry;
    }
    return best;
  }

  /** The entry nearest to a colour, whose point is given too. An opaque colour gets an opaque entry, if there is one. */
  nearest(colour: i32, point: Point): i32 {
    const first = i32x4.splat(i32(point));
    const second = i32x4.splat(i32(point >> 32));
    const marks = i32x4.splat(isOpaque(colour) ? -1 : i32.MAX_VALUE);
    const end = addressOf(this.lanes, ((this.size + 3) >> 2) * 12);
    let least = i32x4.splat(-1);
    for (let at = addressOf(this.lanes, 0); at < end; at += 48) {
      const one = i16x8.sub(v128.load(at), first);
      const other = i16x8.sub(v128.load(at, 16), second);
      const away = i32x4.add(i32x4.dot_i16x8_s(one, one), i32x4.dot_i16x8_s(other, other));
      least = i32x4.min_u(least, v128.or(i32x4.shl(away, ENTRY_BITS), v128.and(v128.load(at, 32), marks)));
    }
    least = i32x4.min_u(least, v128.shuffle<i32>(least, least, 2, 3, 0, 1));
    least = i32x4.min_u(least, v128.shuffle<i32>(least, least, 1, 0, 3, 2));
    return i32x4.extract_lane(least, 0) & (MAX_ENTRIES - 1);
  }
}
